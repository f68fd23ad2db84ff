import { counted, listed, quote, refuse } from "../errors";
import { nameKey } from "../names";
import { type Grid, isBlankRow, isSingle, readCell } from "./cell";
import type { ColumnType } from "./column";
import {
  findColumn,
  findHeader,
  hasColumn,
  isWord,
  rowTexts,
  type Table,
  tableBelow,
  withoutBlankTail,
} from "./table";

/** The columns that a model needs from new rows. */
export interface Layout {
  /** The columns, in the order in which the formula first names them. */
  inputs: ColumnType[];
  /** False for a model fitted to ranges without headers. */
  named: boolean;
  /** The training data had the columns in that same order, so position has one meaning. */
  ordered: boolean;
}

/** So many blank rows come from a whole-column reference, and a result as long could not spill. */
const LONG_TAIL = 10_000;

export const NEWDATA = "the new data";

/** New rows, with every input under its own name. `rowsAbove` is 0 when there is no header. */
export function alignNewdata(given: Grid, { inputs, named, ordered }: Layout, what: string = NEWDATA): Table {
  const filled = withoutBlankTail(given);
  const grid = filled.length > 0 && given.length - filled.length > LONG_TAIL ? filled : given;
  const subject = `T${what.slice(1)}`;
  const names = inputs.map(({ name }) => name);
  const header = findNewHeader(grid, inputs, named);
  const table = header >= 0 ? tableBelow(grid, header) : { names: [], rows: grid, rowsAbove: 0 };
  if (names.length === 0) {
    if (isSingle(grid) && !isBlankRow(grid[0])) {
      refuse(
        `The model has no predictors, and ${quote(rowTexts(grid[0])[0])} is in the place of the new data. Leave that argument empty: (model, , ...).`,
      );
    }
    return table;
  }
  if (table.rows.length === 0) {
    refuse(`${subject} have a header but no rows below it. Put the values under their names.`);
  }
  if (header >= 0 && (named || names.some((name) => hasColumn(table, name)))) {
    for (const name of names) findColumn(table, name, what);
    return table;
  }

  const width = grid[0].length;
  if (width !== names.length) {
    refuse(
      `The model needs ${counted(names.length, "column")} (${listed(names)}), but ${what} have ${width}. ` +
        (named ? "Select just those columns, or include the header row." : "Select one column for each."),
    );
  }
  if (!ordered) {
    refuse(
      `${subject} need a header row: the formula and the training data put ${listed(names)} in different orders.`,
    );
  }
  return { ...table, names };
}

/** A row that names an input, or else a first row of words that cannot be data. -1 if there is none. */
function findNewHeader(grid: Grid, inputs: readonly ColumnType[], named: boolean): number {
  const categories = new Set(inputs.flatMap(({ labels }) => labels.map(nameKey)));
  const first = grid.findIndex((row) => !isBlankRow(row));
  // A name that is also a category, as Treatment often is, heads the data only from the top of several rows.
  const names = inputs.map(({ name }) => name);
  const sure = findHeader(
    grid,
    names.filter((name) => !categories.has(nameKey(name))),
  );
  if (sure >= 0) return sure;
  if (first < 0 || grid.length === 1) return -1;
  const cells = grid[first].map(readCell).filter((cell) => cell !== null);
  if (cells.every(isWord) && findHeader([grid[first]], names) === 0) return first;
  const couldBeUnseen = !named && inputs.length > 0 && inputs.every(({ type }) => type === "text");
  return !couldBeUnseen && cells.every((cell) => isWord(cell) && !categories.has(nameKey(cell))) ? first : -1;
}
