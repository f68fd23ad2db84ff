// What a model says of new observations beyond their intervals: their probabilities, and how they add up.
import type { NewRows } from "../../formula/rows/new-rows";
import type { SparseVector } from "../../numerics/sparse/sparse-vector";
import type { ErrorCell, Estimate } from "../../table/cell";

/** The distribution of each new observation, whose quantiles are the limits of its prediction interval. */
export interface Predictive {
  responses: string[];
  /** Words that end a header, such as " (trials=5)". */
  suffix: string;
  rows: NewRows;
  /** The values are successes as a proportion of the trials. */
  proportions?: boolean;
  /** Each response's categories, if it has any. The first has the value `first`, and the others count up from it. */
  categories?: { labels: string[][]; first: number; ordered: boolean };
  /** For a row, the probability that a response lies within two limits, both included. A limit may be infinite. */
  at(row: number): ((response: number, lower: number, upper: number) => Estimate) | ErrorCell;
}

/** The distribution of one outcome when the parameters are known. */
export interface Outcome {
  mean(): number;
  /** With `paired`, it is no quantile but a draw from two uniform numbers. */
  quantile(probability: number, other?: number): number;
  /** The outcome is the sum of two dependent responses. */
  paired?: boolean;
  /** A draw that is quicker than the quantile of `probability`, and may use further uniform numbers. */
  draw?(probability: number, uniform: () => number): number;
  /** An outcome that is a whole number gives this too. */
  cdf?(count: number): number;
}

/** What a group that the training data lack adds to a mean, as multiples of independent standard normal errors. */
export interface NewGroupError {
  /** The column that names the groups, or for nested groups their columns joined by colons. */
  grouping: string;
  errors: number[];
}

/** One row's part in a total. Rows are independent, but for the errors that they share. */
export interface Summand {
  /** The first-order error of the mean, as multiples of independent standard normal errors that all rows share. */
  error: SparseVector;
  newGroups: NewGroupError[];
  /** The outcome where the errors change its mean by `change`, to first order. It is valid until the next call. */
  given(change: number): Outcome;
  /** The least and the greatest outcome. */
  ends: readonly number[];
  /** Set where the outcome is normal: its standard deviation about its true mean. */
  deviation?: number;
  /** The row's own prediction limits, which are those of a total of this row alone. */
  limits?(level: number): number[];
  /** Why a total with this row has no limits. */
  noLimits?: ErrorCell;
}

/** Names a row's group in one grouping. Rows with the same name share the effect of a new group. */
export type GroupNamer = (grouping: string, row: number) => string;

/** New rows, ready to be added up. A total out of trials counts the successes, and one of categories counts each. */
export interface Summands {
  labels: string[];
  suffix: string;
  rows: NewRows;
  at(row: number): (Summand | ErrorCell)[] | ErrorCell;
  /** The normal score at which a total's limits lie. It exceeds the level's own, since the spread is estimated. */
  criticalScore(level: number, column: number, rows: readonly number[], groupOf: GroupNamer): number;
  /** The same rows with their responses added together, where the model gives the distribution of that sum. */
  combined?(): Summands;
}
