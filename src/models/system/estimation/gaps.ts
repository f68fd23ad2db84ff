// What a row says about the errors of the equations M that it lacks. With P = Σ⁻¹, they have the covariance
// C = (P_MM)⁻¹ and the mean -C·(P·e)_M, so a row costs little if it lacks few. Matrices are given by rows, end to end.
import type { Columns } from "../../../numerics/vectors";

export class Gaps {
  /** C, for the equations that were last opened. */
  readonly spread: Float64Array;
  /** The row that was last filled. */
  readonly row: Float64Array;
  private readonly precision: Float64Array;
  private readonly pulls: Float64Array;
  private absent: readonly number[] = [];

  constructor(precision: Float64Array) {
    const size = Math.sqrt(precision.length);
    this.precision = precision;
    this.spread = new Float64Array(size * size);
    this.row = new Float64Array(size);
    this.pulls = new Float64Array(size);
  }

  /** Prepares for rows that lack these equations. */
  open(absent: readonly number[]): void {
    const { spread, precision, row } = this;
    const { length } = (this.absent = absent);
    for (let a = 0; a < length; a++) {
      for (let b = 0; b < length; b++) spread[a * length + b] = precision[absent[a] * row.length + absent[b]];
    }
    invertInPlace(spread, length);
  }

  /** Reads one row of the vectors, which are 0 in its gaps, and puts the means there. */
  fill(vectors: Columns, at: number): void {
    const { absent, spread, precision, row, pulls } = this;
    const { length } = absent;
    for (let j = 0; j < row.length; j++) row[j] = vectors[j][at];
    for (let a = 0; a < length; a++) pulls[a] = productAt(precision, absent[a] * row.length, row, row.length);
    for (let a = 0; a < length; a++) row[absent[a]] = -productAt(spread, a * length, pulls, length);
  }
}

/** The product of a vector and the row of a matrix that begins at `from`. */
export function productAt(matrix: Float64Array, from: number, vector: Float64Array, length: number): number {
  let total = 0;
  for (let j = 0; j < length; j++) total += matrix[from + j] * vector[j];
  return total;
}

/** Gauss and Jordan's method, which needs no pivoting for a positive definite matrix. */
function invertInPlace(matrix: Float64Array, size: number): void {
  for (let m = 0; m < size; m++) {
    const scale = 1 / matrix[m * size + m];
    matrix[m * size + m] = 1;
    for (let j = 0; j < size; j++) matrix[m * size + j] *= scale;
    for (let i = 0; i < size; i++) {
      if (i === m) continue;
      const multiple = matrix[i * size + m];
      matrix[i * size + m] = 0;
      for (let j = 0; j < size; j++) matrix[i * size + j] -= multiple * matrix[m * size + j];
    }
  }
}
