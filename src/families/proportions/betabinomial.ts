// A binomial whose probability varies from row to row as a beta variable, with mean mu and correlation rho.
// With θ = rho / (1 - rho) and R(a, n) = Π (a + r·θ) over r < n, f(y) = choose(n, y) · R(mu, y) · R(1 - mu, n - y) / R(1, n).
import { reciprocal } from "../../numerics/autodiff/jet-functions";
import { logBinomial } from "../../numerics/special/elementary";
import { logRisingProduct, risingDerivatives } from "../../numerics/special/rising-products";
import { converted } from "../builders/differentiated";
import { restatedStarts } from "../builders/restated-starts";
import { amended } from "../contract/amended";
import type { FamilyDefinition } from "../contract/definition";
import type { Mathematics } from "../contract/distribution";
import { summedTails } from "../contract/expectation";
import { withNumericalDefaults } from "../contract/numerical-defaults";
import type { Parameter } from "../contract/parameter";
import { POSITIVE, SUCCESSES, UNIT } from "../contract/support";
import { requireTrials } from "../wrappers/point-mass";
import { binomial } from "./binomialff";

/** The correlation between the trials of one row. `simpler` is the family without it. */
export function trialCorrelation(name: string, simpler: string): Parameter {
  const low = {
    advice: `There the trials of a row are independent. If that holds for every row, use ${simpler}.`,
    nested: true,
  };
  const high = { advice: `The trials of a row always agree. Count each row as one trial, with ${simpler}.` };
  return {
    name,
    domain: UNIT,
    link: "logitlink",
    interceptOnly: true,
    uncertainty: "weak",
    boundary: { low, high },
  };
}

/** The derivatives in mu and θ, in the order of `risingDerivatives`. */
function derivatives(y: number, trials: number, mu: number, rest: number, theta: number): number[] {
  const [hits, misses, all] = [
    risingDerivatives(mu, theta, y),
    risingDerivatives(rest, theta, trials - y),
    risingDerivatives(1, theta, trials),
  ];
  return [
    hits[0] - misses[0],
    hits[1] + misses[1] - all[1],
    hits[2] + misses[2],
    hits[3] - misses[3],
    hits[4] + misses[4] - all[4],
  ];
}

/** Beyond this size, the logarithms of the rising products cancel and leave too few digits for a long sum. */
const CANCELLING = 1e4;

/** f(y) = binomial(y | p) · prior(p) / posterior(p) for any p. At the posterior mean, no large terms cancel. */
function logByBayesRule(hits: number, misses: number, a: number, b: number): number {
  const total = a + b + hits + misses;
  const [p, q] = [(a + hits) / total, (b + misses) / total];
  const logBeta = (first: number, second: number): number =>
    logBinomial(first, second, p, q) - Math.log(1 / first + 1 / second);
  return logBinomial(hits, misses, p, q) + logBeta(a, b) - logBeta(a + hits, b + misses);
}

const mathematics: Omit<Mathematics, "cdf"> = {
  parameters: [
    amended(binomial.parameters[0], { name: "mu", vgam: { formerly: [], labelledByResponse: false } }),
    trialCorrelation("rho", "binomialff"),
  ],
  support: {
    ...SUCCESSES,
    description: "cbind(successes, failures), or proportions with the trials as weights",
  },
  starts(sample) {
    requireTrials(binomial, sample, "there is no correlation between trials to estimate");
    const [[byRow], [overall]] = binomial.starts(sample);
    return [
      [byRow, 0.1],
      [overall, 0.4],
      [byRow, 1e-3],
    ];
  },
  logDensity([y], [mu, rho], { complements: [rest, free], trials }) {
    const theta = rho / free;
    const [a, b] = [mu / theta, rest / theta];
    if (trials * Math.min(1, trials * theta) > CANCELLING && a > 0 && b > 0) {
      return logByBayesRule(y, trials - y, a, b);
    }
    const mixing =
      logRisingProduct(mu, theta, y) +
      logRisingProduct(rest, theta, trials - y) -
      logRisingProduct(1, theta, trials);
    return logBinomial(y, trials - y, mu, rest) + mixing;
  },
  score(out, [y], [mu, rho], { complements: [rest, free], trials }) {
    const [alongMu, thetaScore] = derivatives(y, trials, mu, rest, rho / free);
    out[0] = alongMu;
    out[1] = thetaScore / free ** 2;
  },
  curvature(out, [y], [mu, rho], { complements: [rest, free], trials }) {
    const [, thetaScore, muCurvature, crossCurvature, thetaCurvature] = derivatives(
      y,
      trials,
      mu,
      rest,
      rho / free,
    );
    out[0] = muCurvature;
    out[1] = crossCurvature / free ** 2;
    out[2] = thetaCurvature / free ** 4 - (2 * thetaScore) / free ** 3;
  },
  mean: ([mu]) => mu,
};

export const betaBinomial = withNumericalDefaults({
  ...mathematics,
  ...summedTails(mathematics, ([mu, rho], { complements: [rest], trials }) =>
    Math.sqrt(trials * mu * rest * (1 + (trials - 1) * rho)),
  ),
});

export const betabinomial: FamilyDefinition = {
  name: "betabinomial",
  summary: "Beta-binomial: successes out of trials that vary more than a binomial allows, as in litters.",
  create: () => betaBinomial,
};

const BINOMIAL = {
  advice:
    "There the trials of a row are independent, or all alike. Use betabinomial, whose mean does not run off.",
  nested: true,
  others: "follow",
} as const;

export const betabinomialff: FamilyDefinition = {
  name: "betabinomialff",
  summary:
    "Beta-binomial, by the two shapes of the beta distribution from which each row's probability comes.",
  create: () =>
    converted(
      betaBinomial,
      {
        parameters: ["shape1", "shape2"].map((name) => ({
          name,
          domain: POSITIVE,
          link: "loglink",
          boundary: { high: BINOMIAL },
        })),
        starts: restatedStarts(betaBinomial, ([mu, rho]) =>
          [mu, 1 - mu].map((share) => share * (1 / rho - 1)),
        ),
      },
      ([p, q]) => [p.over(p.plus(q)), reciprocal(p.plus(q).plus(1))],
    ),
};
