import { listed, quote, refuse } from "../../errors";
import { independentOf } from "../../formula/syntax/linear-equations";
import { columnRank, leastSquares } from "../../numerics/linear-algebra/least-squares";
import { dot, range, startsOf, unitVector } from "../../numerics/vectors";
import type { Block } from "../joint-equations";
import { restrictionEquations } from "./given-restrictions";

export interface Restrictions {
  /** Independent rows of C·γ = values. */
  rows: Float64Array[];
  values: number[];
  /** The number of restrictions that lie wholly within each equation. */
  within: number[];
  /** The coefficients that they leave no freedom, with their values. */
  fixed: [index: number, value: number][];
}

/** Reads the restrictions, in which `names` are those of all the coefficients. `pooled` counts the equations of a pooled panel. */
export function readRestrictions(
  texts: readonly string[],
  pooled: number,
  names: readonly string[],
  blocks: readonly Block[],
): Restrictions {
  const given = restrictionEquations(texts, names, pooled);
  if (given.length === 0) return { rows: [], values: [], within: blocks.map(() => 0), fixed: [] };
  const starts = startsOf(blocks.map(({ width }) => width));
  const aliased = blocks.flatMap(({ aliases }, equation) =>
    aliases.map(({ column }) => starts[equation] + column),
  );
  if (pooled > 0 && aliased.length > 0) {
    refuse(
      `With pooled=TRUE every term must vary within each unit, and ${quote(names[aliased[0]])} does not. Remove it, or use MLM.FIT, where the units can have intercepts of their own.`,
    );
  }
  for (const { text: written, multiples } of given) {
    const collinear = aliased.filter((index) => multiples[index] !== 0).map((index) => names[index]);
    if (collinear.length > 0) {
      refuse(
        `The restriction ${quote(written)} names ${listed(collinear)}, which is collinear with earlier terms and not estimated. Remove one of them.`,
      );
    }
  }
  // Pooling alone makes independent restrictions, each across two equations, which saves many factorisations.
  const tiesAlone = texts.length === 0;
  const kept = tiesAlone ? given : independentOf(given, "restriction");
  if (kept.length >= names.length - aliased.length) {
    refuse("The restrictions fix every coefficient, which leaves nothing to estimate. Remove one.");
  }

  const multiples = kept.map((each) => each.multiples);
  /** The restrictions that can be combined to involve only the coefficients from one position up to another. */
  const confined = (from: number, to: number): number =>
    tiesAlone ? 0 : kept.length - columnRank(multiples.map((row) => row.slice().fill(0, from, to)));
  const inGamma = (row: Float64Array): Float64Array =>
    Float64Array.from(
      blocks.flatMap(({ inverse }, equation) =>
        inverse.map((column) => dot(column, row.subarray(starts[equation]))),
      ),
    );
  return {
    rows: multiples.map(inGamma),
    values: kept.map(({ value }) => value),
    within: blocks.map((_, equation) => confined(starts[equation], starts[equation + 1])),
    fixed: range(names.length)
      .filter((index) => multiples.some((row) => row[index] !== 0) && confined(index, index + 1) > 0)
      .map((index) => {
        const [{ coefficients }] = leastSquares(multiples, [unitVector(names.length, index)]).responses;
        return [
          index,
          dot(
            Float64Array.from(kept, ({ value }) => value),
            coefficients,
          ),
        ];
      }),
  };
}
