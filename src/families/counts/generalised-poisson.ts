// f(y) = Poisson(y; mu · B / A) / B, where A = 1 + alpha · mu and B = 1 + alpha · y. The variance is mu · A².
import { sqrt } from "../../numerics/autodiff/jet-functions";
import { logPoisson, times } from "../../numerics/special/elementary";
import { largestMagnitude } from "../../numerics/vectors";
import { converted } from "../builders/differentiated";
import { restatedStarts } from "../builders/restated-starts";
import { withOrigin } from "../builders/transformed";
import type { FamilyDefinition } from "../contract/definition";
import type { Mathematics } from "../contract/distribution";
import { summedTails } from "../contract/expectation";
import { ALL_ZERO } from "../contract/limits";
import { withNumericalDefaults } from "../contract/numerical-defaults";
import { COUNTS, POSITIVE, UNIT } from "../contract/support";
import { poissonLimit } from "./negbinomial";
import { poisson } from "./poissonff";

const mathematics: Omit<Mathematics, "cdf"> = {
  parameters: [
    { name: "meanpar", domain: POSITIVE, link: "loglink", boundary: { low: ALL_ZERO } },
    {
      name: "disppar",
      domain: POSITIVE,
      link: "loglink",
      interceptOnly: true,
      uncertainty: "weak",
      boundary: { low: poissonLimit("poissonff") },
    },
  ],
  support: COUNTS,
  starts(sample) {
    const [[byRow], [overall]] = poisson.starts(sample);
    return [
      [byRow, 0.1],
      [overall, 1],
      [byRow, 0.01 / (1 + largestMagnitude(sample.columns[0]))],
    ];
  },
  logDensity([y], [mu, alpha]) {
    // The ratio mu / A has the limit 1 / alpha, so the distribution has one too as its mean overflows.
    const ratio = mu > 1 ? 1 / (1 / mu + alpha) : mu / (1 + alpha * mu);
    // The Poisson mean less y is (mu - y) / A. Far into the tail, a subtraction would leave only rounding.
    const excess = mu < Infinity ? (mu - y) / (1 + alpha * mu) : ratio;
    return logPoisson(y, ratio * (1 + alpha * y), excess) - Math.log1p(alpha * y);
  },
  score(out, [y], [mu, alpha]) {
    const A = 1 + alpha * mu;
    out[0] = (times(y, 1 / mu) - 1) / (A * A);
    out[1] = (((y - mu) / A) ** 2 - y) / (1 + alpha * y);
  },
  curvature(out, [y], [mu, alpha]) {
    const [A, B] = [1 + alpha * mu, 1 + alpha * y];
    out[0] = (times(y, (1 + 3 * alpha * mu) / (mu * mu)) - 2 * alpha) / A ** 3;
    out[1] = (2 * (y - mu)) / A ** 3;
    out[2] = (((y - mu) / A) ** 2 * (y / B + (2 * mu) / A)) / B - (y / B) ** 2;
  },
  information(out, [mu, alpha]) {
    const A = 1 + alpha * mu;
    out[0] = 1 / (mu * A * A);
    out[1] = 0;
    out[2] = (2 * (mu / A) ** 2) / (1 + 2 * alpha);
  },
  mean: ([mu]) => mu,
};

const distribution = withNumericalDefaults({
  ...mathematics,
  ...summedTails(mathematics, ([mu, alpha]) => Math.sqrt(mu) * (1 + alpha * mu)),
});
const [MEAN, DISPERSION] = distribution.parameters;

export const genpoisson2: FamilyDefinition = {
  name: "genpoisson2",
  summary: "Generalised Poisson: counts that vary more than Poisson counts, with a long upper tail.",
  create: () => distribution,
};

export const genpoisson1: FamilyDefinition = {
  name: "genpoisson1",
  summary: "Generalised Poisson whose variance is a constant multiple, dispind, of its mean.",
  create: () =>
    converted(
      distribution,
      {
        parameters: [MEAN, { ...DISPERSION, name: "dispind", domain: [1, Infinity], link: "logloglink" }],
        starts: (sample) =>
          poisson.starts(sample).flatMap(([mu]) => [
            [mu, 1.5],
            [mu, 10],
          ]),
      },
      ([mu, index]) => [mu, sqrt(index).minus(1).over(mu)],
    ),
};

/** Consul's form: each of a Poisson number of founders, with mean theta, has Poisson offspring with mean lambda. */
const branching = converted(
  distribution,
  {
    parameters: [
      { ...MEAN, name: "theta" },
      { ...DISPERSION, name: "lambda", domain: UNIT, link: "logitlink" },
    ],
    starts: (sample) =>
      [0.2, 0.7].flatMap((lambda) => restatedStarts(poisson, ([mu]) => [mu * (1 - lambda), lambda])(sample)),
  },
  ([theta, lambda], { complements }) => [theta.over(complements[1]), lambda.over(theta)],
);

export const genpoisson0: FamilyDefinition = {
  name: "genpoisson0",
  summary: "Generalised Poisson in Consul's parameters, whose mean is theta / (1 - lambda).",
  create: () => branching,
};

export const borelTanner: FamilyDefinition = {
  name: "borel.tanner",
  summary: "Borel-Tanner: the customers served before a queue of Qsize empties, or the size of an outbreak.",
  arguments: ["Qsize"],
  vgam: { sharedLink: true, positional: ["Qsize"] },
  create(settings) {
    const size = settings.wholeNumber("Qsize", 1, 1e9) ?? 1;
    const arrivals = converted(
      distribution,
      {
        parameters: [{ name: "a", domain: UNIT, link: "logitlink" }],
        starts: restatedStarts(poisson, ([mu]) => [mu / (mu + size)]),
      },
      ([a], { complements: [rest] }) => [a.times(size).over(rest), 1 / size],
    );
    return withOrigin(arrivals, size);
  },
};
