// The design columns that a family's mean reads directly, as that of normal.vcm reads the terms of form2.
import { quote } from "../../errors";
import type { Family } from "../../families/call/family";
import { designColumns } from "../../formula/design/design";
import type { ReplayedDesign } from "../../formula/rows/new-rows";
import { columnOf, type DesignMatrix } from "../../numerics/sparse/design-matrix";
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

/** The rows on which a regressor is too low for the family, each with its refusal. `place` names a row. */
export function regressorFaults(
  { design, regressors }: Pick<VglmModel, "design" | "regressors">,
  { name, definition: { leastRegressor: least = -Infinity } }: Family,
  matrix: DesignMatrix,
  place: (row: number) => string = () => "on this row",
): Map<number, string> {
  const faults = new Map<number, string>();
  for (const column of regressors) {
    const label = quote(designColumns(design)[column].name);
    columnOf(matrix, column).forEach((value, row) => {
      if (value < least) {
        faults.set(
          row,
          `${label} is ${value} ${place(row)}, but ${name} needs values from ${least} up. Correct it.`,
        );
      }
    });
  }
  return faults;
}

/** Adds those refusals to the problems of new rows. */
export function noteRegressorFaults(
  model: VglmModel,
  family: Family,
  { matrix, problems }: ReplayedDesign,
): void {
  regressorFaults(model, family, matrix).forEach((fault, row) =>
    problems.set(row, problems.get(row) ?? fault),
  );
}

/** The regressors' means, except that a regressor at 0 would hide its coefficient. */
export function typicalRegressors({ regressors, columnMeans }: VglmModel): number[] {
  return regressors.map((column) => columnMeans[column] || 1);
}

/** Whether a shift of the linear predictors moves the coefficient of a regressor after the first, so making a new column. */
export function multipliesRegressor({ regressors }: VglmModel, shift: readonly number[]): boolean {
  return shift.slice(1, regressors.length).some((entry) => entry !== 0);
}
