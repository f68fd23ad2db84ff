// Inverses of symmetric matrices. Each is first scaled to a diagonal of ±1, so that thresholds ignore units.
import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { addScaled, dot, largestMagnitude, range, triangular } from "../vectors";

/** On a unit diagonal, curvature below this is rounding error. */
const FLAT = 1e-15;

const NO_INFORMATION = 1e-100;

export interface TriangleInverse {
  /** The columns of a U with U·U' = A⁻¹. If A is definite, U is upper triangular and each ends at its diagonal. */
  root: Float64Array[];
  /** The least Cholesky pivot on a unit diagonal: near 0 if A is nearly singular, and 0 if it is not definite. */
  definiteness: number;
  /** The log-determinant, which is NaN unless A is definite. */
  logDeterminant: number;
}

/**
 * Inverts the matrix whose lower triangle is given by rows. Where it is not positive definite, its eigenvalues are
 * replaced by their absolute values, so that a Newton step still leads uphill.
 * @param ridge is added to the unit diagonal.
 * @param diagonal sets the scale, where the matrix is what an elimination has left of a larger one.
 */
export function invertTriangle(
  triangle: ArrayLike<number>,
  size: number,
  ridge = 0,
  diagonal: readonly number[] = range(size).map((j) => triangle[triangular(j, j)]),
): TriangleInverse {
  // A ridge stands in for no information at all, so its variance must be huge in any units.
  const scales = diagonal.map((entry) => scaleOf(entry === 0 && ridge > 0 ? NO_INFORMATION : entry));
  const scaled = equilibrated(triangle, scales);
  for (let j = 0; j < size; j++) scaled[triangular(j, j)] += ridge;
  const inverse = choleskyInverse(scaled, size) ?? absoluteInverse(scaled, size);
  for (const column of inverse.root) for (let j = 0; j < column.length; j++) column[j] *= scales[j];
  for (const scale of scales) inverse.logDeterminant -= 2 * Math.log(scale);
  return inverse;
}

function scaleOf(diagonalEntry: number): number {
  return 1 / (Math.sqrt(Math.abs(diagonalEntry)) || 1);
}

function equilibrated(triangle: ArrayLike<number>, scales: readonly number[]): Float64Array {
  const scaled = new Float64Array(triangular(scales.length, 0));
  for (let j = 0, at = 0; j < scales.length; j++) {
    for (let k = 0; k <= j; k++, at++) scaled[at] = triangle[at] * scales[j] * scales[k];
  }
  return scaled;
}

/** Inverts a packed triangle by Cholesky's method. The result is undefined if a pivot is lost in rounding. */
function choleskyInverse(triangle: Float64Array, size: number): TriangleInverse | undefined {
  const lower = triangle.slice();
  const packed = new Float64Array(lower.length);
  const inverse: TriangleInverse = { root: [], definiteness: Infinity, logDeterminant: 0 };
  for (let j = 0; j < size; j++) {
    const pivot = factoriseRow(lower, j);
    if (!(pivot > FLAT && pivot < Infinity)) return undefined;
    invertRow(packed, lower, j);
    // Row j of L⁻¹ is column j of U.
    inverse.root.push(size === 1 ? packed : packed.subarray(triangular(j, 0), triangular(j + 1, 0)));
    inverse.definiteness = Math.min(inverse.definiteness, pivot);
    inverse.logDeterminant += Math.log(pivot);
  }
  return inverse;
}

/** Turns row j of a packed triangle into that of its Cholesky factor L, and gives the pivot. */
function factoriseRow(lower: Float64Array, j: number): number {
  const row = (j * (j + 1)) / 2;
  let rest = 0;
  for (let k = 0, other = 0; k <= j; other += ++k) {
    rest = lower[row + k];
    for (let m = 0; m < k; m++) rest -= lower[row + m] * lower[other + m];
    lower[row + k] = k < j ? rest / lower[other + k] : Math.sqrt(rest);
  }
  return rest;
}

function invertRow(inverse: Float64Array, lower: Float64Array, j: number): void {
  const row = (j * (j + 1)) / 2;
  for (let k = 0, other = 0; k < j; other += ++k) {
    const factor = -lower[row + k] / lower[row + j];
    for (let m = 0; factor !== 0 && m <= k; m++) inverse[row + m] += factor * inverse[other + m];
  }
  inverse[row + j] = 1 / lower[row + j];
}

function absoluteInverse(triangle: Float64Array, size: number): TriangleInverse {
  const indefinite = { definiteness: 0, logDeterminant: NaN };
  if (!triangle.every(Number.isFinite)) {
    return { ...indefinite, root: range(size).map(() => new Float64Array(size).fill(NaN)) };
  }
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(fullMatrix(triangle, size), {
    assumeSymmetric: true,
  });
  const floor = FLAT * Math.max(largestMagnitude(realEigenvalues), 1);
  const root = realEigenvalues.map((value, k) =>
    Float64Array.from(
      eigenvectorMatrix.getColumn(k),
      (entry) => entry / Math.sqrt(Math.max(Math.abs(value), floor)),
    ),
  );
  return { ...indefinite, root };
}

function lowerTriangle(matrix: readonly ArrayLike<number>[]): Float64Array {
  const triangle = new Float64Array(triangular(matrix.length, 0));
  for (let j = 0, at = 0; j < matrix.length; j++) for (let k = 0; k <= j; k++) triangle[at++] = matrix[j][k];
  return triangle;
}

function fullMatrix(triangle: Float64Array, size: number): Matrix {
  return new Matrix(range(size).map((j) => range(size).map((k) => triangle[triangular(j, k)])));
}

/** Solves A·x = b, with the absolute eigenvalues of an A that is not positive definite. */
export function solveUphill(matrix: readonly Float64Array[], vector: Float64Array): Float64Array {
  const solution = new Float64Array(vector.length);
  for (const column of invertTriangle(lowerTriangle(matrix), matrix.length).root) {
    addScaled(solution, dot(column, vector), column);
  }
  return solution;
}

/** The columns of an upper triangular U with U·U' = A⁻¹, each cut off after its diagonal. Undefined unless A is definite. */
export function inverseRoot(matrix: readonly Float64Array[]): Float64Array[] | undefined {
  const scales = matrix.map((row, j) => scaleOf(row[j]));
  const root = choleskyInverse(equilibrated(lowerTriangle(matrix), scales), matrix.length)?.root;
  return root?.map((column) => column.map((value, j) => value * scales[j]));
}

/** log det of a correlation matrix, or NaN if it is singular to working accuracy. */
export function logDeterminant(correlation: readonly ArrayLike<number>[]): number {
  const inverse = choleskyInverse(lowerTriangle(correlation), correlation.length);
  return inverse && inverse.definiteness > 1e-12 ? inverse.logDeterminant : NaN;
}

/** A^(-1/2)·b, with the symmetric root. A direction without curvature gives 0. */
export function solveRoot(matrix: number[][], vector: readonly number[]): number[] {
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(matrix, {
    assumeSymmetric: true,
  });
  const roots = realEigenvalues.map((value) => (value > 0 ? Math.sqrt(value) : Infinity));
  const rotated = eigenvectorMatrix.transpose().mmul(Matrix.columnVector(vector));
  return eigenvectorMatrix.mmul(rotated.divColumnVector(roots)).to1DArray();
}

/**
 * Inverts a symmetric matrix that need not be definite. The result is undefined if it is singular to working accuracy.
 */
export function invertIndefinite(matrix: readonly ArrayLike<number>[]): number[][] | undefined {
  const scales = matrix.map((row, j) => scaleOf(row[j]));
  const scaled = fullMatrix(equilibrated(lowerTriangle(matrix), scales), matrix.length);
  if (!Number.isFinite(scaled.sum())) return undefined;
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(scaled, {
    assumeSymmetric: true,
  });
  if (realEigenvalues.some((value) => Math.abs(value) < 1e-11)) return undefined;
  const vectors = eigenvectorMatrix.mulColumnVector(scales);
  return vectors.clone().divRowVector(realEigenvalues).mmul(vectors.transpose()).to2DArray();
}
