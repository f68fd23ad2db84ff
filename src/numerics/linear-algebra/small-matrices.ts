// Matrices the size of one row's responses. A fit inverts one for every row at every step, where ml-matrix's
// checks and allocations would cost more than the arithmetic.
import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { clamp, range, sum } from "../vectors";

export type Square = number[][];

export function zeroSquare(size: number): Square {
  const matrix = new Array<number[]>(size);
  for (let j = 0; j < size; j++) {
    const row = (matrix[j] = new Array<number>(size));
    for (let k = 0; k < size; k++) row[k] = 0;
  }
  return matrix;
}

export function squareOf(size: number, entry: (j: number, k: number) => number): Square {
  const matrix = zeroSquare(size);
  for (let j = 0; j < size; j++) for (let k = 0; k < size; k++) matrix[j][k] = entry(j, k);
  return matrix;
}

export function identitySquare(size: number): Square {
  return squareOf(size, (j, k) => Number(j === k));
}

export function trace(matrix: Square): number {
  return sum(matrix.map((row, j) => row[j]));
}

export function product(a: Square, b: Square): Square {
  const result = zeroSquare(a.length);
  for (let j = 0; j < a.length; j++) {
    for (let k = 0; k < a.length; k++) {
      let total = 0;
      for (let m = 0; m < a.length; m++) total += a[j][m] * b[m][k];
      result[j][k] = total;
    }
  }
  return result;
}

export function added(a: Square, b: Square): Square {
  const result = zeroSquare(a.length);
  for (let j = 0; j < a.length; j++) for (let k = 0; k < a.length; k++) result[j][k] = a[j][k] + b[j][k];
  return result;
}

export function applied(matrix: Square, vector: ArrayLike<number>): number[] {
  const result = new Array<number>(matrix.length);
  for (let j = 0; j < matrix.length; j++) {
    const row = matrix[j];
    let total = 0;
    for (let k = 0; k < row.length; k++) total += row[k] * vector[k];
    result[j] = total;
  }
  return result;
}

export interface PartInverse {
  /** The inverse, with 0 outside the rows and columns that were kept. */
  inverse: Square;
  /** L⁻¹, for the Cholesky factor L, padded in the same way. */
  whitener: Square;
  logDeterminant: number;
}

/**
 * Inverts the part of a matrix in the rows and columns of `kept`, which must rise. If one leaves less than `least` of
 * its variance unexplained by the earlier ones, the result is that one's index.
 */
export function invertPart(matrix: Square, kept: readonly number[], least = 1e-13): PartInverse | number {
  const whitener = zeroSquare(matrix.length);
  let logDeterminant = 0;
  for (let position = 0; position < kept.length; position++) {
    const j = kept[position];
    const row = whitener[j];
    let pivot = matrix[j][j];
    row[j] = 1;
    for (let earlier = 0; earlier < position; earlier++) {
      const other = whitener[kept[earlier]];
      let entry = 0;
      for (let m = 0; m <= earlier; m++) entry += other[kept[m]] * matrix[j][kept[m]];
      pivot -= entry * entry;
      for (let m = 0; m <= earlier; m++) row[kept[m]] -= entry * other[kept[m]];
    }
    if (!(pivot > least * Math.abs(matrix[j][j]))) return j;
    const root = Math.sqrt(pivot);
    for (let m = 0; m <= position; m++) row[kept[m]] /= root;
    logDeterminant += Math.log(pivot);
  }
  const inverse = zeroSquare(matrix.length);
  for (let j = 0; j < matrix.length; j++) {
    for (let k = 0; k <= j; k++) {
      let total = 0;
      for (let m = j; m < matrix.length; m++) total += whitener[m][j] * whitener[m][k];
      inverse[j][k] = inverse[k][j] = total;
    }
  }
  return { inverse, whitener, logDeterminant };
}

/** The symmetric part, with its negative eigenvalues set to 0. */
export function nearestCovariance(matrix: Square): { covariance: Square; clipped: boolean } {
  const symmetric = squareOf(matrix.length, (j, k) => (matrix[j][k] + matrix[k][j]) / 2);
  const { realEigenvalues, eigenvectorMatrix: vectors } = new EigenvalueDecomposition(new Matrix(symmetric), {
    assumeSymmetric: true,
  });
  if (realEigenvalues.every((value) => value >= 0)) return { covariance: symmetric, clipped: false };
  const covariance = squareOf(matrix.length, (j, k) =>
    range(matrix.length).reduce(
      (total, m) => total + Math.max(realEigenvalues[m], 0) * (vectors.get(j, m) * vectors.get(k, m)),
      0,
    ),
  );
  return { covariance, clipped: true };
}

/** The correlation matrix of a covariance matrix. An entry is NaN where a variance is 0. */
export function correlationOf(covariance: Square): Square {
  return squareOf(covariance.length, (j, k) => {
    const value = covariance[j][k] / Math.sqrt(covariance[j][j]) / Math.sqrt(covariance[k][k]);
    return clamp(j === k && covariance[j][j] > 0 ? 1 : value, -1, 1);
  });
}

/** Each (j, k) with j < k, as a lower triangle is read column by column. */
export function pairsOf(size: number, withDiagonal = false): [number, number][] {
  return range(size).flatMap((j) =>
    range(size)
      .slice(withDiagonal ? j : j + 1)
      .map((k): [number, number] => [j, k]),
  );
}

/** A lower triangular L with L·L' = the covariance, which may be singular. */
export function lowerRoot(covariance: Square): Square {
  const root = zeroSquare(covariance.length);
  covariance.forEach((row, j) => {
    for (let k = 0; k <= j; k++) {
      let rest = row[k];
      for (let m = 0; m < k; m++) rest -= root[j][m] * root[k][m];
      if (k === j) root[j][j] = rest <= 1e-14 * row[j] && rest < Infinity ? 0 : Math.sqrt(rest);
      else if (root[k][k] !== 0) root[j][k] = rest / root[k][k];
    }
  });
  return root;
}
