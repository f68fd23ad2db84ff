import betainc from "@stdlib/math-base-special-betainc";
import erfc from "@stdlib/math-base-special-erfc";
import erfcinv from "@stdlib/math-base-special-erfcinv";
import tQuantile from "@stdlib/stats-base-dists-t-quantile";
import { upperIncompleteGamma } from "./incomplete";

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

/** P(F > statistic), from whichever of x and 1 - x is the smaller, so that both tails keep their digits. */
export function fTail(statistic: number, numeratorDf: number, denominatorDf: number): number {
  const scaled = statistic * numeratorDf;
  return scaled > denominatorDf
    ? betainc(denominatorDf / (denominatorDf + scaled), denominatorDf / 2, numeratorDf / 2)
    : betainc(scaled / (denominatorDf + scaled), numeratorDf / 2, denominatorDf / 2, true, true);
}

/** The two-sided p-value of t, or of z when df is infinite. */
export function twoSidedTail(statistic: number, df: number): number {
  return df === Infinity ? 2 * standardNormalCdf(-Math.abs(statistic)) : fTail(statistic ** 2, 1, df);
}

/** The multiple of a standard error that spans a central interval: t, or z when df is infinite. */
export function criticalValue(level: number, df: number): number {
  const tail = (1 - level) / 2;
  return -(df === Infinity ? standardNormalQuantile(tail) : tQuantile(tail, df));
}

export function chiSquaredTail(statistic: number, df: number): number {
  return statistic >= 0 && df > 0 ? upperIncompleteGamma(df / 2, statistic / 2) : NaN;
}
