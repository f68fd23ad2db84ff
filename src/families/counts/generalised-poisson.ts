// f(y) = Poisson(y; mu · B / A) / B, where A = 1 + alpha · mu and B = 1 + alpha · y. The variance is mu · A².
import { logPoisson, times } from "../../numerics/special/elementary";
import { largestMagnitude } from "../../numerics/vectors";
import type { FamilyDefinition } from "../contract/definition";
import type { Mathematics } from "../contract/distribution";
import { summedTails } from "../contract/expectation";
import { COUNTS, POSITIVE } from "../contract/support";
import { poissonLimit } from "./negbinomial";
import { ALL_ZERO, poisson } from "./poissonff";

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

export const genpoisson2: FamilyDefinition = {
  name: "genpoisson2",
  summary: "Generalised Poisson: counts that vary more than Poisson counts, with a long upper tail.",
  create: () => ({
    ...mathematics,
    ...summedTails(mathematics, ([mu, alpha]) => Math.sqrt(mu) * (1 + alpha * mu)),
  }),
};
