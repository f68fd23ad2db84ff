// What each kind of model supplies so that its effects can be averaged over rows.
import type { HeldRows } from "../../formula/rows/held-rows";
import type { NewRows, ReplayedDesign } from "../../formula/rows/new-rows";
import type { ErrorCell } from "../../table/cell";
import type { AveragedRows } from "./averaged-rows";

export interface Effect {
  estimate: number;
  /** Exactly 0 where the effect does not depend on any estimate. */
  error: number | ErrorCell;
  /** The effect's degrees of freedom, where they are not those of its response. */
  df?: number;
}

/** Multiples of the average means under some settings of the predictors, each given by its position. */
export type Multiples = readonly (readonly [setting: number, multiple: number])[];

/** Adds up multiples of one label's average means. The error allows for their covariance. */
export type MeanCombiner = (multiples: Multiples) => Effect | ErrorCell;

/** Each argument has an entry for each of the model's designs, and each list of effects one for each label. */
export interface Averager {
  rows: AveragedRows;
  labels: string[];
  df: number[];
  /** For each category after the first, the change from the first. */
  contrasts(held: HeldRows[]): (Effect | ErrorCell)[][];
  /** For each label, its mean averaged over the rows under each of the held settings. */
  means(held: HeldRows[]): MeanCombiner[];
  slope(rows: NewRows[], derivatives: ReplayedDesign[]): (Effect | ErrorCell)[];
}

/** The first reason why a row that has a share in the average cannot be used. */
export function firstProblem(
  designs: readonly Pick<ReplayedDesign, "problems">[],
  shares: Float64Array,
): string | undefined {
  for (const { problems } of designs) {
    for (const [row, problem] of problems) if (shares[row] > 0) return problem;
  }
  return undefined;
}
