import { refuse } from "../errors";
import { fittedOf, type Model } from "../models/any-model";
import type { Outcome } from "../models/contract/row-diagnostics";
import { range, sum } from "../numerics/vectors";
import { type Grid, isError } from "../table/cell";
import { drawable, evenlySpaced } from "./chart";

const MOST_AVERAGED = 1000;

export interface RowOutcome extends Outcome {
  /** The row's position, counted from the first row of data. */
  row: number;
}

/** The observed and fitted values of one response or category, on the usable rows of the data. */
export function outcomesOf(model: Model, data: Grid, column: number): RowOutcome[] {
  const { rows, outcomes } = fittedOf(model).diagnostics(data);
  const found = range(rows.count).flatMap((row) => {
    const outcome = rows.blank.has(row) || rows.problems.has(row) ? undefined : outcomes(row)[column];
    return !outcome || isError(outcome) ? [] : [{ ...outcome, row }];
  });
  const [problem = ""] = rows.problems.values();
  return found.length > 0 ? found : refuse(`No row of the data can be drawn. ${problem}`);
}

export function average(outcomes: readonly Outcome[], measure: (outcome: Outcome) => number): number {
  return sum(outcomes.map((each) => each.weight * measure(each))) / sum(outcomes.map(({ weight }) => weight));
}

/** The fitted P(Y ≤ y), averaged over at most 1,000 rows that are evenly spaced in their fitted values. */
export function averageCdf(outcomes: readonly Outcome[]): (y: number) => number {
  const averaged = evenlySpaced(
    [...outcomes].sort((a, b) => drawable(a.fitted) - drawable(b.fitted)),
    MOST_AVERAGED,
  );
  return (y) => average(averaged, ({ cdf }) => cdf(y));
}
