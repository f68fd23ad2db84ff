// A level above the studies. Those of one group share an effect with covariance Γ, so together they have the
// covariance diag(S_i + Ψ) + Z·Γ·Z'. Woodbury's identity inverts it with matrices the size of one study's.
import {
  added,
  applied,
  type PartInverse,
  invertPart,
  product,
  type Square,
} from "../../../numerics/linear-algebra/small-matrices";
import { addScaled, type Columns, dot, range, sum, transpose, zeroColumns } from "../../../numerics/vectors";

/** What a group's studies say of its effect, given the coefficients. */
export interface GroupPosterior {
  /** A = Σ W_i is the precision of the studies about the group's effect. */
  precision: Square;
  /** C = (Γ⁻¹ + A)⁻¹ is the covariance that the effect has left. */
  covariance: Square;
  /** log |I + Γ·A| is what the group adds to the log-determinant. */
  logDeterminant: number;
}

export interface GroupSums extends GroupPosterior {
  members: readonly number[];
  /** The rows of B = Σ W_i·X_i. */
  design: Float64Array[];
  /** The rows of G = C·B. */
  absorbed: Float64Array[];
  /** Σ W_i·y_i */
  outcomes: number[];
}

/** The part of a pool that a group's sums read. */
interface GroupedStudies {
  studies: readonly { outcomes: number[]; coordinates: Float64Array }[];
  owners: number[];
  size: number;
}

/** `root` is L, with L·L' = Γ. The form C = L·(I + L'·A·L)⁻¹·L' also holds where Γ is singular. */
export function groupPosterior(root: Square, inverses: readonly Square[]): GroupPosterior | undefined {
  const precision = inverses.reduce((total, inverse) => added(total, inverse));
  const middle = product(transpose(root), product(precision, root));
  middle.forEach((row, j) => (row[j] += 1));
  const part = invertPart(middle, range(root.length), 1e-15);
  if (typeof part === "number") return undefined;
  const covariance = product(root, product(part.inverse, transpose(root)));
  return { precision, covariance, logDeterminant: part.logDeterminant };
}

/** The product of a small matrix and a wide one, each given by its rows. */
export function combineRows(matrix: Square, rows: Columns): Float64Array[] {
  return matrix.map((multiples) => {
    const total = new Float64Array(rows[0].length);
    multiples.forEach((multiple, k) => addScaled(total, multiple, rows[k]));
    return total;
  });
}

export function groupSums(
  { studies, owners, size }: GroupedStudies,
  members: readonly number[],
  inverses: readonly PartInverse[],
  root: Square,
): GroupSums | undefined {
  const posterior = groupPosterior(
    root,
    members.map((i) => inverses[i].inverse),
  );
  if (!posterior) return undefined;
  const design = zeroColumns(size, owners.length);
  const outcomes = range(size).fill(0);
  for (const i of members) {
    const [{ inverse }, { coordinates }] = [inverses[i], studies[i]];
    applied(inverse, studies[i].outcomes).forEach((value, j) => (outcomes[j] += value));
    for (let j = 0; j < size; j++) {
      for (let a = 0; a < owners.length; a++) design[j][a] += inverse[j][owners[a]] * coordinates[a];
    }
  }
  return { ...posterior, members, design, outcomes, absorbed: combineRows(posterior.covariance, design) };
}

/** Takes B'·C·B from the information X'·W·X, and B'·C·Σ W_i·y_i from the target X'·W·y. */
export function absorbGroup(group: GroupSums, information: Float64Array[], target: Float64Array): void {
  group.absorbed.forEach((row, j) => {
    addScaled(target, -group.outcomes[j], row);
    information.forEach((line, a) => addScaled(line, -group.design[j][a], row));
  });
}

/**
 * Takes the group's predicted effect u = C·Σ W_i·r_i from its studies' residuals. It returns u'·Γ⁻¹·u, which the
 * sum of their squares then lacks.
 */
export function removeGroupEffect(group: GroupSums, gamma: Float64Array, residuals: number[][]): number {
  const pull = group.outcomes.map((value, j) => value - dot(group.design[j], gamma));
  const effect = applied(group.covariance, pull);
  for (const i of group.members) effect.forEach((value, j) => (residuals[i][j] -= value));
  return sum(applied(group.precision, effect).map((explained, j) => effect[j] * (pull[j] - explained)));
}
