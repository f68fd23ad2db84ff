// Tests and limits that allow for comparing every pair of several means.
import jStat from "jstat";
import { falsePosition } from "../../numerics/calculus/roots";
import { criticalValue, twoSidedTail } from "../../numerics/special/probability";
import { clamp } from "../../numerics/vectors";

export const PAIR_ADJUSTMENTS = ["tukey", "holm", "none"] as const;

export type PairAdjustment = (typeof PAIR_ADJUSTMENTS)[number];

const pairCount = (means: number): number => (means * (means - 1)) / 2;

/** The studentized range needs two degrees of freedom, and of two means it is Student's t. */
const usesRange = (means: number, df: number): boolean => means > 2 && df >= 2;

/**
 * Tukey's p-value for a difference between two of `means` means. It lies between the unadjusted value and
 * Bonferroni's, and those bounds keep it right in the far tail, where the distribution function has no digits left.
 */
export function tukeyTail(statistic: number, means: number, df: number): number {
  const single = twoSidedTail(statistic, df);
  const bonferroni = Math.min(1, single * pairCount(means));
  if (!usesRange(means, df) || bonferroni < 1e-8) return bonferroni;
  return clamp(1 - jStat.tukey.cdf(Math.SQRT2 * Math.abs(statistic), means, df), single, bonferroni);
}

/** How many standard errors the limits of a difference lie from it. Holm's method has none, so it takes Bonferroni's. */
export function pairMultiple(adjust: PairAdjustment, level: number, means: number, df: number): number {
  const single = criticalValue(level, df);
  if (adjust === "none") return single;
  const bonferroni = criticalValue(1 - (1 - level) / pairCount(means), df);
  if (adjust === "holm" || !usesRange(means, df)) return bonferroni;
  const gap = (multiple: number): number => Math.log(tukeyTail(multiple, means, df) / (1 - level));
  const [low, high] = [single, bonferroni].map((at) => ({ at, value: gap(at) }));
  return high.value >= 0 ? bonferroni : falsePosition(gap, low, high, 1e-9, 1e-9).at;
}
