import { times } from "../../numerics/special/elementary";
import { incompleteBeta } from "../../numerics/special/incomplete";
import { largestMagnitude } from "../../numerics/vectors";
import { amended } from "../contract/amended";
import type { Distribution } from "../contract/distribution";
import { ALL_ZERO } from "../contract/limits";
import { withNumericalDefaults } from "../contract/numerical-defaults";
import type { Limit } from "../contract/parameter";
import { COUNTS, POSITIVE } from "../contract/support";
import { negativeBinomialBlock } from "./negbinomial-block";
import {
  logNegativeBinomial,
  saturatedValue,
  sizeCurvature,
  sizeInformation,
  sizeScore,
} from "./negbinomial-terms";
import { poisson } from "./poissonff";

export function poissonLimit(family?: string): Limit {
  const remedy = family ? `If that holds for every row, use ${family}.` : "The predictions hold.";
  return { advice: `There the counts vary no more than Poisson counts. ${remedy}`, nested: true };
}

/** The negative binomial, with mean mu and variance mu + mu² / size. Its forms keep their digits for any size. */
export const negativeBinomial = withNumericalDefaults({
  parameters: [
    { name: "mu", domain: POSITIVE, link: "loglink", boundary: { low: ALL_ZERO } },
    {
      name: "size",
      vgam: { formerly: ["k"] },
      domain: POSITIVE,
      link: "loglink",
      interceptOnly: true,
      uncertainty: "reciprocal",
      boundary: { high: poissonLimit("poissonff") },
    },
  ],
  support: COUNTS,
  starts(sample) {
    const [[byRow], [overall]] = poisson.starts(sample);
    // The Poisson limit can be a higher maximum than the one inside.
    const nearPoisson = 1e4 * (1 + largestMagnitude(sample.columns[0]));
    return [
      [byRow, 0.3],
      [byRow, 3],
      [overall, 1],
      [byRow, nearPoisson],
    ];
  },
  logDensity: ([y], [mu, size]) => logNegativeBinomial(y, mu, size),
  score(out, [y], [mu, size]) {
    out[0] = (size / (size + mu)) * (times(y, 1 / mu) - 1);
    out[1] = sizeScore(y, mu, size);
  },
  curvature(out, [y], [mu, size]) {
    const total = size + mu;
    out[0] = (size / total) * (times(y, 1 / (mu * mu)) + (times(y, 1 / mu) - 1) / total);
    out[1] = (mu - y) / (total * total);
    out[2] = sizeCurvature(y, mu, size);
  },
  information(out, [mu, size]) {
    out[0] = size / (mu * (size + mu));
    out[1] = 0;
    out[2] = sizeInformation(mu, size);
  },
  saturated: ([y], [, size]) => saturatedValue(size, y),
  numerics: { direct: { links: ["loglink", "loglink"], evaluate: negativeBinomialBlock } },
  mean: ([mu]) => mu,
  cdf(y, [mu, size], context) {
    if (size > 1e16 * (mu + 1)) return poisson.cdf(y, [mu], context);
    return y < 0 ? 0 : incompleteBeta(size, y + 1, size / (size + mu), mu / (size + mu));
  },
  survival(y, [mu, size], context) {
    if (size > 1e16 * (mu + 1)) return poisson.survival(y, [mu], context);
    return y < 0 ? 1 : incompleteBeta(y + 1, size, mu / (size + mu), size / (size + mu));
  },
});

/** The negative binomial inside a mixture, where VGAM calls its mean munb. `poissonForm` is the Poisson mixture. */
export function componentNegativeBinomial(poissonForm?: string): Distribution {
  const [mu, size] = negativeBinomial.parameters;
  return {
    ...negativeBinomial,
    parameters: [
      { ...mu, name: "munb" },
      amended(size, { uncertainty: "weak", boundary: { high: poissonLimit(poissonForm) } }),
    ],
  };
}
