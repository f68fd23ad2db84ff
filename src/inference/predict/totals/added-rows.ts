// Which new rows go into each total, and which of them share a new group.
import { quote, refuse } from "../../../errors";

import type { NewRows } from "../../../formula/rows/new-rows";
import type { GroupNamer } from "../../../models/prediction/predictive";
import { nameKey } from "../../../names";
import { range } from "../../../numerics/vectors";
import { type Cell, cellText, isError, isMissing } from "../../../table/cell";
import { sortLabels } from "../../../table/label-order";
import { hasColumn, rowLabel, type Table } from "../../../table/table";
import { cellsOf } from "../new-cells";

/** All the rows down to the last filled one. A blank row among them may be one whose predictors are missing. */
export function addedRows({ count, blank }: NewRows, table: Table): number[] {
  const filled = range(count).filter((row) => !blank.has(row));
  if (filled.length === 0) refuse("The new data have no rows to add up. Put the values under their names.");
  const gap = filled.findIndex((row, position) => row !== position);
  if (gap >= 0) {
    refuse(
      `The total would leave out ${rowLabel(table, gap)}, which is blank. Fill it in or delete it.`,
      "#N/A",
    );
  }
  return filled;
}

/** The rows of each category of a column, in sorted order, and last those without a category. */
export function rowsByCategory(
  table: Table,
  by: string,
  rows: readonly number[],
): { category: Cell; rows: number[] }[] {
  const cells = cellsOf(table, by);
  const parts = new Map<string, { category: Cell; rows: number[] }>();
  for (const row of rows) {
    const category = cells[row];
    if (isError(category) && !isMissing(category)) {
      refuse(`${quote(by)} is ${category.code} in ${rowLabel(table, row)}. Correct that cell.`);
    }
    const key = keyOf(category);
    if (!parts.get(key)?.rows.push(row)) parts.set(key, { category: key ? category : null, rows: [row] });
  }
  const keys = sortLabels([...parts.keys()].filter(Boolean));
  return [...keys, ""].flatMap((key) => parts.get(key) ?? []);
}

/** A row that names no group is taken for the only row of its group. */
export function groupNamer(table: Table): GroupNamer {
  const known = new Map<string, string[][]>();
  const columnsOf = (grouping: string): string[][] =>
    (hasColumn(table, grouping) ? [grouping] : grouping.split(":")).map((name) =>
      hasColumn(table, name) ? cellsOf(table, name).map(keyOf) : [],
    );
  return (grouping, row) => {
    const columns = known.get(grouping) ?? columnsOf(grouping);
    known.set(grouping, columns);
    const keys = columns.map((column) => column[row]);
    return keys.every(Boolean) ? JSON.stringify(keys) : String(row);
  };
}

function keyOf(cell: Cell): string {
  return cell === null || isError(cell) ? "" : nameKey(cellText(cell));
}
