// Inverts a bordered symmetric matrix in double precision, by eliminating each level and then factorising what is
// left of the border (its Schur complement).
import { invertTriangle } from "../../linear-algebra/symmetric";
import { triangular } from "../../vectors";
import type { EliminatedLevels, InverseRoot } from "../covariance/inverse-root";
import { subtractSquares } from "./level-rows";
import type { BorderedPattern } from "./pattern";

export interface BorderedMatrix {
  pattern: BorderedPattern;
  entries: Float64Array;
}

export interface BorderedInverse extends InverseRoot {
  /** The least Cholesky pivot on a unit diagonal: near 0 if the matrix is nearly singular, and 0 if it is not definite. */
  definiteness: number;
  /** The log-determinant of the matrix itself, not of its inverse. */
  logDeterminant: number;
}

/**
 * Inverts a bordered matrix. Where it is not positive definite, the eigenvalues of the offending block are replaced by
 * their absolute values, so that a Newton step still leads uphill. `ridge` adds that share to each diagonal entry.
 */
export function invertBordered({ pattern, entries }: BorderedMatrix, ridge = 0): BorderedInverse {
  const { border, members, neighbours, workspace, tieCount } = pattern;
  const remaining = entries.slice(0, triangular(border.length, 0));
  const diagonal = border.map((_, j) => remaining[triangular(j, j)]);
  const roots = new Float64Array(members.reduce((count, { length }) => count + length * length, 0));
  const ties = workspace.column(tieCount);
  const levels = { roots, ties, definiteness: Infinity, logDeterminant: 0 };
  if (members.length > 0) {
    // With D⁻¹ = W·W', the border loses (W'B)'(W'B), and the ties are D⁻¹B = W·(W'B).
    workspace.lend(() => {
      const whitened = workspace.column(tieCount);
      invertLevels(levels, whitened, pattern, entries, ridge);
      subtractSquares(remaining, pattern.levelRows, whitened);
    });
  }
  const inverse = invertTriangle(remaining, border.length, ridge, diagonal);
  return {
    root: inverse.root,
    eliminated: members.length > 0 ? { border, members, neighbours, roots, ties } : undefined,
    definiteness: Math.min(levels.definiteness, inverse.definiteness),
    logDeterminant: levels.logDeterminant + inverse.logDeterminant,
  };
}

type Levels = Pick<EliminatedLevels, "roots" | "ties"> &
  Pick<BorderedInverse, "definiteness" | "logDeterminant">;

function invertLevels(
  levels: Levels,
  whitened: Float64Array,
  { members, neighbours, starts }: BorderedPattern,
  entries: Float64Array,
  ridge: number,
): void {
  const { roots, ties } = levels;
  for (let level = 0, inRoots = 0, inTies = 0; level < members.length; level++) {
    const count = members[level].length;
    const met = neighbours[level].length;
    invertOwn(levels, inRoots, entries, starts[level], count, count + met, ridge);
    for (let k = 0; k < count; k++) {
      for (let j = 0; j < count; j++) {
        const from = starts[level] + j * (count + met) + count;
        addRow(whitened, inTies + k * met, roots[inRoots + j * count + k], entries, from, met);
      }
      for (let j = 0; j < count; j++) {
        addRow(ties, inTies + j * met, roots[inRoots + j * count + k], whitened, inTies + k * met, met);
      }
    }
    inRoots += count * count;
    inTies += count * met;
  }
}

/** Writes the root of one level's own inverse at `to`. Its rows begin at `from`, `width` apart. */
function invertOwn(
  levels: Levels,
  to: number,
  entries: Float64Array,
  from: number,
  count: number,
  width: number,
  ridge: number,
): void {
  // Most levels have one member, whose inverse is a reciprocal.
  if (count === 1 && entries[from] > 0 && entries[from] < Infinity) {
    const pivot = entries[from] * (1 + ridge);
    levels.roots[to] = 1 / Math.sqrt(pivot);
    levels.definiteness = Math.min(levels.definiteness, 1 + ridge);
    levels.logDeterminant += Math.log(pivot);
    return;
  }
  const own: number[] = [];
  for (let j = 0; j < count; j++) for (let k = 0; k <= j; k++) own.push(entries[from + j * width + k]);
  const { root, definiteness, logDeterminant } = invertTriangle(own, count, ridge);
  for (let k = 0; k < count; k++) {
    for (let j = 0; j < root[k].length; j++) levels.roots[to + j * count + k] = root[k][j];
  }
  levels.definiteness = Math.min(levels.definiteness, definiteness);
  levels.logDeterminant += logDeterminant;
}

function addRow(
  target: Float64Array,
  to: number,
  factor: number,
  source: Float64Array,
  from: number,
  length: number,
): void {
  if (factor === 0) return;
  for (let i = 0; i < length; i++) target[to + i] += factor * source[from + i];
}
