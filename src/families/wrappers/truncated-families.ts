// VGAM's names for truncated families.
import { refuse } from "../../errors";
import { exp, log } from "../../numerics/autodiff/jet-functions";
import { converted } from "../builders/differentiated";
import { readBounds } from "../call/known-bounds";
import { weibullR } from "../continuous/lifetimes/weibull";
import { normal } from "../continuous/real/uninormal";
import { paretoFrom } from "../continuous/sizes/pareto";
import type { FamilyDefinition } from "../contract/definition";
import { withNumericalDefaults } from "../contract/numerical-defaults";
import { mapStart } from "../contract/row";
import { POSITIVE } from "../contract/support";
import { failuresFirst } from "../counts/geometric";
import { confined } from "./confined";
import { truncated } from "./truncated";

const posnormal: FamilyDefinition = {
  name: "posnormal",
  summary: "Positive normal: measurements whose values below 0 are never seen.",
  create: () => truncated(normal("sd", 1), POSITIVE),
};

const truncweibull: FamilyDefinition = {
  name: "truncweibull",
  summary:
    "Truncated Weibull: lifetimes seen only above a known limit. Betaa is the shape, and Alpha is scale^-shape.",
  arguments: ["lower.limit"],
  vgam: { positional: ["lower.limit"] },
  create(settings) {
    const lower = settings.number("lower.limit") ?? 1e-5;
    if (lower <= 0) refuse(`lower.limit must be above 0, not ${lower}. Without a limit, use weibullR.`);
    const parent = truncated(withNumericalDefaults(weibullR.create(settings)), [lower, Infinity]);
    return converted(
      parent,
      {
        parameters: ["Alpha", "Betaa"].map((name, j) => ({ ...parent.parameters[j], name })),
        starts: (sample) =>
          parent.starts(sample).map(([scale, shape]) => [mapStart(scale, (value) => value ** -shape), shape]),
      },
      ([alpha, shape]) => [exp(log(alpha).over(shape).negated()), shape],
    );
  },
};

const truncgeometric: FamilyDefinition = {
  name: "truncgeometric",
  summary: "Truncated geometric: failures before a first success, seen only up to a known limit.",
  arguments: ["upper.limit"],
  vgam: { sharedLink: true, positional: ["upper.limit"] },
  create: (settings) =>
    confined(failuresFirst, [0, Math.floor(readBounds(settings, ["0", "upper.limit"], POSITIVE)[1])], [])
      .parent,
};

const truncpareto: FamilyDefinition = {
  name: "truncpareto",
  summary: "Truncated Pareto: amounts that follow a power law between two known limits.",
  arguments: ["lower", "upper"],
  required: "lower=2, upper=8",
  vgam: { positional: ["lower", "upper"] },
  create(settings) {
    const bounds = readBounds(settings, ["lower", "upper"], POSITIVE);
    if (bounds[0] <= 0) {
      refuse(`lower is the least possible response, and must be above 0, not ${bounds[0]}.`);
    }
    return confined(paretoFrom(bounds[0]), bounds, []).parent;
  },
};

export const TRUNCATED_FAMILIES: readonly FamilyDefinition[] = [
  posnormal,
  truncweibull,
  truncgeometric,
  truncpareto,
];
