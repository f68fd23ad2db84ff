import type { NewRows } from "../formula/new-rows";
import { percent } from "../models/model";
import { type ErrorCell, type Estimate, isError, notAvailable } from "../table/cell";

export const INTERVALS = ["prediction", "confidence"] as const;

export type IntervalKind = (typeof INTERVALS)[number];

/** A table with one row for each new row. */
export interface Prediction {
  labels: string[];
  /** Null for a blank row. A value that cannot be given is an error with the reason. */
  rows: (Estimate[] | null)[];
  /** How many rows of the new data lie above the first new row: titles, then the header. */
  rowsAbove: number;
}

export const TOO_LARGE = "The result is too large to hold. The row is too far from the training data.";

export function predictRows(
  rows: NewRows,
  labels: string[],
  predict: (row: number) => Estimate[] | ErrorCell,
): Prediction {
  const predicted = Array.from({ length: rows.count }, (_, row) => {
    if (rows.blank.has(row)) return null;
    const problem = rows.problems.get(row);
    const result = problem === undefined ? predict(row) : notAvailable(problem);
    return isError(result) ? labels.map(() => result) : result;
  });
  return { labels, rows: predicted, rowsAbove: rows.rowsAbove };
}

export function limitLabel(response: string, end: "lower" | "upper", level: number): string {
  return `${response} ${end} ${percent(level)}`;
}
