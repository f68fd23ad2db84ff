// The collinear columns of a bordered design. Elimination takes the large factor first, wherever the formula has it,
// yet the column that is named and left out must be the last in the formula's order, as it is in R.
import type { BorderedPattern } from "../bordered/pattern";
import { coefficientsOfBorderColumn, type Elimination } from "./elimination";

/** A combination of columns that is 0, as the multiple of each. `column` has the multiple 1. */
export interface NullVector {
  column: number;
  multiples: Map<number, number>;
}

/** A column with less than this share of a combination is only its rounding. */
const ROUNDING = 1e-14;
/** A column with less than this share is not left out for it, since rounding may have been magnified that much. */
const LEAST_PIVOT = 1e-7;

/** Finds a null vector for each column that the elimination passed over, apart from the `excluded` ones. */
export function nullVectorsOf(
  pattern: BorderedPattern,
  elimination: Elimination,
  responseCount: number,
  excluded: ReadonlySet<number> = new Set(),
): NullVector[] {
  const { border, members } = pattern;
  const { levels, lengths } = elimination;
  const inLevels = levels.flatMap(({ independent, projections }, level) =>
    members[level].flatMap((column, j) => {
      if (independent.includes(j) || excluded.has(column)) return [];
      const multiples = new Map([[column, 1]]);
      projections[j].coefficients.forEach((value, i) =>
        multiples.set(members[level][independent[i]], -value),
      );
      return [{ column, multiples }];
    }),
  );
  const kept = new Set(elimination.border.independent);
  const inBorder = border.slice(0, border.length - responseCount).flatMap((column, j) => {
    if (kept.has(j) || excluded.has(column)) return [];
    const multiples = new Map([[column, 1]]);
    coefficientsOfBorderColumn(pattern, elimination, j).forEach((value, other) => {
      if (Math.abs(value) * lengths[other] > ROUNDING * lengths[column]) multiples.set(other, -value);
    });
    return [{ column, multiples }];
  });
  return [...inLevels, ...(levels.length > 0 && excluded.size === 0 ? echelon(inBorder, lengths) : inBorder)];
}

/** Gaussian elimination from the last column backwards, which gives each vector a last column of its own. */
function echelon(vectors: readonly NullVector[], lengths: Float64Array): NullVector[] {
  const byPivot = new Map<number, NullVector>();
  for (const { column, multiples } of vectors) {
    for (;;) {
      const pivot = lastColumn(multiples, lengths) ?? column;
      const value = multiples.get(pivot) ?? 1;
      const earlier = byPivot.get(pivot);
      if (!earlier) {
        for (const [other, multiple] of multiples) multiples.set(other, multiple / value);
        byPivot.set(pivot, { column: pivot, multiples });
        break;
      }
      for (const [other, multiple] of earlier.multiples) {
        multiples.set(other, (multiples.get(other) ?? 0) - value * multiple);
      }
      multiples.delete(pivot);
    }
  }
  return [...byPivot.values()];
}

/** The last column with more than a negligible part in a combination, or undefined if it is all zeros. */
function lastColumn(multiples: ReadonlyMap<number, number>, lengths: Float64Array): number | undefined {
  const sizes = Array.from(multiples, ([column, multiple]) => [column, Math.abs(multiple) * lengths[column]]);
  const largest = sizes.reduce((most, [, size]) => Math.max(most, size), 0);
  const last = sizes.reduce(
    (most, [column, size]) => (size > LEAST_PIVOT * largest ? Math.max(most, column) : most),
    -1,
  );
  return last < 0 ? undefined : last;
}
