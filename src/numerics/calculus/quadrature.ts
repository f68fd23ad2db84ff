import { standardNormalDensity, standardNormalQuantile } from "../special/probability";
import { norm, range, sum, zeroColumns } from "../vectors";
import type { Rule } from "./gauss-legendre";

const ROOT_TEN = Math.sqrt(10);
const [INNER, OUTER] = [Math.sqrt(5 - ROOT_TEN), Math.sqrt(5 + ROOT_TEN)];
const [INNER_WEIGHT, OUTER_WEIGHT] = [(7 + 2 * ROOT_TEN) / 60, (7 - 2 * ROOT_TEN) / 60];
const HERMITE_FIVE: Rule = {
  nodes: [-OUTER, -INNER, 0, INNER, OUTER],
  weights: [OUTER_WEIGHT, INNER_WEIGHT, 8 / 15, INNER_WEIGHT, OUTER_WEIGHT],
};

const REACH = 6;
const MOST_NODES_A_SIDE = 400;

/**
 * A rule for E f(Z), Z standard normal, where f changes over a distance of 1 / steepness. Gauss-Hermite
 * serves a gentle f. A steep one gets the trapezoid rule, whose error is exp(-2π² / (h² (1 + steepness²))).
 */
export function normalRule(steepness: number): Rule {
  if (steepness < 0.25) return HERMITE_FIVE;
  const perSide = Math.min(Math.ceil(REACH * Math.hypot(1, 1.5 * steepness)) || Infinity, MOST_NODES_A_SIDE);
  const nodes = Array.from({ length: 2 * perSide + 1 }, (_, i) => ((i - perSide) * REACH) / perSide);
  const densities = nodes.map(standardNormalDensity);
  const total = sum(densities);
  return { nodes, weights: densities.map((density) => density / total) };
}

/** The integral of a smooth f that is negligible at both ends, by the trapezoid rule in log x. */
export function integrateOverLog(f: (x: number) => number, from: number, to: number): number {
  const step = 1 / 16;
  let total = 0;
  // A start that has underflowed would never grow.
  for (let x = Math.max(from, 1e-300); x < to; x *= Math.exp(step)) total += x * f(x);
  return total * step;
}

const FINEST_STEP = 1 / 2048;

/**
 * Integrals over the whole line of `size` smooth functions, each of which `add` adds, times its weight, to a total.
 * It returns the integrand's size there. The trapezoid rule in x, where t = centre + width · sinh x, converges
 * geometrically, so the step is halved until the totals settle.
 */
export function integrateOverLine(
  size: number,
  add: (totals: Float64Array, t: number, weight: number) => number,
  centre: number,
  width: number,
): Float64Array {
  // A total that cancels to 0 is judged beside the magnitudes that went into it.
  const [totals, magnitudes, terms] = zeroColumns(3, size);
  const visit = (x: number): number => {
    const added = add(terms.fill(0), centre + width * Math.sinh(x), width * Math.cosh(x));
    for (let k = 0; k < size; k++) {
      totals[k] += terms[k];
      magnitudes[k] += Math.abs(terms[k]);
    }
    return added;
  };
  let step = 1 / 2;
  let mass = visit(0);
  const [low, high] = [-1, 1].map((side) => {
    for (let x = side * step; ; x += side * step) {
      const added = visit(x);
      mass += added;
      if (Math.abs(x) >= 2 && !(added > 1e-17 * mass && Math.abs(x) < 40)) return x;
    }
  });
  for (let settled = false; !settled && step > FINEST_STEP; step /= 2) {
    const coarse = totals.slice();
    for (let x = low + step / 2; x < high; x += step) visit(x);
    settled =
      step < 1 / 2 && totals.every((total, k) => !(Math.abs(total - 2 * coarse[k]) > 1e-7 * magnitudes[k]));
  }
  return totals.map((total) => total * step);
}

/**
 * Evenly spread points for E f(Z), with Z standard normal in any number of dimensions: a Kronecker sequence and
 * its mirror image, scaled to unit variance.
 */
export function evenNormalPoints(dimensions: number, pairs: number): Float64Array[] {
  const primes: number[] = [];
  for (let next = 2; primes.length < dimensions; next++) {
    if (primes.every((prime) => next % prime !== 0)) primes.push(next);
  }
  const columns = primes.map((prime) => {
    const scores = Float64Array.from({ length: pairs }, (_, i) =>
      standardNormalQuantile(((i + 1) * Math.sqrt(prime)) % 1),
    );
    const scale = Math.sqrt(pairs) / norm(scores);
    return scores.map((score) => score * scale);
  });
  return range(pairs).flatMap((i) =>
    [1, -1].map((sign) => Float64Array.from(columns, (column) => sign * column[i])),
  );
}
