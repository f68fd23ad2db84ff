// What each kind of model says about rows whose responses are known. Inference lays it out.
import type { NewRows } from "../formula/new-rows";
import type { ErrorCell, Estimate } from "../table/cell";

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
