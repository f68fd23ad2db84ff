// What each kind of model says about rows whose responses are known. Inference lays it out.
import type { NewRows } from "../formula/new-rows";
import { type ErrorCell, type Estimate, finiteOr, isError } from "../table/cell";

export interface ResidualColumns {
  labels: string[];
  /** `uniforms` has a draw for each column. */
  at(row: number, uniforms: Float64Array): Estimate[] | ErrorCell;
}

export interface RowDiagnostics {
  rows: NewRows;
  residuals: Record<"response" | "pearson" | "quantile", ResidualColumns>;
  /** For each coefficient, in the summary's order. */
  influence(row: number, weighted: boolean): ArrayLike<number> | ErrorCell;
}

/** Residuals of linear equations, times a factor. */
export function scaledResiduals(
  labels: string[],
  residualsAt: (row: number) => Estimate[] | ErrorCell,
  factor: (row: number, response: number) => number,
): ResidualColumns {
  const reason = "The fit is exact, so residuals cannot be standardised.";
  return {
    labels,
    at(row) {
      const residuals = residualsAt(row);
      if (isError(residuals)) return residuals;
      return residuals.map((value, response) =>
        isError(value) ? value : finiteOr(value * factor(row, response), reason),
      );
    },
  };
}
