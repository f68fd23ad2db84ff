// Quasi-likelihood: a family that keeps its parent's mean, and its variance up to a factor, but names no distribution.
// The estimates are the parent's, and the response need not be whole.
import { refuse } from "../../errors";
import { amended } from "../contract/amended";
import type { FamilyDefinition } from "../contract/definition";
import type { Distribution } from "../contract/distribution";

interface Quasi extends Pick<FamilyDefinition, "name" | "summary"> {
  /** A family with one parameter. */
  parent: FamilyDefinition;
  distribution: Distribution;
  /** Completes "needs ...". */
  description: string;
  /** Families with a spread of their own, for what needs a whole distribution. */
  instead: string;
}

export function quasi({
  name,
  summary,
  parent,
  distribution,
  description,
  instead,
}: Quasi): FamilyDefinition {
  const lacking = `${name} states only a mean and a variance, so it has no likelihood, quantiles, prediction limits or draws. For those, fit ${instead}.`;
  // Whatever asks for a probability is refused, since the parent's would ignore the dispersion.
  const unknown = (): never => refuse(lacking);
  const created = amended(distribution, {
    support: { ...distribution.support, description },
    cdf: unknown,
    survival: unknown,
    quantile: unknown,
  });
  return { name, summary, quasi: { parent, lacking }, vgam: parent.vgam, create: () => created };
}
