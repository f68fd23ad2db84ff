import { counted, listed, refuse } from "../errors";
import { nameKey } from "../names";
import { type Grid, isBlankRow, readCell } from "./cell";
import type { ColumnType } from "./column";
import { findColumn, findHeader, hasColumn, isWord, type Table, tableBelow } from "./table";

/** The columns that a model needs from new rows. */
export interface Layout {
  /** In the order in which the formula first names them. */
  inputs: ColumnType[];
  /** False for a model fitted to ranges without headers. */
  named: boolean;
  /** The training data had the columns in that same order, so position has one meaning. */
  ordered: boolean;
}

export const NEWDATA = "the new data";

/** New rows, with every input under its own name. `rowsAbove` is 0 when there is no header. */
export function alignNewdata(grid: Grid, { inputs, named, ordered }: Layout): Table {
  const names = inputs.map(({ name }) => name);
  const header = findNewHeader(grid, inputs);
  const table = header >= 0 ? tableBelow(grid, header) : { names: [], rows: grid, rowsAbove: 0 };
  if (names.length === 0) return table;
  if (header >= 0 && (named || names.some((name) => hasColumn(table, name)))) {
    for (const name of names) findColumn(table, name, NEWDATA);
    return table;
  }

  const width = grid[0].length;
  if (width !== names.length) {
    refuse(
      `The model needs ${counted(names.length, "column")} (${listed(names)}), but the new data have ${width}. ` +
        (named ? "Select just those columns, or include the header row." : "Select one column for each."),
    );
  }
  if (!ordered) {
    refuse(
      `The new data need a header row: the formula and the training data put ${listed(names)} in different orders.`,
    );
  }
  return { ...table, names };
}

/** A row that names an input, or else a first row of words that cannot be data. */
function findNewHeader(grid: Grid, inputs: readonly ColumnType[]): number {
  const names = inputs.map(({ name }) => name);
  const named = findHeader(grid, names);
  if (named >= 0) return named;
  const first = grid.findIndex((row) => !isBlankRow(row));
  const cells = (grid[first] ?? []).map(readCell).filter((cell) => cell !== null);
  const categories = new Set(inputs.flatMap(({ labels }) => labels.map(nameKey)));
  const isHeader = cells.length > 0 && cells.every((cell) => isWord(cell) && !categories.has(nameKey(cell)));
  return isHeader ? first : -1;
}
