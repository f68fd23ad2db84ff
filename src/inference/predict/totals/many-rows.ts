// The quantiles of a total in which no row stands out. Given the shared errors, it is taken for a shifted gamma with
// the right mean, variance and skewness. That is averaged over the shared errors by the trapezoid rule.
import type { Summand } from "../../../models/prediction/predictive";
import { continuousQuantile } from "../../../numerics/calculus/roots";
import { upperIncompleteGamma } from "../../../numerics/special/incomplete";
import { standardNormalCdf, standardNormalDensity } from "../../../numerics/special/probability";
import { clamp, range, sum } from "../../../numerics/vectors";
import { type Cumulants, cumulantsOfSum } from "./cumulants";
import type { SharedErrors } from "./shared-errors";

/** The shared error is followed to this many deviations. */
const REACH = 5;
/** Without new groups, the sum of the means is worked out at this many steps of it, and is smooth in between. */
const STEPS = 10;
/** With new groups, about this many means of rows are worked out. */
const MEANS = 5e5;
/** The change of the variance with the shared error is measured on this many rows, at this many deviations. */
const [FEW_ROWS, PROBE] = [6, 2];

export function quantilesOfMany(
  summands: readonly Summand[],
  shared: SharedErrors,
  centre: Cumulants,
  probabilities: readonly number[],
  share: number,
): number[] {
  const steps =
    shared.sourceCount > 1
      ? clamp((MEANS * share) / summands.length, 200, 1500)
      : clamp((40 * shared.deviation) / Math.sqrt(centre.variance) || 0, 20, 2000);
  const scores = range(Math.round(steps) + 1).map((k) => REACH * ((2 * k) / Math.round(steps) - 1));
  const [meanAt, cumulantsAt] = [sumOfMeans(summands, shared), cumulantsAlong(summands, shared, centre)];
  const nodes = scores.map((score) => ({
    weight: standardNormalDensity(score),
    mean: meanAt(score),
    ...cumulantsAt(score),
  }));
  const whole = sum(nodes.map(({ weight }) => weight));
  const cdf = (y: number): number => sum(nodes.map((node) => node.weight * shiftedGammaCdf(y, node))) / whole;
  const width = Math.hypot(shared.deviation, Math.sqrt(centre.variance));
  const { mean } = nodes[nodes.length >> 1];
  return probabilities.map((probability) => continuousQuantile(cdf, probability, mean, width));
}

function sumOfMeans(summands: readonly Summand[], shared: SharedErrors): (score: number) => number {
  const add = (changeOf: (row: number) => number): number =>
    summands.reduce((total, summand, row) => total + summand.given(changeOf(row)).mean(), 0);
  if (shared.sourceCount > 1) {
    const draw = shared.sampler();
    return (score) => {
      const changes = draw(score);
      return add((row) => changes[row]);
    };
  }
  const step = (2 * REACH) / STEPS;
  const known = range(STEPS + 1).map((k) => add((row) => (k * step - REACH) * shared.alongTotal[row]));
  // Sums of one sign are interpolated in logs, which is exact for a log link.
  const inLogs = known.every((value) => value > 0) && known[0] < known[STEPS] / 2;
  const values = inLogs ? known.map(Math.log) : known;
  return (score) => {
    const position = (score + REACH) / step;
    const k = clamp(Math.round(position), 1, STEPS - 1);
    const [t, before, at, after] = [position - k, values[k - 1], values[k], values[k + 1]];
    const value = at + (t * (after - before)) / 2 + (t * t * (after - 2 * at + before)) / 2;
    return inLogs ? Math.exp(value) : value;
  };
}

/** On each side of the estimates, the variance and the size of a typical jump change by a constant factor. */
function cumulantsAlong(
  summands: readonly Summand[],
  shared: SharedErrors,
  centre: Cumulants,
): (score: number) => Omit<Cumulants, "absoluteThird"> {
  const [below, at, above] = [-PROBE, 0, PROBE].map(cumulantsOfSum(summands, shared, FEW_ROWS));
  return (score) => {
    const factor = (name: keyof Cumulants): number => {
      const ratio = (score < 0 ? below : above)[name] / at[name];
      return ratio > 0 && ratio < Infinity ? ratio ** (Math.abs(score) / PROBE) : 1;
    };
    return { variance: centre.variance * factor("variance"), third: centre.third * factor("absoluteThird") };
  };
}

function shiftedGammaCdf(
  y: number,
  { mean, variance, third }: Record<"mean" | "variance" | "third", number>,
): number {
  if (!(variance > 0)) return Number(y >= mean);
  const [z, skewness] = [(y - mean) / Math.sqrt(variance), third / variance ** 1.5];
  if (Math.abs(skewness) < 1e-6) return standardNormalCdf(z);
  const [shape, ratio] = [4 / skewness ** 2, 1 + (z * skewness) / 2];
  if (ratio <= 0) return Number(skewness < 0);
  // Wilson and Hilferty's cube root is as good as exact for a large shape, and much quicker.
  if (shape > 100) return standardNormalCdf((6 * (Math.cbrt(ratio) - 1)) / skewness + skewness / 6);
  const beyond = upperIncompleteGamma(shape, shape * ratio);
  return skewness > 0 ? 1 - beyond : beyond;
}
