// The robust covariance of a model with an eliminated factor. With V = U·U', the sandwich is U·M·U', where M is the sum
// of squares of the scores U'·s. A row's U'·s touches only the border and the row's own level.
import { refuse } from "../../errors";
import { LIMITS } from "../../limits";
import { sparseRootTransposeTimes } from "../../numerics/sparse/covariance/error-vectors";
import { type InverseRoot, rankOf, rootTimes } from "../../numerics/sparse/covariance/inverse-root";
import { SparseSum } from "../../numerics/sparse/sparse-sum";
import { denseOf, type SparseVector } from "../../numerics/sparse/sparse-vector";
import { range, triangular } from "../../numerics/vectors";
import type { Uncertainty } from "./uncertainty";

/** The levels' scores have cancelled if they have less than this share of the sum of squares. */
const CANCELLED = 1e-6;
/** A pivot below this share of its diagonal entry is rounding. */
const LEAST_PIVOT = 1e-12;

/**
 * @param units the scores of the rows of each cluster, or of each row alone.
 * @param responses how many sets of coefficients share the uncertainty, each of this `width`.
 * @param factor multiplies the root.
 */
export function eliminatedSandwich(
  uncertainty: InverseRoot,
  units: readonly SparseVector[][],
  { responses, width }: { responses: number; width: number },
  factor: number,
): Pick<Uncertainty, "robust" | "robustLevels"> {
  const { root, eliminated } = uncertainty;
  const rank = rankOf(uncertainty);
  const totals = range(responses).map(() => new SparseSum(width));
  const whitened = (unit: number): SparseVector => {
    for (const { indices, values } of units[unit]) {
      indices.forEach((index, k) => totals[Math.floor(index / width)].add(index % width, factor * values[k]));
    }
    const parts = totals.map((total) => sparseRootTransposeTimes(uncertainty, total.take()));
    if (responses === 1) return parts[0];
    return {
      indices: parts.flatMap(({ indices }, response) => indices.map((index) => response * rank + index)),
      values: parts.flatMap(({ values }) => values),
    };
  };

  // Where each level lies within one cluster, its own scores add up to 0 there, and only the border's are left.
  if (eliminated && responses === 1 && levelsCancel(units.length, whitened, root.length)) {
    const inBorder = (unit: number): SparseVector => ({
      indices: range(root.length),
      values: whitened(unit).values.slice(0, root.length),
    });
    return {
      robust: rootOfSquares(units.length, inBorder, root.length).map((errors) =>
        rootTimes({ root }, errors, eliminated.border.length),
      ),
      robustLevels: new Float64Array(eliminated.roots.length),
    };
  }
  checkRobustSize(units.length, responses * width);
  const robust = rootOfSquares(units.length, whitened, responses * rank).map((errors) => {
    const column = new Float64Array(responses * width);
    for (const response of range(responses)) {
      column.set(rootTimes(uncertainty, errors.subarray(response * rank), width), response * width);
    }
    return column;
  });
  return { robust };
}

/** A robust root holds every coefficient for each cluster, or for each coefficient if they are fewer. */
export function checkRobustSize(units: number, coefficients: number): void {
  const most = Math.floor(LIMITS.coefficients ** 2 / coefficients);
  if (Math.min(units, coefficients) <= most) return;
  refuse(
    `With ${coefficients} coefficients, robust errors need the option cluster, with at most ${most} clusters. With one response, the column with the most categories may also be the cluster.`,
  );
}

function levelsCancel(count: number, vectorOf: (unit: number) => SparseVector, borderSize: number): boolean {
  let [inLevels, whole] = [0, 0];
  for (let unit = 0; unit < count; unit++) {
    const { values } = vectorOf(unit);
    for (let k = 0; k < values.length; k++) {
      whole += values[k] ** 2;
      if (k >= borderSize) inLevels += values[k] ** 2;
    }
  }
  return inLevels <= CANCELLED * whole;
}

/** The columns of an L with L·L' = Σ v·v': the vectors themselves if they are few, or else the Cholesky factor. */
function rootOfSquares(
  count: number,
  vectorOf: (unit: number) => SparseVector,
  size: number,
): Float64Array[] {
  if (count <= size) return range(count).map((unit) => denseOf(vectorOf(unit), size));
  const squares = new Float64Array(triangular(size, 0));
  for (let unit = 0; unit < count; unit++) {
    const { indices, values } = vectorOf(unit);
    for (let j = 0; j < indices.length; j++) {
      for (let k = 0; k <= j; k++) squares[triangular(indices[j], indices[k])] += values[j] * values[k];
    }
  }
  const columns: Float64Array[] = [];
  for (let j = 0; j < size; j++) {
    const column = Float64Array.from({ length: size }, (_, k) => (k < j ? 0 : squares[triangular(k, j)]));
    for (const earlier of columns) {
      const multiple = earlier[j];
      if (multiple !== 0) for (let k = j; k < size; k++) column[k] -= multiple * earlier[k];
    }
    const pivot = column[j];
    if (pivot > LEAST_PIVOT * squares[triangular(j, j)]) {
      columns.push(column.map((value) => value / Math.sqrt(pivot)));
    }
  }
  return columns;
}
