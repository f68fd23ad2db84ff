import { counted, listed, quote, refuse, refuseName } from "../errors";
import { LIMITS } from "../limits";
import { nameKey, proposal, spacelessKey } from "../names";
import { range } from "../numerics/vectors";
import type { Workspace } from "../numerics/workspace";
import { type Cell, cellText, type Grid, isBlankRow, isMissing, readCell } from "./cell";
import { looksLikeDate } from "./dates/text-dates";
import { looksNumeric } from "./reading/text-numbers";

/** A range with its header found. Cells are read only from the columns that a model uses. */
export interface Table {
  /** "" where a column has no header. */
  names: string[];
  /** The rows below the header. */
  rows: Grid;
  /** How many rows of the range lie above `rows`: titles and the header. */
  rowsAbove: number;
  /** The columns that a formula names, which are read together. */
  wanted?: number[];
  /** Lends the columns that are read, during a fit. */
  workspace?: Workspace;
  /** The rows are not the user's, so messages do not point at them. */
  madeUp?: boolean;
}

/** How far down a range the header may be, below titles and blank rows. */
const HEADER_SEARCH_ROWS = 25;

/** A row's place as the user counts it, from the top of the range. */
export function rowPlace(table: Table, row: number): number {
  return table.rowsAbove + row + 1;
}

export function rowLabel(table: Table, row: number): string {
  return `row ${rowPlace(table, row)} of the range`;
}

/** The words "rows 5, 9 of the range", for places that are counted from 1 at its top. */
export function rowsOfRange(places: readonly number[]): string {
  return `row${places.length > 1 ? "s" : ""} ${listed(places, 40)} of the range`;
}

/** The words " in row 5 of the range" for a message, or nothing for a row that was made up. */
export function inRow(table: Table, row: number): string {
  return table.madeUp ? "" : ` in ${rowLabel(table, row)}`;
}

export function rowTexts(row: readonly unknown[]): string[] {
  return Array.from(row, (raw) => cellText(readCell(raw)));
}

/** Text that could head a column: neither a number, a date, a truth value nor a mark for a missing value. */
export function isWord(cell: Cell): cell is string {
  return (
    typeof cell === "string" &&
    !isMissing(cell) &&
    !looksNumeric(cell) &&
    !looksLikeDate(cell) &&
    !/^(true|false)$/i.test(cell)
  );
}

export function tableBelow(grid: Grid, headerRow: number, workspace?: Workspace): Table {
  const rowsAbove = headerRow + 1;
  const rows = workspace?.slice(grid, rowsAbove) ?? grid.slice(rowsAbove);
  return { names: rowTexts(grid[headerRow]), rows, rowsAbove, workspace };
}

/** The row that holds most of the wanted names, or -1. Of equals the fullest wins, since titles are short. */
export function findHeader(grid: Grid, wanted: readonly string[]): number {
  const keys = [...new Set(wanted.map(nameKey))];
  let best = { row: -1, matches: 0, filled: Infinity };
  grid.slice(0, HEADER_SEARCH_ROWS).forEach((cells, row) => {
    const texts = rowTexts(cells).filter((text) => text !== "");
    const present = new Set(texts.map(nameKey));
    const matches = keys.filter((key) => present.has(key)).length;
    const beatsTitle = matches === best.matches && best.filled === 1 && texts.length > 1;
    if (
      matches > best.matches ||
      (beatsTitle && cells.map(readCell).every((cell) => cell === null || isWord(cell)))
    ) {
      best = { row, matches, filled: texts.length };
    }
  });
  return best.row;
}

/** The row of headers from which a text takes most words. It is needed before the text can be parsed. */
export function headersFor(grid: Grid | undefined, text: string): string[] {
  const whole = spacelessKey(text);
  let best = { texts: [] as string[], letters: 0 };
  for (const row of grid?.slice(0, HEADER_SEARCH_ROWS) ?? []) {
    const cells = row.map(readCell);
    const mentioned = cells
      .filter((cell) => typeof cell === "string" && whole.includes(spacelessKey(cell)))
      .filter(isWord);
    const letters = [...new Set(mentioned.map(spacelessKey))].join("").length;
    if (letters > best.letters) best = { texts: cells.map(cellText), letters };
  }
  // Headers that are all numbers, such as years, are no words.
  return best.letters > 0 || !grid ? best.texts : rowTexts(grid[firstFullRow(grid)] ?? []);
}

/** The first row that is more than half as full as the fullest, since titles are short. -1 if all are blank. */
export function firstFullRow(grid: Grid): number {
  const counts = grid.slice(0, HEADER_SEARCH_ROWS).map((row) => rowTexts(row).filter(Boolean).length);
  return counts.findIndex((count) => 2 * count > Math.max(...counts));
}

/** A whole-column reference brings a long blank tail. */
export function withoutBlankTail(grid: Grid): Grid {
  let end = grid.length;
  while (end > 0 && isBlankRow(grid[end - 1])) end--;
  if (end > LIMITS.rows) refuse(`The range has ${end} rows, over the limit of ${LIMITS.rows}. Use fewer.`);
  return end === grid.length ? grid : grid.slice(0, end);
}

/** Data whose header row holds the wanted names. */
export function readTable(grid: Grid, wanted: readonly string[], workspace?: Workspace): Table {
  const filled = withoutBlankTail(grid);
  if (filled.length === 0) refuse("The data range is empty. Select the header row and the rows of data.");
  const found = findHeader(filled, wanted);
  const header = found >= 0 ? found : filled.findIndex((row) => !isBlankRow(row));
  if (found < 0 && !filled[header].map(readCell).some(isWord)) {
    refuse(
      `The data have no header row to find ${listed(wanted.map(quote))} in. Include the column names in the range.`,
    );
  }
  const table = tableBelow(filled, header, workspace);
  const keys = new Set(wanted.map(nameKey));
  return { ...table, wanted: table.names.flatMap((name, index) => (keys.has(nameKey(name)) ? [index] : [])) };
}

const knownKeys = new WeakMap<readonly string[], string[]>();

function keysOf({ names }: Table): string[] {
  const keys = knownKeys.get(names) ?? names.map(nameKey);
  knownKeys.set(names, keys);
  return keys;
}

export function hasColumn(table: Table, name: string): boolean {
  return keysOf(table).includes(nameKey(name));
}

/** `source` names the argument in a refusal, as in "the data". */
export function findColumn(table: Table, name: string, source: string): number {
  const [keys, key] = [keysOf(table), nameKey(name)];
  const matches = range(keys.length).filter((index) => keys[index] === key && table.names[index] !== "");
  if (matches.length > 1) {
    refuse(
      `${counted(matches.length, "column")} of ${source} are headed ${quote(name)}. Give each a name of its own.`,
    );
  }
  if (matches.length === 0) {
    const headers = table.names.filter((header) => header !== "");
    const closest = headers.length > 0 ? ` ${proposal(name, headers, "It has")}` : "";
    refuseName(
      `There is no column ${quote(name)} in ${source}.${closest} Correct the name or include that column in the range.`,
      name,
    );
  }
  return matches[0];
}

export function isBlankColumn(table: Table, index: number): boolean {
  return table.rows.every((row) => readCell(row[index]) === null);
}

export function blankRows({ rows }: Table): Set<number> {
  return new Set(rows.flatMap((row, index) => (isBlankRow(row) ? [index] : [])));
}
