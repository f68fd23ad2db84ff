// What each kind of model says about rows whose responses are known. Inference lays it out.
import type { NewRows } from "../../formula/rows/new-rows";
import type { SparseVector } from "../../numerics/sparse/sparse-vector";
import { standardNormalCdf } from "../../numerics/special/probability";
import { type ErrorCell, type Estimate, finiteOr, isError } from "../../table/cell";

export interface RowColumns {
  labels: string[];
  /** The values of one row. `uniforms` has a draw for each column of quantile residuals. */
  at(row: number, uniforms?: Float64Array): Estimate[] | ErrorCell;
}

/** One response on one row, beside what the model expects of it. */
export interface Outcome {
  /** The observed value, or on a censored row a typical value within its bounds. */
  value: number;
  /** The bounds of a censored row, which other rows lack. An open end is infinite. */
  bounds?: [lower: number, upper: number];
  fitted: Estimate;
  /** How many observations the row stands for. */
  weight: number;
  /** Set where `value` is a share of trials that `weight` does not count. */
  trials?: number;
  /** Set where `value` is a share of trials that `weight` does count, as it does for categories. */
  countedTrials?: number;
  /** What a quantile or expectile regression minimises, on this row. */
  loss?: number;
  /** The fitted P(Y ≤ y), on the scale of `value`. */
  cdf: (y: number) => number;
  /** The fitted log-density of the whole observation, for one unit of the row's weight. */
  logDensity: () => number;
}

export interface RowDiagnostics {
  rows: NewRows;
  /** A row's outcomes, in the columns of the response residuals. */
  outcomes(row: number): (Outcome | ErrorCell)[];
  residuals: Record<"response" | "pearson" | "studentized" | "quantile", RowColumns>;
  leverages: RowColumns;
  cooks: RowColumns;
  /** A row's influence on each coefficient, in the summary's order. */
  influence(row: number, weighted: boolean): ArrayLike<number> | ErrorCell;
  /** What the ordinary covariance multiplies to give the influence. A model that can eliminate a factor has it. */
  score?(row: number, weighted: boolean): SparseVector | ErrorCell;
}

/** Residuals of linear equations, times a factor. */
export function scaledResiduals(
  labels: string[],
  residualsAt: (row: number) => Estimate[] | ErrorCell,
  factor: (row: number, response: number) => number,
): RowColumns {
  const reason = "The fit is exact, so residuals cannot be standardised.";
  return ofResiduals(labels, residualsAt, (value, row, response) =>
    finiteOr(value * factor(row, response), reason),
  );
}

/** A measure of each residual that there is. */
export function ofResiduals(
  labels: string[],
  residualsAt: (row: number) => Estimate[] | ErrorCell,
  measure: (residual: number, row: number, response: number) => Estimate,
): RowColumns {
  return {
    labels,
    at(row) {
      const residuals = residualsAt(row);
      return isError(residuals)
        ? residuals
        : residuals.map((value, response) => (isError(value) ? value : measure(value, row, response)));
    },
  };
}

/** Outcomes with normal errors. */
export function normalOutcomes(
  residualsAt: (row: number) => Estimate[] | ErrorCell,
  valueAt: (row: number, response: number) => number,
  deviationAt: (row: number, response: number) => number,
): RowDiagnostics["outcomes"] {
  return (row) =>
    [residualsAt(row)].flat().map((residual, response) => {
      if (isError(residual)) return residual;
      const [value, deviation] = [valueAt(row, response), deviationAt(row, response)];
      const fitted = value - residual;
      return {
        value,
        fitted,
        weight: 1,
        cdf: (y) => standardNormalCdf((y - fitted) / deviation),
        logDensity: () => -((residual / deviation) ** 2 + Math.log(2 * Math.PI)) / 2 - Math.log(deviation),
      };
    });
}
