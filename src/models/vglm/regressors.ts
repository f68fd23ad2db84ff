// The design columns that a family's mean reads directly, as that of normal.vcm reads the terms of form2.
import { designColumns } from "../../formula/design/design";
import { entryOf, type SparseVector } from "../../numerics/sparse/sparse-vector";
import type { VglmModel } from "./model";

/** The names that a family gives its parameters by: those of its regressors, or else the response's categories. */
export function parameterLabels({
  design,
  regressors,
  categories,
}: Pick<VglmModel, "design" | "regressors" | "categories">): string[] {
  return regressors.length > 0
    ? regressors.map((column) => designColumns(design)[column].name)
    : categories[0];
}

/** The regressors' values on one row of the design. Undefined for a family that has none. */
export function regressorsIn({ regressors }: VglmModel, row: SparseVector): number[] | undefined {
  return regressors.length > 0 ? regressors.map((column) => entryOf(row, column)) : undefined;
}

/** The regressors' means, except that a regressor at 0 would hide its coefficient. */
export function typicalRegressors({ regressors, columnMeans }: VglmModel): number[] {
  return regressors.map((column) => columnMeans[column] || 1);
}

/** Whether a shift of the linear predictors moves the coefficient of a regressor after the first, so making a new column. */
export function multipliesRegressor({ regressors }: VglmModel, shift: readonly number[]): boolean {
  return shift.slice(1, regressors.length).some((entry) => entry !== 0);
}
