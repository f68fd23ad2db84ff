// Sums over any number of whole numbers, even infinitely many, of terms that vary smoothly.
import { integrateOverLine } from "./quadrature";
import { sigmoid } from "../special/elementary";
import { addScaled } from "../vectors";

/** Adds each function at x, times the weight, to its total. It returns the size of what it added. */
export type Adder = (totals: Float64Array, x: number, weight: number) => number;

/** The number of terms at each end that are added one by one. */
const EDGE = 64;
/** Gregory's correction to the midpoint rule, δ/24 - 17δ³/5760 + 367δ⁵/967680, as weights on either side of a cut. */
const CORRECTIONS = [1 / 24 + 51 / 5760 + 3670 / 967680, -17 / 5760 - 1835 / 967680, 367 / 967680];

/**
 * Sums terms over the whole numbers from `from` to `to`, upwards or downwards, both included. The terms must be defined
 * between the whole numbers too, and have no peak far from `from`. `scale` is roughly how far they reach.
 */
export function sumOverCounts(
  size: number,
  add: Adder,
  from: number,
  to: number,
  scale: number,
): Float64Array {
  const totals = new Float64Array(size);
  const sign = to < from ? -1 : 1;
  const count = Math.abs(to - from) + 1;
  const direct = count <= 4 * EDGE ? count : EDGE;
  for (let k = 0, reached = 0; k < direct; k++) {
    const added = add(totals, from + sign * k, 1);
    reached += added;
    if (added < 1e-19 * reached) return totals;
  }
  if (direct === count) return totals;

  const correct = (end: number, inward: number): void =>
    CORRECTIONS.forEach((weight, k) => {
      add(totals, end + inward * (EDGE + k), weight);
      add(totals, end + inward * (EDGE - 1 - k), -weight);
    });
  correct(from, sign);
  if (count < Infinity) {
    for (let k = 0; k < EDGE; k++) add(totals, to - sign * k, 1);
    correct(to, -sign);
  }
  const [start, length] = [from + sign * (EDGE - 0.5), count - 2 * EDGE];
  const finite: Adder = (sums, t, weight) =>
    add(sums, start + sign * length * sigmoid(t), weight * length * sigmoid(t) * sigmoid(-t));
  const endless: Adder = (sums, t, weight) => add(sums, start + sign * Math.exp(t), weight * Math.exp(t));
  const reach = Math.log(Math.max(scale, EDGE / 4));
  addScaled(
    totals,
    1,
    count < Infinity
      ? integrateOverLine(size, finite, Math.min(reach - Math.log(length), 0), 2)
      : integrateOverLine(size, endless, reach, 2),
  );
  return totals;
}

/** Sums one positive term over the whole numbers, as `sumOverCounts` does several. */
export function sumOfTerms(term: (x: number) => number, from: number, to: number, scale: number): number {
  const add: Adder = (totals, x, weight) => {
    const value = weight * term(x);
    if (!Number.isFinite(value)) return 0;
    totals[0] += value;
    return value;
  };
  return sumOverCounts(1, add, from, to, scale)[0];
}
