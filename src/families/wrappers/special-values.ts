// Counts with some values omitted, altered or inflated. P(Y = y) = π₀ · f(y) / Z + Σ πₖ · qₖ(y), where f is 0 at the
// omitted and altered values and Z is what remains of it. Group k has the probability πₖ, which qₖ spreads over its values.
import { listed } from "../../errors";
import { independentVariables, type Jet } from "../../numerics/autodiff/jet";
import { log1mExp, logSumExp } from "../../numerics/autodiff/jet-functions";
import { sum, triangular } from "../../numerics/vectors";
import { derivativesOf } from "../builders/differentiated";
import { derivedFrom } from "../builders/inheritance";
import { partAt } from "../builders/parts";
import type { Distribution } from "../contract/distribution";
import { remembered } from "../contract/numerical-defaults";
import type { Parameter } from "../contract/parameter";
import type { Context, Quantity, Sample, Start, Values } from "../contract/row";
import type { Count } from "../contract/support";
import { innerParameters, shareAt } from "./point-mass";
import { type Shares, sharesOf } from "./shares";

export interface Group {
  /** The name of its probability. */
  name: string;
  values: Values;
  /** Its probability adds to the parent's. Otherwise it takes the parent's place. */
  inflates: boolean;
  /** For several values: the distribution that spreads the probability over them, with parameters of its own. */
  spread?: Distribution;
}

/** A smaller Z has lost half its digits. */
const LEAST_KEPT = Math.log(1e-8);

/** The parent's parameters come first. Each group's probability follows, and then the parameters of its spread. */
export function withSpecialValues(
  parent: Distribution,
  omitted: Values,
  groups: readonly Group[],
): Distribution {
  const parameters: Parameter[] = innerParameters(parent);
  const size = parameters.length;
  const positions = groups.map(
    (_, k) => size + sum(groups.slice(0, k).map(({ spread }) => 1 + (spread?.parameters.length ?? 0))),
  );
  const shares: Shares = sharesOf(
    groups.map(({ name }) => name),
    positions,
  );
  parameters.push(
    ...groups.flatMap(({ spread }, k) => [shares.parameters[k], ...(spread ? innerParameters(spread) : [])]),
  );
  const spreads = groups.map(({ spread }, k) => spread && partAt(spread, positions[k] + 1));
  const base = partAt(parent, 0);
  const removed = [...omitted, ...groups.flatMap(({ values, inflates }) => (inflates ? [] : values))];
  const special = groups.flatMap(({ values }) => values);

  /** log(π₀ / Z), which multiplies the parent's probabilities. */
  const logFactor = (jets: readonly Jet[], context: Context): Jet => {
    const share = shares.logShare(-1, jets, context);
    if (removed.length === 0) return share;
    const kept = log1mExp(base.logMass(removed, jets, context));
    return kept.value > LEAST_KEPT ? share.minus(kept) : kept.withValue(NaN);
  };
  const logExtra = (y: number, k: number, jets: readonly Jet[], context: Context): Jet => {
    const [share, spread] = [shares.logShare(k, jets, context), spreads[k]];
    return spread
      ? share.plus(spread.logMass([y], jets, context).minus(spread.logMass(groups[k].values, jets, context)))
      : share;
  };
  const logMass = (y: number, jets: readonly Jet[], context: Context, factor?: Jet): Jet => {
    const k = groups.findIndex(({ values }) => values.includes(y));
    const own = removed.includes(y)
      ? jets[0].compose(-Infinity, 0, 0)
      : base.logMass([y], jets, context).plus(factor ?? logFactor(jets, context));
    return k < 0 ? own : logSumExp(own, logExtra(y, k, jets, context));
  };

  const [plain, sloped] = ([0, 1] as const).map((order) => independentVariables(parameters.length, order));
  /** E g(Y), from its value under the parent. */
  const expected = (g: (y: number) => number, ofParent: number, values: Values, context: Context): number => {
    const jets = plain(values);
    const lost = sum(removed.map((y) => g(y) && g(y) * Math.exp(parent.logDensity([y], values, context))));
    const extras = groups.flatMap((group, k) =>
      group.values.map((y) => g(y) && g(y) * Math.exp(logExtra(y, k, jets, context).value)),
    );
    return Math.exp(logFactor(jets, context).value) * Math.max(ofParent - lost, 0) + sum(extras);
  };

  // Away from the special values the score is a constant plus the parent's, so the parent's information serves.
  const information: Distribution["information"] = (out, values, context) => {
    const jets = sloped(values);
    const factor = logFactor(jets, context);
    const add = ({ value, gradient }: Jet, sign: number): void => {
      for (let j = 0, entry = 0; j < gradient.length && value > -Infinity; j++) {
        for (let k = 0; k <= j; k++) out[entry++] += sign * Math.exp(value) * gradient[j] * gradient[k];
      }
    };
    parent.information(out.fill(0, 0, triangular(parameters.length, 0)), values, context);
    for (let entry = 0; entry < triangular(size, 0); entry++) out[entry] *= Math.exp(factor.value);
    add(factor, 1);
    for (const y of [...omitted, ...special]) {
      add(base.logMass([y], jets, context).plus(factor), -1);
      add(logMass(y, jets, context, factor), 1);
    }
  };

  const starts = (sample: Sample): Start[] => {
    const seen = groups.map(
      ({ values, inflates }) => (inflates ? 0.5 : 1) * sum(values.map((y) => shareAt(sample, y))),
    );
    const ratios = shares.parametersFor(seen.map((share) => share / Math.max(1, 1.1 * sum(seen))));
    const weights = sample.weights.map((weight, row) =>
      special.includes(sample.columns[0][row]) ? weight / 10 : weight,
    );
    return parent
      .starts({ ...sample, weights })
      .map((start) => [
        ...start,
        ...groups.flatMap(({ spread }, k) => [ratios[k], ...(spread ? start : [])]),
      ]);
  };

  const support = parent.support as Count;
  const gaps = [...(support.omitted ?? []), ...omitted];
  const fitted: Record<string, Quantity> = shares.probabilities;
  return derivedFrom(
    parent,
    {
      response: groups.length > 0 ? "mixed" : "confined",
      rebuild: (other) => withSpecialValues(other, omitted, groups),
    },
    {
      parameters,
      support: {
        ...support,
        spiked: groups.length > 0,
        omitted: gaps,
        lastSpecial: Math.max(...gaps, ...special),
        description:
          support.description + (omitted.length > 0 ? ` other than ${listed(omitted.map(String), 40)}` : ""),
      },
      starts,
      ...derivativesOf(([y], jets, _, context) => logMass(y, jets, context), parameters.length),
      information: remembered(information),
      mean: (values, context) => expected((y) => y, parent.mean(values, context), values, context),
      cdf: (most, values, context) =>
        Math.min(
          expected((y) => Number(y <= most), parent.cdf(most, values, context), values, context),
          1,
        ),
      survival: (most, values, context) =>
        Math.min(
          expected((y) => Number(y > most), parent.survival(most, values, context), values, context),
          1,
        ),
      reporting: { derived: groups.length > 1 ? fitted : undefined },
      vgam: { fitted },
    },
  );
}
