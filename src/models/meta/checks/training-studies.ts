// The studies that a meta-analysis was fitted to, read again from its data for the checks that refit it.
import { refuse } from "../../../errors";
import { expandedColumns } from "../../../formula/design/build-matrix";
import { offsetAt } from "../../../formula/rows/new-rows";
import { select } from "../../../numerics/vectors";
import { type Grid, isError } from "../../../table/cell";
import type { Table } from "../../../table/table";
import { fixedEffects, poolOf, type StudyTable } from "../estimation/estimate";
import { groupReader } from "../group-term";
import type { MetaModel } from "../model";
import { KnownStudies } from "../studies";

export interface TrainingStudies {
  /** The studies' positions among the rows of data. */
  rows: number[];
  table: Table;
  /** The numbers of the studies at these rows, under the model's frozen design. */
  tableOf(rows: readonly number[]): StudyTable;
}

/** Refuses other data than the fit's. Their order is free, since the count and Cochran's Q do not depend on it. */
export function trainingStudies(model: MetaModel, data: Grid): TrainingStudies {
  const studies = new KnownStudies(model, data);
  const within = new Map(studies.usable().map(({ row, known }) => [row, known.within]));
  const rows = [...within.keys()];
  if (rows.length !== model.rowsUsed) {
    refuse(
      `The data have ${rows.length} usable studies, and the model was fitted to ${model.rowsUsed}. Give the range that META.FIT was given.`,
    );
  }
  const predictors = expandedColumns(studies.rows.matrix);
  const groupAt = model.groups && groupReader(studies.table, model.groups.column);
  const tableOf = (kept: readonly number[]): StudyTable => ({
    predictors: predictors.map((column) => select(column, Int32Array.from(kept))),
    outcomes: model.responses.map((_, j) =>
      Float64Array.from(kept, (row) => studies.valueAt(row, j) - offsetAt(studies.rows, j, row)),
    ),
    within: kept.map((row) => within.get(row) ?? []),
    weights: Float64Array.from(kept, (row) => studies.weightOf(row)),
    groups: groupAt && kept.map(groupAt).map((group) => (isError(group) ? refuse(group.message) : group)),
  });
  const { squares } = fixedEffects(poolOf(tableOf(rows), model.responses));
  if (Math.abs(squares - model.heterogeneity[0].statistic) > 1e-6 * (1 + squares)) {
    refuse(
      "The data's values are not those that the model was fitted to. Give the range that META.FIT was given.",
    );
  }
  return { rows, table: studies.table, tableOf };
}
