// The residual covariance from rows that each have only some of the equations.
import {
  applied,
  invertPart,
  product,
  type Square,
  squareOf,
  zeroSquare,
} from "../../../numerics/linear-algebra/small-matrices";
import { dot, sum } from "../../../numerics/vectors";
import type { Group } from "./compression";

const MOST_ITERATIONS = 500;

/** The fewest rows that any two equations have in common. */
export function leastOverlap(groups: readonly Group[], size: number): number {
  const counts = zeroSquare(size);
  for (const { equations, rowCount } of groups) {
    for (const i of equations) for (const j of equations) counts[i][j] += rowCount;
  }
  return Math.min(...counts.flat());
}

/** The maximum-likelihood estimate, by the EM algorithm (Dempster, Laird and Rubin, 1977). */
export function incompleteCovariance(groups: readonly Group[], residuals: readonly Float64Array[]): Square {
  const size = residuals.length;
  const rowsOf = (i: number): number =>
    sum(groups.map(({ equations, rowCount }) => (equations.includes(i) ? rowCount : 0)));
  const rowCount = sum(groups.map((group) => group.rowCount));
  let covariance = squareOf(size, (i, j) => (i === j ? dot(residuals[i], residuals[i]) / rowsOf(i) : 0));
  for (let iteration = 0, settled = false; !settled && iteration < MOST_ITERATIONS; iteration++) {
    // With W the padded inverse of a row's part of Σ, a step adds Σ·mean(W·e·e'·W - W)·Σ.
    const excess = zeroSquare(size);
    for (const { equations, from, to, rowCount: count } of groups) {
      const part = invertPart(covariance, equations);
      if (typeof part === "number") return covariance;
      for (const i of equations) for (const j of equations) excess[i][j] -= count * part.inverse[i][j];
      for (let at = from; at < to; at++) {
        const weighted = applied(
          part.inverse,
          residuals.map((residual) => residual[at]),
        );
        for (const i of equations) for (const j of equations) excess[i][j] += weighted[i] * weighted[j];
      }
    }
    const [last, change] = [covariance, product(covariance, product(excess, covariance))];
    covariance = squareOf(size, (i, j) => last[i][j] + (change[i][j] + change[j][i]) / (2 * rowCount));
    settled = change.every((row, i) =>
      row.every((value, j) => (value / rowCount) ** 2 <= 1e-18 * last[i][i] * last[j][j]),
    );
  }
  return covariance;
}
