// Reads a column of the new data that is no predictor: limits, or the categories of a total.
import { refuse } from "../../errors";
import { newTable } from "../../formula/rows/new-rows";
import type { FittedModel } from "../../models/contract/fitted-model";
import { findEquation } from "../../models/prediction/prediction";
import { type Cell, type Grid, readCell } from "../../table/cell";
import { NEWDATA } from "../../table/newdata";
import { findColumn, type Table } from "../../table/table";

/** The position of the one equation that is asked for, if one is. */
export function chosenEquation(fitted: FittedModel, equation?: string): number | undefined {
  return equation === undefined ? undefined : findEquation(equation, fitted.outcomes().labels);
}

/** The new data, with the rows that the model predicts. */
export function predictedTable(fitted: FittedModel, newdata: Grid | undefined, equation?: number): Table {
  return newTable(equation === undefined ? fitted.designs : [fitted.designOf(equation)], newdata);
}

export function cellsOf(table: Table, name: string): Cell[] {
  if (table.names.length === 0) {
    refuse("A column can be named only in new data with a header row. Include one.");
  }
  const column = findColumn(table, name, NEWDATA);
  return table.rows.map((row) => readCell(row[column]));
}
