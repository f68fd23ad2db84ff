// The variance and skewness of a sum of independent outcomes.
import type { Outcome, Summand } from "../../../models/prediction/predictive";
import {
  standardNormalCdf,
  standardNormalDensity,
  standardNormalQuantile,
} from "../../../numerics/special/probability";
import { norm, range, sum } from "../../../numerics/vectors";
import type { SharedErrors } from "./shared-errors";

/** Sums over the rows of E (Y - μ)², E (Y - μ)³ and E |Y - μ|³. */
export type Cumulants = Record<"variance" | "third" | "absoluteThird", number>;

/** An outcome is followed this far into each tail. */
const TAIL = 1e-10;
/** A count with more values than this is treated as continuous. */
const MOST_VALUES = 150;
const SCORES = range(41).map((k) => 0.3 * (k - 20));
const [PROBABILITIES, DENSITIES] = [SCORES.map(standardNormalCdf), SCORES.map(standardNormalDensity)];
/** The positions of two scores at once, for the sum of two responses. Every third is close enough. */
const PAIRS = range(13 * 13).map((k) => [2 + 3 * Math.floor(k / 13), 2 + 3 * (k % 13)]);
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

/** The cumulants when the shared error is `score` deviations, from about `count` rows that stand for them all. */
export function cumulantsOfSum(
  summands: readonly Summand[],
  shared: SharedErrors,
  count: number,
): (score: number) => Cumulants {
  const sample = standIns(summands, count);
  return (score) => {
    const total: Cumulants = { variance: 0, third: 0, absoluteThird: 0 };
    sample.forEach(({ row, multiple }, k) => {
      const own = standardNormalQuantile((0.5 + k * GOLDEN_RATIO) % 1) * shared.remainder(row);
      const { values, masses } = massesOf(summands[row].given(score * shared.alongTotal[row] + own));
      const whole = sum(masses);
      const mean = sum(values.map((value, j) => value * masses[j])) / whole;
      values.forEach((value, j) => {
        const square = (multiple * masses[j] * (value - mean) ** 2) / whole;
        total.variance += square;
        total.third += square * (value - mean);
        total.absoluteThird += square * Math.abs(value - mean);
      });
    });
    return total;
  };
}

/** A count's own probabilities, or else the trapezoid rule over the normal scores of the quantiles. */
function massesOf({ quantile, cdf, paired }: Outcome): Record<"values" | "masses", number[]> {
  if (paired) {
    return {
      values: PAIRS.map(([j, k]) => quantile(PROBABILITIES[j], PROBABILITIES[k])),
      masses: PAIRS.map(([j, k]) => DENSITIES[j] * DENSITIES[k]),
    };
  }
  const [least, most] = cdf ? [quantile(TAIL), quantile(1 - TAIL)] : [NaN, NaN];
  if (!cdf || !(most - least < MOST_VALUES)) {
    return { values: PROBABILITIES.map((probability) => quantile(probability)), masses: DENSITIES };
  }
  const values = range(most - least + 1).map((k) => least + k);
  const reached = values.map((value) => cdf(value));
  return { values, masses: reached.map((mass, k) => mass - (reached[k - 1] ?? 0)) };
}

/**
 * A systematic sample of the rows in the order of their means, each with the number that it stands for. A row with a
 * large mean or a large error is likelier to be taken, since it usually has a large variance too.
 */
function standIns(summands: readonly Summand[], count: number): Record<"row" | "multiple", number>[] {
  const rows = range(summands.length);
  if (rows.length <= count) return rows.map((row) => ({ row, multiple: 1 }));
  const means = summands.map((summand) => summand.given(0).mean());
  const errors = summands.map(({ error }) => norm(error.values));
  const [ofMeans, ofErrors] = [norm(means) || 1, norm(errors) || 1];
  const sizes = rows.map(
    (row) => 1 / rows.length + (means[row] / ofMeans) ** 2 + (errors[row] / ofErrors) ** 2,
  );
  const step = sum(sizes) / count;
  let reached = 0.5;
  return rows
    .sort((a, b) => means[a] - means[b])
    .flatMap((row) => {
      const chance = Math.min(sizes[row] / step, 1);
      reached += chance;
      if (reached < 1) return [];
      reached -= 1;
      return { row, multiple: 1 / chance };
    });
}
