// Generalised least squares over the studies at a given between-study covariance Ψ. Study i has covariance
// S_i + Ψ on the outcomes that it reports, with inverse W_i, padded with zeros.
import { appendTo } from "../../../numerics/grouping";
import {
  added,
  applied,
  type PartInverse,
  invertPart,
  lowerRoot,
  type Square,
  squareOf,
  zeroSquare,
} from "../../../numerics/linear-algebra/small-matrices";
import { inverseRoot } from "../../../numerics/linear-algebra/symmetric";
import { addScaled, dot, startsOf, sum, zeroColumns } from "../../../numerics/vectors";
import type { Block } from "../../joint-equations";
import { absorbGroup, type GroupSums, groupSums, removeGroupEffect } from "./groups";

/** A study with weight w has its outcomes and predictors times √w. */
export interface Study {
  reported: number[];
  /** The study's estimates, with 0 for an outcome that it does not report. */
  outcomes: number[];
  within: Square;
  /** The study's row of each outcome's orthonormal basis, end to end. */
  coordinates: Float64Array;
  weight: number;
  group?: string;
}

export interface Pooled {
  gamma: Float64Array;
  /** The root of γ's covariance V, and V itself. */
  root: Float64Array[];
  covariance: Float64Array[];
  inverses: PartInverse[];
  /** With groups, they are taken about the group's predicted effect. */
  residuals: number[][];
  /** The residuals' weighted sum of squares, which without groups is Σ r'·W·r. */
  squares: number;
  groups: GroupSums[];
}

export class Pool {
  readonly studies: readonly Study[];
  readonly blocks: readonly Block[];
  /** The studies of each group. It is empty where the model has no groups. */
  readonly groups: readonly number[][];
  readonly size: number;
  /** The outcome of each coordinate. */
  readonly owners: number[];
  readonly valueCount: number;
  /** Where each outcome's coordinates begin, and last of all their count. */
  private readonly starts: number[];
  /** log |R'R|, which takes log |X'WX| from the orthonormal coordinates back to the coefficients'. */
  private readonly logScale: number;

  constructor(studies: readonly Study[], blocks: readonly Block[]) {
    this.studies = studies;
    this.blocks = blocks;
    const groups = new Map<string, number[]>();
    studies.forEach(({ group }, i) => {
      if (group !== undefined) appendTo(groups, group, i);
    });
    this.groups = [...groups.values()];
    this.size = blocks.length;
    this.owners = blocks.flatMap(({ basis }, outcome) => basis.map(() => outcome));
    this.starts = startsOf(blocks.map(({ basis }) => basis.length));
    this.valueCount = sum(studies.map(({ reported }) => reported.length));
    this.logScale =
      2 *
      sum(
        blocks.flatMap(({ factorisation: { independent, projections } }) =>
          independent.map((c) => Math.log(projections[c].residual)),
        ),
      );
  }

  /** The studies that report all of these outcomes. */
  reporting(...outcomes: number[]): Study[] {
    return this.studies.filter(({ reported }) => outcomes.every((j) => reported.includes(j)));
  }

  /**
   * Pools the studies at a given Ψ and Γ. Without Γ, the groups are ignored. The result is undefined where a matrix is
   * too nearly singular.
   */
  at(between: Square, across?: Square): Pooled | undefined {
    const { studies, owners } = this;
    const inverses: PartInverse[] = [];
    for (const { within, reported } of studies) {
      const inverse = invertPart(added(within, between), reported, 1e-15);
      if (typeof inverse === "number") return undefined;
      inverses.push(inverse);
    }
    const information = this.gather(inverses.map(({ inverse }) => inverse));
    const target = new Float64Array(owners.length);
    studies.forEach(({ outcomes, coordinates }, i) => {
      const weighted = applied(inverses[i].inverse, outcomes);
      for (let a = 0; a < owners.length; a++) target[a] += coordinates[a] * weighted[owners[a]];
    });
    const groups: GroupSums[] = [];
    const groupRoot = lowerRoot(across ?? []);
    for (const members of across ? this.groups : []) {
      const group = groupSums(this, members, inverses, groupRoot);
      if (!group) return undefined;
      absorbGroup(group, information, target);
      groups.push(group);
    }
    const root = inverseRoot(information);
    if (!root) return undefined;
    const gamma = new Float64Array(owners.length);
    const covariance = zeroColumns(owners.length, owners.length);
    for (const column of root) {
      addScaled(gamma, dot(column, target), column);
      column.forEach((value, a) => addScaled(covariance[a], value, column));
    }
    const residuals = studies.map(({ outcomes, coordinates }) => {
      const residual = [...outcomes];
      for (let a = 0; a < owners.length; a++) residual[owners[a]] -= coordinates[a] * gamma[a];
      return residual;
    });
    let squares = sum(groups.map((group) => removeGroupEffect(group, gamma, residuals)));
    residuals.forEach((residual, i) => {
      for (const value of applied(inverses[i].whitener, residual)) squares += value * value;
    });
    return { gamma, root, covariance, inverses, residuals, squares, groups };
  }

  /** The sum Σ X_i'·A_i·X_i over the studies. */
  gather(matrices: readonly Square[]): Float64Array[] {
    const { owners } = this;
    const total = zeroColumns(owners.length, owners.length);
    this.studies.forEach(({ coordinates }, i) => {
      for (let a = 0; a < owners.length; a++) {
        const row = matrices[i][owners[a]];
        const target = total[a];
        const own = coordinates[a];
        for (let b = 0; b < owners.length; b++) target[b] += own * row[owners[b]] * coordinates[b];
      }
    });

    return total;
  }

  /** The product X_i·A·X_i' for one study. */
  scatter(study: Study, matrix: readonly ArrayLike<number>[]): Square {
    const result = zeroSquare(this.size);
    this.addScatter(result, study, matrix);
    return result;
  }

  private addScatter(total: Square, { coordinates }: Study, matrix: readonly ArrayLike<number>[]): void {
    const { starts, size } = this;
    for (let j = 0; j < size; j++) {
      for (let k = 0; k < size; k++) {
        let entry = 0;
        for (let a = starts[j]; a < starts[j + 1]; a++) {
          const row = matrix[a];
          let inner = 0;
          for (let b = starts[k]; b < starts[k + 1]; b++) inner += row[b] * coordinates[b];
          entry += coordinates[a] * inner;
        }
        total[j][k] += entry;
      }
    }
  }

  /** The log-likelihood. As in mvmeta, the restricted one has no term in log |X'X|. */
  logLikelihood({ inverses, squares, root, groups }: Pooled, restricted: boolean): number {
    const count = this.valueCount - (restricted ? root.length : 0);
    const information = restricted
      ? this.logScale - 2 * sum(root.map((column, a) => Math.log(column[a])))
      : 0;
    return (
      -(
        count * Math.log(2 * Math.PI) +
        sum([...inverses, ...groups].map((each) => each.logDeterminant)) +
        information +
        squares
      ) / 2
    );
  }

  /**
   * ∂ℓ/∂Ψ = ½ Σ (W·r·r'·W - W + W·U·W). U is X·V·X' for the restricted likelihood, plus each study's entry of
   * `unknown` where there are groups. A search spends most of its time here, so U has one matrix for all studies.
   */
  slope(
    { inverses, residuals, covariance }: Pooled,
    restricted: boolean,
    unknown?: readonly Square[],
  ): Square {
    const { size } = this;
    const [total, middle] = [zeroSquare(size), zeroSquare(size)];
    const half = new Float64Array(size);
    this.studies.forEach((study, i) => {
      const { inverse } = inverses[i];
      const weighted = applied(inverse, residuals[i]);
      for (let j = 0; j < size; j++) {
        for (let k = 0; k < size; k++) middle[j][k] = unknown ? unknown[i][j][k] : 0;
      }
      if (restricted) this.addScatter(middle, study, covariance);
      for (const j of study.reported) {
        const row = inverse[j];
        if (restricted || unknown) for (let k = 0; k < size; k++) half[k] = innerProduct(row, middle[k]);
        for (let k = 0; k <= j; k++) {
          const other = inverse[k];
          let entry = weighted[j] * weighted[k] - row[k];
          for (let m = 0; m < size; m++) entry += half[m] * other[m];
          total[j][k] += entry / 2;
        }
      }
    });
    return squareOf(size, (j, k) => total[Math.max(j, k)][Math.min(j, k)]);
  }
}

function innerProduct(a: readonly number[], b: readonly number[]): number {
  let total = 0;
  for (let m = 0; m < a.length; m++) total += a[m] * b[m];
  return total;
}

/** Each study's row of every block's basis. */
export function coordinatesOfRow(blocks: readonly Block[], row: number): Float64Array {
  const starts = startsOf(blocks.map(({ basis }) => basis.length));
  const coordinates = new Float64Array(starts[blocks.length]);
  blocks.forEach(({ basis }, outcome) =>
    basis.forEach((column, c) => (coordinates[starts[outcome] + c] = column[row])),
  );
  return coordinates;
}
