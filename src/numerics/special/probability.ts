import erfc from "@stdlib/math-base-special-erfc";
import erfcinv from "@stdlib/math-base-special-erfcinv";
import { betaFront, incompleteBeta, upperIncompleteGamma } from "./incomplete";

export function standardNormalDensity(z: number): number {
  return Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI);
}

export function standardNormalCdf(z: number): number {
  return erfc(-z * Math.SQRT1_2) / 2;
}

/** @stdlib's own goes through 2p - 1, which loses the lower tail. */
export function standardNormalQuantile(probability: number): number {
  return -Math.SQRT2 * erfcinv(2 * probability);
}

/** P(F > statistic). With infinite degrees of freedom below, F is a scaled chi-squared variable. */
export function fTail(statistic: number, numeratorDf: number, denominatorDf: number): number {
  if (!(statistic >= 0 && numeratorDf > 0 && denominatorDf > 0)) return NaN;
  if (statistic === 0 || statistic === Infinity) return Number(statistic === 0);
  if (denominatorDf === Infinity) return chiSquaredTail(statistic * numeratorDf, numeratorDf);
  const odds = (statistic * numeratorDf) / denominatorDf;
  return incompleteBeta(denominatorDf / 2, numeratorDf / 2, 1 / (1 + odds), 1 / (1 + 1 / odds));
}

/** The two-sided p-value of t, or of z when df is infinite. */
export function twoSidedTail(statistic: number, df: number): number {
  return df === Infinity ? 2 * standardNormalCdf(-Math.abs(statistic)) : fTail(statistic ** 2, 1, df);
}

/** The multiple of a standard error that spans a central interval: t, or z when df is infinite. */
export function criticalValue(level: number, df: number): number {
  const z = -standardNormalQuantile((1 - level) / 2);
  if (!(df > 0)) return NaN;
  if (df === Infinity || !(z > 0 && z < Infinity)) return z;
  // Fisher's expansion starts Newton's method on the log of the tail, which is concave in log t.
  const square = z * z;
  let t = z * (1 + (square + 1 + (3 + square * (16 + 5 * square)) / (24 * df)) / (4 * df));
  for (let iteration = 0; iteration < 50; iteration++) {
    const odds = (t * t) / df;
    if (odds === Infinity) return Infinity;
    const tail = twoSidedTail(t, df);
    const slope = (2 * betaFront(df / 2, 0.5, 1 / (1 + odds), 1 / (1 + 1 / odds))) / tail;
    const step = Math.log(tail / (1 - level)) / slope;
    t *= Math.exp(step);
    if (!(Math.abs(step) > 1e-8)) break;
  }
  return t;
}

export function chiSquaredTail(statistic: number, df: number): number {
  return statistic >= 0 && df > 0 ? upperIncompleteGamma(df / 2, statistic / 2) : NaN;
}
