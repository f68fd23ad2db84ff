// The table that every prediction is given in, and what may be asked of an interval.
import type { ResponseScales } from "../../formula/response/response-scale";
import type { NewRows } from "../../formula/rows/new-rows";
import { choose } from "../../names";
import { type ErrorCell, type Estimate, isError, notAvailable } from "../../table/cell";
import type { Heading } from "./heading";

export const INTERVALS = ["prediction", "confidence"] as const;

export type IntervalKind = (typeof INTERVALS)[number];

export const CONFIDENCE_METHODS = ["corrected", "wald"] as const;

export type ConfidenceMethod = (typeof CONFIDENCE_METHODS)[number];

/** The options of a prediction that only some kinds of model take. */
export interface PredictionOptions {
  /** Except for a VGLM, each new row's weight: a column of the new data, or a calculation. */
  weights?: string;
  /** For a binomial, each new row's number of trials, given in the same way. */
  trials?: string;
  /** For a system, one equation's label or number. The new data then need only its columns. */
  equation?: string;
  /** For a system, intervals use the whole system's degrees of freedom. The default is the fit's. */
  useDfSys?: boolean;
  /** For a VGLM's confidence interval, "wald" leaves out the correction for an estimated scale. */
  method?: ConfidenceMethod;
  /** For a meta-analysis of logarithms, gives the fit and its limits as ratios. */
  exp?: boolean;
}

export interface IntervalRequest extends PredictionOptions {
  interval: IntervalKind;
  /** The level of each interval, as a fraction. */
  level: number;
  /** The level that is to hold for all the intervals of a row at once, if `level` is its share by Bonferroni's rule. */
  jointLevel?: number;
  /** The level as the header gives it, such as "95%" or "95% jointly". */
  levelLabel: string;
  /** The responses that will be carried back to their columns' units, whose fit is then the median. */
  scales?: ResponseScales;
}

/** A table with one row for each new row. */
export interface Prediction {
  labels: string[];
  /** What each column holds, where that is known. */
  headings?: (Heading | undefined)[];
  /** The values of each row, or null for a blank row. A value that cannot be given is an error with the reason. */
  rows: (Estimate[] | null)[];
  /** How many rows of the new data lie above the first new row: titles, then the header. */
  rowsAbove: number;
  /**
   * The labels of any categories in the result, by row and column. `rows` then holds a category's position from 1, or
   * the size of a set of them.
   */
  texts?: (string | undefined)[][];
}

export type Value = Estimate | { number: number; text: string };

export function predictRows(
  rows: NewRows,
  columns: readonly (string | Heading)[],
  predict: (row: number) => Value[] | ErrorCell,
): Prediction {
  const labels = columns.map((column) => (typeof column === "string" ? column : column.label));
  const headings = columns.map((column) => (typeof column === "string" ? undefined : column));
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
  return { labels, headings, rows: predicted, rowsAbove: rows.rowsAbove, ...(texts.length > 0 && { texts }) };
}

export function findEquation(given: string, labels: readonly string[]): number {
  const numbered = !labels.includes(given) && labels[Number(given) - 1] !== undefined;
  return numbered ? Number(given) - 1 : labels.indexOf(choose(given, labels, "equation"));
}
