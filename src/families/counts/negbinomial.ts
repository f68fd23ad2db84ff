import { integrateOverLog } from "../../numerics/calculus/quadrature";
import { StagedRows } from "../../numerics/kernels/staged-rows";
import { rememberByCount } from "../../numerics/remember";
import {
  digammaExcessRise,
  logBinomial,
  logRatioExcess,
  times,
  trigammaExcessFall,
} from "../../numerics/special/elementary";
import { incompleteBeta } from "../../numerics/special/incomplete";
import { largestMagnitude } from "../../numerics/vectors";
import { amended } from "../contract/amended";
import { isWithinReach, type Request, type RowBlock, type Totals } from "../contract/block";
import type { Distribution } from "../contract/distribution";
import { withNumericalDefaults } from "../contract/numerical-defaults";
import type { Limit } from "../contract/parameter";
import { COUNTS, POSITIVE } from "../contract/support";
import { ALL_ZERO, poisson } from "./poissonff";

export function poissonLimit(family?: string): Limit {
  const remedy = family ? `If that holds for every row, use ${family}.` : "The predictions hold.";
  return { advice: `There the counts vary no more than Poisson counts. ${remedy}`, nested: true };
}

/** The log-density where mu = y. */
const saturatedValue = rememberByCount(
  (size, y) => logBinomial(size, y, size / (size + y), y / (size + y)) - Math.log1p(y / size),
);
const digammaPart = rememberByCount(digammaExcessRise);
const trigammaPart = rememberByCount(trigammaExcessFall);

/** The log-density, as its saturated value less half the deviance. Both terms of that have one sign, so nothing cancels. */
function logDensity(y: number, mu: number, size: number): number {
  if (y === 0) return -size * Math.log1p(mu / size);
  const total = size + mu;
  const shift = (size / total) * (mu - y);
  return (
    saturatedValue(size, y) +
    y * logRatioExcess(((size + y) / total) * mu, y, shift) +
    size * logRatioExcess(size + y, total, y - mu)
  );
}

const MOST_TERMS = 1000;
/** The coefficients B(j, size) / j of the series below, as far as they are `known`. The next row often has the same size. */
const series = { size: NaN, known: 0, coefficients: new Float64Array(MOST_TERMS + 4) };

/** The information about size: Σ x^j · B(j, size) / j over j ≥ 2, with x = mu / (mu + size). No term is negative. */
function sizeInformation(mu: number, size: number): number {
  const x = mu / (mu + size);
  const { coefficients: c } = series;
  if (series.size !== size) {
    series.size = size;
    series.known = 2;
    c[2] = 1 / (2 * size * (size + 1));
  }
  const square = x * x;
  let total = 0;
  for (let j = 2, power = square; j < MOST_TERMS; j += 4, power *= square * square) {
    for (let k = series.known; k < j + 3; series.known = ++k)
      c[k + 1] = (c[k] * k * k) / ((k + 1) * (size + k));
    const terms = power * (c[j] + x * c[j + 1] + square * (c[j + 2] + x * c[j + 3]));
    total += terms;
    if (terms * j <= 4e-14 * total) return total;
  }
  return integratedSizeInformation(mu, size);
}

function integratedSizeInformation(mu: number, size: number): number {
  const x = mu / (mu + size);
  // The series is slow when mu dwarfs size. Sum it under the integral for B, at u = 1 - exp(-s / size).
  const integrand = (s: number): number => {
    const u = -Math.expm1(-s / size);
    const rest = (size + mu * Math.exp(-s / size)) / (size + mu);
    return (-Math.exp(-s) * logRatioExcess(rest, 1, -x * u)) / u;
  };
  return integrateOverLog(integrand, 1e-7 * Math.min(size, 1), 40) / size;
}

const sizeScore = (y: number, mu: number, size: number): number =>
  digammaPart(size, y) + logRatioExcess(size + y, size + mu, y - mu);
const sizeCurvature = (y: number, mu: number, size: number): number =>
  trigammaPart(size, y) - ((y - mu) / (size + mu)) ** 2 / (size + y);

/** The log-likelihood of a block of rows, with its derivatives in log(mu) and log(size). */
function negativeBinomialBlock(
  block: RowBlock,
  { value, deviance, information }: Request,
): Totals | undefined {
  if (!isWithinReach(block)) return undefined;
  const staged = new StagedRows(block.from, block.to);
  const [means, sizes] = [staged.exp(block.etas[block.first]), staged.exp(block.etas[block.first + 1])];
  if (information) fillDerivatives(block, means, sizes, information === "observed");
  return value ? totalsOf(block, means, sizes, !!deviance) : { value: 0, deviance: 0, slack: 1 };
}

function fillDerivatives(
  { sample: { columns, weights }, from, scores, curvatures }: RowBlock,
  means: Float64Array,
  sizes: Float64Array,
  observed: boolean,
): void {
  for (let i = 0; i < means.length; i++) {
    const weight = weights[from + i];
    if (weight === 0) continue;
    const y = columns[0][from + i];
    const mu = means[i];
    const size = sizes[i];
    const inverse = 1 / (size + mu);
    const share = size * inverse;
    const variancePart = weight * share * mu * inverse;
    scores[0][i] = weight * share * (y - mu);
    scores[1][i] = weight * size * sizeScore(y, mu, size);
    if (observed) {
      curvatures[0][i] = variancePart * (size + y);
      curvatures[1][i] = variancePart * (mu - y);
      curvatures[2][i] = weight * size * size * sizeCurvature(y, mu, size) - scores[1][i];
    } else {
      curvatures[0][i] = weight * share * mu;
      curvatures[2][i] = weight * size * size * sizeInformation(mu, size);
    }
  }
}

function totalsOf(
  { sample: { columns, weights }, from, logDensities }: RowBlock,
  means: Float64Array,
  sizes: Float64Array,
  wantsDeviance: boolean,
): Totals {
  let value = 0;
  let deviance = 0;
  for (let i = 0; i < means.length; i++) {
    const weight = weights[from + i];
    if (weight === 0) continue;
    const y = columns[0][from + i];
    const own = logDensity(y, means[i], sizes[i]);
    if (logDensities) logDensities[i] = own;
    value += weight * own;
    if (wantsDeviance) deviance += 2 * weight * (saturatedValue(sizes[i], y) - own);
  }
  return { value, deviance, slack: 1 };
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
  logDensity: ([y], [mu, size]) => logDensity(y, mu, size),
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
