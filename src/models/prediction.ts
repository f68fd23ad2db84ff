import type { NewRows } from "../formula/rows/new-rows";
import { percent } from "./model";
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
  /**
   * Where a result has categories, their labels by row and column. `rows` then holds a category's position from 1,
   * or the size of a set of them.
   */
  texts?: (string | undefined)[][];
}

export type Value = Estimate | { number: number; text: string };

export function predictRows(
  rows: NewRows,
  labels: string[],
  predict: (row: number) => Value[] | ErrorCell,
): Prediction {
  const texts: (string | undefined)[][] = [];
  const predicted = Array.from({ length: rows.count }, (_, row) => {
    if (rows.blank.has(row)) return null;
    const problem = rows.problems.get(row);
    const result = problem === undefined ? predict(row) : notAvailable(problem);
    if (isError(result)) return labels.map(() => result);
    return result.map((value, column) => {
      if (typeof value === "number" || isError(value)) return value;
      (texts[row] ??= [])[column] = value.text;
      return value.number;
    });
  });
  return { labels, rows: predicted, rowsAbove: rows.rowsAbove, ...(texts.length > 0 && { texts }) };
}

export function limitLabel(response: string, end: "lower" | "upper", level: number): string {
  return `${response} ${end} ${percent(level)}`;
}
