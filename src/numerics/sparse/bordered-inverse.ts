// Inverts a bordered symmetric matrix in double precision, by eliminating each level and then factorising what is
// left of the border (its Schur complement).
import { invertTriangle } from "../linear-algebra/symmetric";
import { triangular } from "../vectors";
import type { BorderedPattern } from "./bordered-pattern";
import type { InverseRoot } from "./inverse-root";

export interface BorderedMatrix {
  pattern: BorderedPattern;
  entries: Float64Array;
}

export interface Inverse extends InverseRoot {
  /** The least Cholesky pivot on a unit diagonal: near 0 if the matrix is nearly singular, and 0 if it is not definite. */
  definiteness: number;
  /** The log-determinant of the matrix itself, not of its inverse. */
  logDeterminant: number;
}

/**
 * Inverts a bordered matrix. Where it is not positive definite, the eigenvalues of the offending block are replaced by
 * their absolute values, so that a Newton step still leads uphill. `ridge` adds that share to each diagonal entry.
 */
export function invertBordered({ pattern, entries }: BorderedMatrix, ridge = 0): Inverse {
  const { border, members, neighbours, starts } = pattern;
  const remaining = entries.slice(0, triangular(border.length, 0));
  const diagonal = border.map((_, j) => remaining[triangular(j, j)]);
  const [rootCount, tieCount] = members.reduce(
    ([roots, ties], { length }, level) => [roots + length ** 2, ties + length * neighbours[level].length],
    [0, 0],
  );
  const [roots, ties] = [new Float64Array(rootCount), new Float64Array(tieCount)];
  const whitened = new Float64Array(
    members.reduce((most, own, l) => Math.max(most, own.length * neighbours[l].length), 0),
  );
  let [definiteness, logDeterminant, inRoots, inTies] = [Infinity, 0, 0, 0];
  members.forEach(({ length: count }, level) => {
    const met = neighbours[level];
    const width = count + met.length;
    const own: number[] = [];
    for (let j = 0; j < count; j++) {
      for (let k = 0; k <= j; k++) own.push(entries[starts[level] + j * width + k]);
    }
    const inverse = invertTriangle(own, count, ridge);
    definiteness = Math.min(definiteness, inverse.definiteness);
    logDeterminant += inverse.logDeterminant;
    // With D⁻¹ = W·W', the border loses (W'B)'(W'B), and the ties are D⁻¹B = W·(W'B).
    whitened.fill(0, 0, count * met.length);
    inverse.root.forEach((column, k) => {
      for (let j = 0; j < column.length; j++) {
        roots[inRoots + j * count + k] = column[j];
        addRow(whitened, k * met.length, column[j], entries, starts[level] + j * width + count, met.length);
      }
      for (let j = 0; j < column.length; j++) {
        addRow(ties, inTies + j * met.length, column[j], whitened, k * met.length, met.length);
      }
      subtractSquare(remaining, met, whitened, k * met.length);
    });
    inRoots += count ** 2;
    inTies += count * met.length;
  });
  const inverse = invertTriangle(remaining, border.length, ridge, diagonal);
  return {
    root: inverse.root,
    eliminated: members.length > 0 ? { border, members, neighbours, roots, ties } : undefined,
    definiteness: Math.min(definiteness, inverse.definiteness),
    logDeterminant: logDeterminant + inverse.logDeterminant,
  };
}

function addRow(
  target: Float64Array,
  to: number,
  factor: number,
  source: Float64Array,
  from: number,
  length: number,
): void {
  for (let i = 0; i < length; i++) target[to + i] += factor * source[from + i];
}

/** Takes the outer product of a vector with itself from a lower triangle, at the given positions. */
function subtractSquare(
  triangle: Float64Array,
  positions: readonly number[],
  vector: Float64Array,
  from: number,
): void {
  for (let j = 0; j < positions.length; j++) {
    const row = triangular(positions[j], 0);
    const value = vector[from + j];
    for (let k = 0; k <= j; k++) triangle[row + positions[k]] -= value * vector[from + k];
  }
}
