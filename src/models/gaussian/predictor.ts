// Predictions whose errors are normal or t. A model gives these moments; inference turns them into intervals.
import type { NewRows } from "../../formula/rows/new-rows";
import type { NewWeights } from "../../formula/rows/new-weights";
import type { ErrorCell } from "../../table/cell";
import type { GroupNamer, NewGroupError } from "../prediction/predictive";

/**
 * The means and errors of one row's predictions. Each list has an entry for each response, which is NaN where the model
 * has no estimate of the error.
 */
export interface Moments {
  /** Why a response has no prediction on this row, where the others may. */
  problems?: (ErrorCell | undefined)[];
  fit: number[];
  /** The standard error of the estimated mean. It costs more than the rest, so it waits to be asked for. */
  fitError(response: number): number;
  /** The standard deviation of a new observation about the true mean. */
  residualError: number[];
  /** The error vector of an estimated mean that has no problem. Dot products of these are covariances. */
  errorVector(response: number): Float64Array;
  /** The covariance of two new observations about their true means. */
  residual(first: number, second: number): number;
  /** The covariance of two responses' estimated means, or with `observed` of their prediction errors. */
  covariance(first: number, second: number, observed: boolean): number;
  /** Where they differ from row to row: the degrees of freedom of the mean, or with `observed` of a new observation. */
  df?(response: number, observed: boolean): number;
  /** The part of `residualError` that comes from new groups, which the rows of one group share. */
  newGroups?(response: number): NewGroupError[];
}

export interface GaussianPredictor {
  responses: string[];
  /** Each response's degrees of freedom for t quantiles, or Infinity for normal ones. */
  df: number[];
  rows: NewRows;
  /** The new rows' weights, which divide the variance of a new observation. */
  weights?: NewWeights;
  /** Why an error is NaN. */
  noErrorReason: string;
  /** Why a covariance is NaN where both errors are known. */
  noCovarianceReason?: string;
  moments(row: number): Moments | ErrorCell;
  /** Where they differ from `df`: the degrees of freedom of the sum of some rows' new observations. */
  dfOfTotal?(response: number, rows: readonly number[], groupOf: GroupNamer): number;
}

export const WEIGHTLESS = "A row of weight 0 has no finite prediction error.";
