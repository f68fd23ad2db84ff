// Draws from Tweedie's distribution with a mean of 1: first the number of amounts, and then their total.
import { logPoisson } from "../../../numerics/special/elementary";
import { upperIncompleteGamma } from "../../../numerics/special/incomplete";
import { standardNormalQuantile } from "../../../numerics/special/probability";
import { expectedCount } from "./standard";

/** Beyond this many amounts, the total is normal to within the precision of any draws. */
const COUNTLESS = 1e7;

/** `probability` picks the number, and its place within that number's step of the cdf picks the total. */
export function drawAt(probability: number, uniform: () => number, s: number, p: number): number {
  const mean = expectedCount(s, p);
  if (!(mean < COUNTLESS)) return 1 + Math.exp(s / 2) * standardNormalQuantile(probability);
  let count = Math.floor(mean);
  let mass = Math.exp(logPoisson(count, mean));
  let excess = probability - (count > 0 ? upperIncompleteGamma(count, mean) : 0);
  while (excess < 0 && count > 0) excess += mass *= count-- / mean;
  while (excess > mass && mass > Number.EPSILON) {
    excess -= mass;
    mass *= mean / ++count;
  }
  return count && (p - 1) * Math.exp(s) * drawGamma(excess / mass, uniform, (count * (2 - p)) / (p - 1));
}

/** Marsaglia and Tsang (2000). The first proposal, which is nearly always accepted, comes from `probability`. */
function drawGamma(probability: number, uniform: () => number, shape: number): number {
  if (shape < 1) return drawGamma(uniform(), uniform, shape + 1) * probability ** (1 / shape);
  const d = shape - 1 / 3;
  if (!(d < Infinity)) return NaN;
  for (let z = standardNormalQuantile(probability); ; z = standardNormalQuantile(uniform())) {
    const v = (1 + z / Math.sqrt(9 * d)) ** 3;
    if (Math.log(uniform()) < (z * z) / 2 + d * (1 - v + Math.log(v))) return d * v;
  }
}
