import { logBinomial, times } from "../../numerics/special/elementary";
import { incompleteBeta } from "../../numerics/special/incomplete";
import { dot, sum } from "../../numerics/vectors";
import { quasi } from "../builders/quasi";
import type { FamilyDefinition } from "../contract/definition";
import { SEPARATION } from "../contract/limits";
import { withNumericalDefaults } from "../contract/numerical-defaults";
import { SUCCESSES, UNIT } from "../contract/support";
import { binomialBlock } from "./binomial-block";

/** f(y) = choose(n, y) · p^y · q^(n - y), with q = 1 - p. */
export const binomial = withNumericalDefaults({
  parameters: [
    {
      name: "prob",
      vgam: { formerly: ["mu"], labelledByResponse: true },
      domain: UNIT,
      link: "logitlink",
      boundary: { low: SEPARATION, high: SEPARATION },
    },
  ],
  support: SUCCESSES,
  starts({ columns: [y], weights, trials }) {
    const overall = dot(y, weights) / (trials ? dot(trials, weights) : sum(weights));
    return [[y.map((count, row) => (count + 0.5) / ((trials ? trials[row] : 1) + 1))], [overall]];
  },
  logDensity: ([y], [p], { complements: [q], trials }) => logBinomial(y, trials - y, p, q),
  score(out, [y], [p], { complements: [q], trials }) {
    out[0] = times(y, 1 / p) - times(trials - y, 1 / q);
  },
  curvature(out, [y], [p], { complements: [q], trials }) {
    out[0] = times(y, 1 / (p * p)) + times(trials - y, 1 / (q * q));
  },
  information(out, [p], { complements: [q], trials }) {
    out[0] = trials / (p * q);
  },
  saturated: ([y], _, { trials }) => logBinomial(y, trials - y, y / trials, (trials - y) / trials),
  numerics: { direct: { links: ["logitlink"], evaluate: binomialBlock } },
  mean: ([p]) => p,
  cdf: (y, [p], { complements: [q], trials }) =>
    y < 0 ? 0 : y >= trials ? 1 : incompleteBeta(trials - y, y + 1, q, p),
  survival: (y, [p], { complements: [q], trials }) =>
    y < 0 ? 1 : y >= trials ? 0 : incompleteBeta(y + 1, trials - y, p, q),
});

export const binomialff: FamilyDefinition = {
  name: "binomialff",
  summary: "Binomial: yes or no outcomes, or successes out of a number of trials.",
  arguments: ["bred"],
  vgam: { sharedLink: true },
  fixedVariance: { parameter: "prob", wider: "betabinomial" },
  create: () => binomial,
};

export const quasibinomial = quasi({
  name: "quasibinomial",
  summary: "Quasi-binomial: proportions whose variance is a multiple of a binomial's.",
  parent: binomialff,
  distribution: binomial,
  description: "proportions from 0 to 1, or cbind(successes, failures)",
  instead: "betabinomial, or for shares betaff",
});
