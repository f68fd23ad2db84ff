// The numbers that a family's mathematics is given: one row's, or a whole sample's.
import type { Columns } from "../../numerics/vectors";

export type Values = readonly number[];

/** What is known about a row besides its response and parameters. */
export interface Context {
  /** 1 - parameter, computed by the link so that a probability near 1 keeps its digits. */
  complements: Values;
  trials: number;
  /** The columns of form2, for a family whose parameters are their coefficients. */
  regressors?: Values;
}

/** A function of one row's parameters, such as its mean. */
export type Quantity = (parameters: Values, context: Context) => number;

/** One response's training rows. */
export interface Sample {
  name: string;
  /** One for a univariate distribution, then any censoring bounds. For categories, the counts of each. */
  columns: Columns;
  weights: Float64Array;
  trials?: Float64Array;
  regressors?: Columns;
}

/** Starting values: for each parameter, one value for all rows or a value for each. */
export type Start = (number | Float64Array)[];

/** One parameter's start, with a function applied to its one value or to each row's. */
export function mapStart(start: Start[number], change: (value: number) => number): Start[number] {
  return typeof start === "number" ? change(start) : start.map(change);
}

/** Counts that come out of arithmetic, such as a proportion times its trials, carry rounding. */
export function roundCount(value: number): number {
  const rounded = Math.round(value);
  return Math.abs(value - rounded) <= 1e-9 * Math.min(Math.max(1, Math.abs(rounded)), 1e4) ? rounded : NaN;
}

export function areWhole(values: Float64Array): boolean {
  for (let row = 0; row < values.length; row++) if (Math.floor(values[row]) !== values[row]) return false;
  return true;
}
