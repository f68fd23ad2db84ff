import { refuse } from "../errors";
import { diagnosticsOf } from "../inference/diagnostics";
import type { Model } from "../models/any-model";
import type { Outcome } from "../models/diagnostics";
import { range } from "../numerics/vectors";
import { type Grid, isError } from "../table/cell";

export interface RowOutcome extends Outcome {
  /** Counted from the first row of data. */
  row: number;
}

/** For each response or category, the usable rows of the data. */
export function outcomesOf(model: Model, data: Grid, column: number): RowOutcome[] {
  const { rows, outcomes } = diagnosticsOf(model, data);
  const found = range(rows.count).flatMap((row) => {
    const outcome = rows.blank.has(row) || rows.problems.has(row) ? undefined : outcomes(row)[column];
    return !outcome || isError(outcome) ? [] : [{ ...outcome, row }];
  });
  const [problem = ""] = rows.problems.values();
  return found.length > 0 ? found : refuse(`No row of the data can be drawn. ${problem}`);
}
