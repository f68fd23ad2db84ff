// The negative binomial's log-density and its derivatives in the size, which one row and a block of rows share.
import { integrateOverLog } from "../../numerics/calculus/quadrature";
import { rememberByCount } from "../../numerics/remember";
import {
  digammaExcessRise,
  logBinomial,
  logRatioExcess,
  trigammaExcessFall,
} from "../../numerics/special/elementary";

/** The log-density where mu = y. */
export const saturatedValue = rememberByCount(
  (size, y) => logBinomial(size, y, size / (size + y), y / (size + y)) - Math.log1p(y / size),
);
const digammaPart = rememberByCount(digammaExcessRise);
const trigammaPart = rememberByCount(trigammaExcessFall);

/** The log-density, as its saturated value less half the deviance. Both terms of that have one sign, so nothing cancels. */
export function logNegativeBinomial(y: number, mu: number, size: number): number {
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
export function sizeInformation(mu: number, size: number): number {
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
    for (let k = series.known; k < j + 3; series.known = ++k) {
      c[k + 1] = (c[k] * k * k) / ((k + 1) * (size + k));
    }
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

export const sizeScore = (y: number, mu: number, size: number): number =>
  digammaPart(size, y) + logRatioExcess(size + y, size + mu, y - mu);
export const sizeCurvature = (y: number, mu: number, size: number): number =>
  trigammaPart(size, y) - ((y - mu) / (size + mu)) ** 2 / (size + y);
