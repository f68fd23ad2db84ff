// The residual covariance from rows that each have only some of the equations.
import { forEachStage } from "../../../numerics/kernels/staged-rows";
import { invertPart, type Square, squareOf } from "../../../numerics/linear-algebra/small-matrices";
import { addScaled, type Columns, range, sum } from "../../../numerics/vectors";
import type { Group } from "./compression";
import { Gaps } from "./gaps";

const MOST_ITERATIONS = 500;

/** For each two equations, the rows that they have in common. The matrix is given by rows, end to end. */
export function overlaps(groups: readonly Group[], size: number): Float64Array {
  const counts = new Float64Array(size * size);
  for (const { equations, rowCount } of groups) {
    for (const i of equations) for (const j of equations) counts[i * size + j] += rowCount;
  }
  return counts;
}

/** The maximum-likelihood estimate, by the EM algorithm (Dempster, Laird and Rubin, 1977). `rowCounts` are those of the equations. */
export function incompleteCovariance(
  groups: readonly Group[],
  residuals: Columns,
  rowCounts: readonly number[],
): Square {
  const size = residuals.length;
  const rowCount = sum(groups.map((group) => group.rowCount));
  const observed = new Float64Array(size * size);
  forEachStage(residuals[0].length, (block) =>
    addScaled(observed, 1, block.crossProducts(block.stage(residuals), block.stage(residuals), 0)),
  );
  let covariance = squareOf(size, (i, j) => (i === j ? observed[i * size + i] / rowCounts[i] : 0));
  for (let iteration = 0, settled = false; !settled && iteration < MOST_ITERATIONS; iteration++) {
    const whole = invertPart(covariance, range(size));
    if (typeof whole === "number") break;
    const gaps = new Gaps(Float64Array.from(whole.inverse.flat()));
    const totals = observed.slice();
    for (const group of groups) if (group.absent.length > 0) addGaps(totals, group, gaps, residuals);
    const last = covariance;
    covariance = squareOf(size, (i, j) => (totals[i * size + j] + totals[j * size + i]) / 2 / rowCount);
    settled = covariance.every((line, i) =>
      line.every((value, j) => (value - last[i][j]) ** 2 <= 1e-18 * last[i][i] * last[j][j]),
    );
  }
  return covariance;
}

/** Adds what a group's gaps are expected to add to the residuals' products. Only the symmetric part is meant. */
function addGaps(
  totals: Float64Array,
  { absent, from, to, rowCount }: Group,
  gaps: Gaps,
  residuals: Columns,
): void {
  const { row, spread } = gaps;
  const size = row.length;
  const { length } = absent;
  gaps.open(absent);
  for (let at = from; at < to; at++) {
    gaps.fill(residuals, at);
    // The means m add m·m' + m·e' + e·m', which is the symmetric part of 2·m·(e + m / 2)'.
    for (let a = 0; a < length; a++) row[absent[a]] /= 2;
    for (let a = 0; a < length; a++) {
      const first = absent[a] * size;
      const twice = 4 * row[absent[a]];
      for (let j = 0; j < size; j++) totals[first + j] += twice * row[j];
    }
  }
  for (let a = 0; a < length; a++) {
    for (let b = 0; b < length; b++) {
      totals[absent[a] * size + absent[b]] += rowCount * spread[a * length + b];
    }
  }
}
