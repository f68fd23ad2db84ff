// Interpolation at Chebyshev points, whose error falls geometrically with their number for a smooth function.
import { range, sum } from "../vectors";

/** The extrema of a Chebyshev polynomial, from `high` down to `low`. */
export function chebyshevPoints(low: number, high: number, count: number): number[] {
  return range(count).map(
    (k) => (low + high) / 2 + ((high - low) / 2) * Math.cos((Math.PI * k) / (count - 1)),
  );
}

/** The multiple of each point's value in the interpolant at x, by the barycentric formula. */
export function interpolationWeights(points: readonly number[], x: number): number[] {
  const exact = points.indexOf(x);
  if (exact >= 0) return points.map((_, k) => Number(k === exact));
  const terms = points.map((point, k) => ((k % 2 ? -1 : 1) * halfAtEnds(k, points.length)) / (x - point));
  const total = sum(terms);
  return terms.map((term) => term / total);
}

/** An estimate of the interpolant's error: the size of its last two Chebyshev coefficients. */
export function interpolationError(values: readonly number[]): number {
  const degree = values.length - 1;
  const coefficient = (order: number): number =>
    sum(
      values.map(
        (value, k) => halfAtEnds(k, values.length) * value * Math.cos((Math.PI * order * k) / degree),
      ),
    );
  return (Math.abs(coefficient(degree)) + 2 * Math.abs(coefficient(degree - 1))) / degree;
}

function halfAtEnds(position: number, count: number): number {
  return position === 0 || position === count - 1 ? 0.5 : 1;
}
