// f(y) = p · q^y, with q = 1 - p.
import { logProbability, times } from "../../numerics/special/elementary";
import type { FamilyDefinition } from "../contract/definition";
import { ALL_ZERO } from "../contract/limits";
import { withNumericalDefaults } from "../contract/numerical-defaults";
import { mapStart } from "../contract/row";
import { COUNTS, UNIT } from "../contract/support";
import { poisson } from "./poissonff";

export const failuresFirst = withNumericalDefaults({
  parameters: [{ name: "prob", domain: UNIT, link: "logitlink", boundary: { high: ALL_ZERO } }],
  support: COUNTS,
  starts: (sample) => poisson.starts(sample).map(([mean]) => [mapStart(mean, (each) => 1 / (1 + each))]),
  logDensity: ([y], [p], { complements: [q] }) => logProbability(p, q) + times(y, logProbability(q, p)),
  score(out, [y], [p], { complements: [q] }) {
    out[0] = 1 / p - times(y, 1 / q);
  },
  curvature(out, [y], [p], { complements: [q] }) {
    out[0] = 1 / (p * p) + times(y, 1 / (q * q));
  },
  information(out, [p], { complements: [q] }) {
    out[0] = 1 / (p * p * q);
  },
  mean: ([p], { complements: [q] }) => q / p,
  cdf: (y, [p], { complements: [q] }) => (y < 0 ? 0 : -Math.expm1((y + 1) * logProbability(q, p))),
  survival: (y, [p], { complements: [q] }) => (y < 0 ? 1 : Math.exp((y + 1) * logProbability(q, p))),
});

export const geometric: FamilyDefinition = {
  name: "geometric",
  summary: "Geometric: the number of failures before a first success.",
  vgam: { sharedLink: true },
  fixedVariance: { parameter: "prob", wider: "negbinomial" },
  create: () => failuresFirst,
};
