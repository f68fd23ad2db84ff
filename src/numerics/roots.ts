import { standardNormalQuantile } from "./probability";
import { clamp } from "./vectors";

/** A probability this close below the target reaches it: sums of probabilities carry rounding. */
const FUZZ = 1 - 64 * Number.EPSILON;

type Cdf = (value: number) => number;

/** Doubles its stride from the guess until cdf(low) < target ≤ cdf(high). NaN if it cannot. */
function bracket(cdf: Cdf, target: number, guess: number, firstStride: number): [number, number] {
  const atGuess = cdf(guess);
  if (Number.isNaN(atGuess)) return [NaN, NaN];
  const upward = atGuess < target;
  let near = guess;
  for (let stride = firstStride; Number.isFinite(stride); stride *= 2) {
    const far = upward ? near + stride : near - stride;
    const atFar = cdf(far);
    if (Number.isNaN(atFar)) break;
    if (atFar < target !== upward) return upward ? [near, far] : [far, near];
    near = far;
  }
  return [NaN, NaN];
}

/** The smallest whole number whose cdf reaches the probability. The cdf must accept any whole number. */
export function discreteQuantile(cdf: Cdf, probability: number, guess: number): number {
  if (!(Math.abs(guess) < Number.MAX_SAFE_INTEGER)) return NaN;
  const target = probability * FUZZ;
  let [low, high] = bracket(cdf, target, Math.round(guess), Math.ceil(Math.sqrt(Math.abs(guess) + 1) / 4));
  // A long tail can pass 2^53, where neighbouring numbers are more than 1 apart.
  while (high - low > Math.max(1, high * Number.EPSILON)) {
    const middle = low + Math.floor((high - low) / 2);
    if (cdf(middle) < target) low = middle;
    else high = middle;
  }
  return high;
}

/** Solves cdf(value) = probability by the Illinois method. `scale` is the rough width of the distribution. */
export function continuousQuantile(cdf: Cdf, probability: number, guess: number, scale: number): number {
  if (!(scale > 0)) return guess;
  let [previous, latest] = bracket(cdf, probability, guess, scale / 8);
  let previousExcess = cdf(previous) - probability;
  let latestExcess = cdf(latest) - probability;
  const tolerance = 1e-13 * Math.min(probability, 1 - probability);
  for (let step = 0; step < 100 && Math.abs(latestExcess) > tolerance; step++) {
    const next = latest - (latestExcess * (latest - previous)) / (latestExcess - previousExcess);
    if (next === latest) break;
    const excess = cdf(next) - probability;
    if (excess > 0 === latestExcess > 0) previousExcess /= 2;
    else [previous, previousExcess] = [latest, latestExcess];
    [latest, latestExcess] = [next, excess];
  }
  return latest;
}

/** As `continuousQuantile`, but on the normal score of the nearer tail, which is nearly straight however far out. */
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
