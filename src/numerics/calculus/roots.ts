// Roots of a function of one variable, and quantiles as the roots of a distribution function.
import { standardNormalQuantile } from "../special/probability";
import { clamp } from "../vectors";

/** A probability this close below the target reaches it: sums of probabilities carry rounding. */
const FUZZ = 1 - 64 * Number.EPSILON;

type Cdf = (value: number) => number;

/** Between counts this close, halving is as quick as interpolation. */
const NARROW = 8;

interface Bracket {
  low: number;
  high: number;
  atLow: number;
  atHigh: number;
}

/** Strides from the guess until cdf(low) < target ≤ cdf(high). Each stride is `lengthen` of the one before. */
function bracket(
  cdf: Cdf,
  target: number,
  guess: number,
  firstStride: number,
  lengthen: (stride: number, step: number) => number,
): Bracket | undefined {
  let near = guess;
  let atNear = cdf(guess);
  const upward = atNear < target;
  for (let step = 0, stride = firstStride; Number.isFinite(stride) && !Number.isNaN(atNear); step++) {
    const far = upward ? near + stride : near - stride;
    const atFar = cdf(far);
    if (upward && atFar >= target) return { low: near, high: far, atLow: atNear, atHigh: atFar };
    if (!upward && atFar < target) return { low: far, high: near, atLow: atFar, atHigh: atNear };
    near = far;
    atNear = atFar;
    stride = lengthen(stride, step);
  }
  return undefined;
}

const doubled = (stride: number): number => 2 * stride;

/** Strides grow by 2, 4, 8 and so on, so that a few of them cross the longest tail. */
const accelerated = (stride: number, step: number): number => stride * (2 << Math.min(step, 29));

/**
 * The smallest whole number whose cdf reaches the probability, or NaN if there is none. The cdf must accept any
 * whole number. Its normal score is nearly straight in the count, or in a long tail its logarithm, so the Illinois
 * method on that scale needs about as few evaluations for a large count as for a small one.
 */
export function discreteQuantile(cdf: Cdf, probability: number, guess: number): number {
  if (!(Math.abs(guess) < Number.MAX_SAFE_INTEGER)) return NaN;
  const target = probability * FUZZ;
  const firstStride = Math.ceil(Math.sqrt(Math.abs(guess) + 1) / 4);
  const found = bracket(cdf, target, Math.round(guess), firstStride, accelerated);
  if (!found) return NaN;
  let { low, high, atLow, atHigh } = found;
  // An end that stays put twice running has its pull halved, so that the bracket closes from both sides.
  let lowPull = 1;
  let highPull = 1;
  let lastMoved: "low" | "high" | undefined;
  // A long tail can pass 2^53, where neighbouring numbers are more than 1 apart.
  for (let step = 1, gap; high - low > (gap = Math.max(1, high * Number.EPSILON)); step++) {
    let next = low + Math.floor((high - low) / 2);
    if (high - low > NARROW * gap) {
      // Rounding hides any difference between the counts that are left.
      if (atHigh - atLow <= 4 * Number.EPSILON * target) break;
      const [below, score, above] = [atLow, target, atHigh].map(standardNormalQuantile);
      const [short, over] = [lowPull * (score - below), highPull * (above - score)];
      // Every fourth step halves the bracket, in case the cdf has a jump or a plateau.
      const share =
        step % 4 !== 0 && short + over > 0 && short + over < Infinity ? short / (short + over) : 0.5;
      next = clamp(Math.round(partWay(low, high, share)), low + Math.ceil(gap), high - Math.ceil(gap));
    }
    const atNext = cdf(next);
    if (atNext < target) {
      if (lastMoved === "low") highPull /= 2;
      lastMoved = "low";
      low = next;
      atLow = atNext;
      lowPull = 1;
    } else {
      if (lastMoved === "high") lowPull /= 2;
      lastMoved = "high";
      high = next;
      atHigh = atNext;
      highPull = 1;
    }
  }
  return high;
}

/** A share of the way from low to high, on a logarithmic scale where they differ in size. */
function partWay(low: number, high: number, share: number): number {
  if (high < 2 * low) return low + share * (high - low);
  return Math.sinh((1 - share) * Math.asinh(low) + share * Math.asinh(high));
}

/** Solves cdf(value) = probability. `scale` is the rough width of the distribution. */
export function continuousQuantile(cdf: Cdf, probability: number, guess: number, scale: number): number {
  if (!(scale > 0)) return guess;
  const found = bracket(cdf, probability, guess, scale / 8, doubled);
  if (!found) return NaN;
  const tolerance = 1e-13 * Math.min(probability, 1 - probability);
  return falsePosition(
    (value) => cdf(value) - probability,
    { at: found.low, value: found.atLow - probability },
    { at: found.high, value: found.atHigh - probability },
    tolerance,
  ).at;
}

/** A function's value at one point. */
export interface Evaluation {
  at: number;
  value: number;
}

/**
 * Closes in on a root between two points of opposite sign, by the Illinois form of false position: an end that stays
 * put has its value halved, so that the bracket shrinks from both sides. It gives the last point tried, once that is
 * within `tolerance` of 0, the bracket is no wider than `width`, or the function is NaN.
 */
export function falsePosition(
  f: (at: number) => number,
  { at: previous, value: previousValue }: Evaluation,
  { at: latest, value: latestValue }: Evaluation,
  tolerance: number,
  width = 0,
): Evaluation {
  for (let step = 0; step < 100 && Math.abs(latestValue) > tolerance; step++) {
    const next = latest - (latestValue * (latest - previous)) / (latestValue - previousValue);
    if (next === latest || Math.abs(latest - previous) <= width) break;
    const value = f(next);
    if (value > 0 === latestValue > 0) previousValue /= 2;
    else [previous, previousValue] = [latest, latestValue];
    [latest, latestValue] = [next, value];
  }
  return { at: latest, value: latestValue };
}

/** A quantile found on the normal score of the nearer tail, which is nearly straight however far out. */
export function tailQuantile(
  cdf: Cdf,
  survival: Cdf,
  probability: number,
  guess: number,
  scale: number,
): number {
  const [tail, sign] = probability > 0.5 ? [survival, -1] : [cdf, 1];
  const target = standardNormalQuantile(Math.min(probability, 1 - probability));
  const excess = (value: number): number =>
    sign * (clamp(standardNormalQuantile(clamp(tail(value), 0, 1)), -40, 40) - target);
  return continuousQuantile((value) => excess(value) + 0.5, 0.5, guess, scale);
}
