import { CholeskyDecomposition, EigenvalueDecomposition, Matrix } from "ml-matrix";
import { largestMagnitude } from "../vectors";

/** On a unit diagonal, curvature below this is rounding error. */
const FLAT = 1e-15;

/** D·A·D with a diagonal of ±1, so that thresholds ignore units. Reads the lower triangle. */
function equilibrate(matrix: readonly ArrayLike<number>[]): { scaled: Matrix; scales: number[] } {
  const scales = matrix.map((row, i) => 1 / (Math.sqrt(Math.abs(row[i])) || 1));
  const scaled = new Matrix(matrix.length, matrix.length);
  for (let i = 0; i < matrix.length; i++) {
    for (let j = 0; j <= i; j++) {
      const value = matrix[i][j] * scales[i] * scales[j];
      scaled.set(i, j, value).set(j, i, value);
    }
  }
  return { scaled, scales };
}

/** The Cholesky factor, unless a pivot is lost in rounding. */
function cholesky(scaled: Matrix): CholeskyDecomposition | undefined {
  if (!Number.isFinite(scaled.sum())) return undefined;
  const decomposition = new CholeskyDecomposition(scaled);
  const sound = decomposition.lowerTriangularMatrix.diag().every((root) => root * root > FLAT);
  return sound ? decomposition : undefined;
}

export interface Uphill {
  solution: Float64Array;
  /** The least Cholesky pivot on a unit diagonal: near 0 if A is nearly singular, and 0 if it is not definite. */
  definiteness: number;
}

/**
 * Solves A·x = b. Where A is not positive definite its eigenvalues are replaced by their absolute values,
 * so that a Newton step still leads uphill.
 */
export function solveUphill(matrix: readonly Float64Array[], vector: Float64Array): Uphill {
  const { scaled, scales } = equilibrate(matrix);
  const target = Matrix.columnVector(scales.map((scale, i) => scale * vector[i]));
  const factor = cholesky(scaled);
  const solved = factor ? factor.solve(target) : solveAbsolute(scaled, target);
  return {
    solution: Float64Array.from(scales, (scale, i) => scale * solved.get(i, 0)),
    definiteness: factor ? Math.min(...factor.lowerTriangularMatrix.diag()) ** 2 : 0,
  };
}

function solveAbsolute(matrix: Matrix, target: Matrix): Matrix {
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(matrix, {
    assumeSymmetric: true,
  });
  const floor = FLAT * Math.max(largestMagnitude(realEigenvalues), 1);
  const curvatures = realEigenvalues.map((value) => Math.max(Math.abs(value), floor));
  return eigenvectorMatrix.mmul(eigenvectorMatrix.transpose().mmul(target).divColumnVector(curvatures));
}

/**
 * The columns of an upper triangular U with U·U' = A⁻¹, each cut off after its diagonal. `ridge` is added to
 * the equilibrated diagonal. Undefined unless A is positive definite.
 */
export function inverseRoot(matrix: readonly Float64Array[], ridge = 0): Float64Array[] | undefined {
  const { scaled, scales } = equilibrate(matrix);
  const lower = cholesky(scaled.add(Matrix.eye(scales.length, scales.length, ridge)))?.lowerTriangularMatrix;
  if (!lower) return undefined;
  return scales.map((_, j) => {
    const column = new Float64Array(j + 1);
    column[j] = 1;
    for (let i = j; i >= 0; i--) {
      column[i] /= lower.get(i, i);
      for (let k = 0; k < i; k++) column[k] -= lower.get(i, k) * column[i];
    }
    return column.map((value, i) => value * scales[i]);
  });
}

/** log det of a correlation matrix, or NaN if it is singular to working accuracy. */
export function logDeterminant(correlation: readonly ArrayLike<number>[]): number {
  const roots = cholesky(equilibrate(correlation).scaled)?.lowerTriangularMatrix.diag() ?? [NaN];
  return roots.reduce((total, root) => total + (root > 1e-6 ? 2 * Math.log(root) : NaN), 0);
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

/** Undefined if it is singular to working accuracy. */
export function invertIndefinite(matrix: readonly ArrayLike<number>[]): number[][] | undefined {
  const { scaled, scales } = equilibrate(matrix);
  if (!Number.isFinite(scaled.sum())) return undefined;
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(scaled, {
    assumeSymmetric: true,
  });
  if (realEigenvalues.some((value) => Math.abs(value) < 1e-11)) return undefined;
  const vectors = eigenvectorMatrix.mulColumnVector(scales);
  return vectors.clone().divRowVector(realEigenvalues).mmul(vectors.transpose()).to2DArray();
}
