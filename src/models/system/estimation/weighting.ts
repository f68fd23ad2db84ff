// Products under the weight Σ⁻¹ ⊗ I. A row that some equations lack is weighted by the inverse of the rest of Σ.
import { StagedRows } from "../../../numerics/kernels/staged-rows";
import { invertPart, type Square } from "../../../numerics/linear-algebra/small-matrices";
import {
  addScaled,
  type Columns,
  dot,
  range,
  startsOf,
  sum,
  triangular,
  zeroColumns,
} from "../../../numerics/vectors";
import type { Group } from "./compression";
import { Gaps, productAt } from "./gaps";

/** Residuals that the other equations' explain to within this share of their variance are redundant. */
const REDUNDANT = 1e-11;
/** Above this share, Σ⁻¹ has digits to spare, and the inverse of a part is found from it. */
const WELL_CONDITIONED = 1e-5;
/** Products are taken over so many rows at a time. A power of two would crowd their weights out of the cache. */
const BLOCK = 248;

type Rows = Pick<Group, "equations" | "absent" | "from" | "to">;

/** Stands in for the inverse of a part of Σ that is not positive definite at the `redundant` equation. */
export type Fallback = (redundant: number, equations: readonly number[]) => Square;

export class Weighting {
  private readonly groups: readonly Rows[];
  private readonly covariance: Square;
  private readonly fallback: Fallback;
  private readonly diagonal: boolean;
  private readonly whole?: Float64Array;
  private readonly inverse: Float64Array;

  constructor(groups: readonly Rows[], covariance: Square, fallback: Fallback) {
    const equations = range(covariance.length);
    const whole = invertPart(covariance, equations, WELL_CONDITIONED);
    this.diagonal = covariance.every((row, i) => row.every((value, j) => i === j || value === 0));
    // A column is 0 on the rows that its equation lacks, so uncorrelated equations need no groups.
    this.groups = this.diagonal
      ? [{ equations, absent: [], from: 0, to: groups[groups.length - 1].to }]
      : groups;
    this.covariance = covariance;
    this.fallback = fallback;
    this.whole = typeof whole === "number" ? undefined : Float64Array.from(whole.inverse.flat());
    this.inverse = new Float64Array(equations.length ** 2);
  }

  /** The weighted vector, with a column for each equation as it is given. */
  times(vectors: Columns): Float64Array[] {
    const size = vectors.length;
    const weighted = zeroColumns(size, vectors[0].length);
    const { whole, diagonal } = this;
    if (whole && diagonal) {
      weighted.forEach((column, i) => addScaled(column, whole[i * size + i], vectors[i]));
      return weighted;
    }
    // Σ⁻¹ times a row whose gaps hold their means is the inverse of its own part times the row.
    const gaps = new Gaps(whole ?? this.inverse);
    for (const group of this.groups) {
      const inverse = whole ?? this.inverseOn(group);
      gaps.open(whole ? group.absent : []);
      for (let at = group.from; at < group.to; at++) {
        gaps.fill(vectors, at);
        for (const i of group.equations) weighted[i][at] = productAt(inverse, i * size, gaps.row, size);
      }
    }
    return weighted;
  }

  /** The quadratic form v'(Σ⁻¹ ⊗ I)v. */
  squares(vectors: Columns): number {
    return sum(this.times(vectors).map((weighted, i) => dot(weighted, vectors[i])));
  }

  /** The rows of L'(Σ⁻¹ ⊗ I)R, where each equation has its block of columns. Without R it is L, and the result has only its lower triangle. */
  products(left: readonly Columns[], right: readonly Columns[] = left): Float64Array[] {
    const { groups, diagonal } = this;
    const size = left.length;
    const [rows, columns] = [left, right].map((blocks) => startsOf(blocks.map(({ length }) => length)));
    const total = zeroColumns(rows[size], columns[size]);
    const weights = new Float64Array(((size * (size + 1)) / 2) * BLOCK);
    const end = groups[groups.length - 1].to;
    for (let from = 0, next = 0; from < end; from += BLOCK) {
      const to = Math.min(from + BLOCK, end);
      let inverse = this.inverseOn(groups[next]);
      for (let at = from; at < to && !(diagonal && from > 0); at++) {
        while (at >= groups[next].to) inverse = this.inverseOn(groups[++next]);
        for (let i = 0, place = at - from; i < size; i++) {
          for (let j = 0; j <= i; j++, place += BLOCK) weights[place] = inverse[i * size + j];
        }
      }
      const block = new StagedRows(from, to);
      const [lefts, rights] = [left, right].map((blocks) => blocks.map((each) => block.stage(each)));
      for (let i = 0; i < size; i++) {
        for (let j = diagonal ? i : 0; j < (diagonal || left === right ? i + 1 : size); j++) {
          const sums = block.crossProducts(
            lefts[i],
            rights[j],
            0,
            weights.subarray(triangular(i, j) * BLOCK),
          );
          for (let a = rows[i], at = 0; a < rows[i + 1]; a++) {
            for (let b = columns[j]; b < columns[j + 1]; b++) total[a][b] += sums[at++];
          }
        }
      }
    }
    return total;
  }

  /** The inverse of a group's part of Σ, by rows and padded with zeros. It is valid until the next call. */
  private inverseOn({ equations, absent }: Rows): Float64Array {
    const { whole, inverse, covariance } = this;
    const size = covariance.length;
    if (!whole) {
      const part = invertPart(covariance, equations, REDUNDANT);
      inverse.set((typeof part === "number" ? this.fallback(part, equations) : part.inverse).flat());
      return inverse;
    }
    // Each absent equation is swept out of Σ⁻¹, which costs far less than a new inverse.
    inverse.set(whole);
    for (const m of absent) {
      for (let i = 0; i < size; i++) {
        const multiple = inverse[i * size + m] / inverse[m * size + m];
        if (i === m || multiple === 0) continue;
        for (let j = 0; j < size; j++) inverse[i * size + j] -= multiple * inverse[m * size + j];
        inverse[i * size + m] = 0;
      }
      inverse.fill(0, m * size, (m + 1) * size);
    }
    return inverse;
  }
}
