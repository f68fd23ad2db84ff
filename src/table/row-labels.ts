// A column whose values name things, such as the firm or the study that each row belongs to.
import { quote, refuse } from "../errors";
import { nameKey } from "../names";
import { range } from "../numerics/vectors";
import { cellText, type Grid, isBlankRow, isError, readCell } from "./cell";
import { findColumn, isWord, rowLabel, rowTexts, type Table } from "./table";

/** Each row's label, in the first spelling that the column has for it, or "" where the cell is empty or an error. */
export function rowLabels(table: Table, column: string): string[] {
  const index = findColumn(table, column, "the data");
  const spellings = new Map<string, string>();
  return table.rows.map((cells) => {
    const cell = readCell(cells[index]);
    const text = isError(cell) ? "" : cellText(cell);
    const key = nameKey(text);
    if (!spellings.has(key)) spellings.set(key, text);
    return spellings.get(key) ?? text;
  });
}

/** As `rowLabels`, but only a row that is blank throughout may lack its label. */
export function requiredLabels(table: Table, column: string): string[] {
  const labels = rowLabels(table, column);
  const row = labels.findIndex((label, at) => label === "" && !isBlankRow(table.rows[at]));
  if (row >= 0) refuse(`${quote(column)} is missing in ${rowLabel(table, row)}. Fill it in on every row.`);
  return labels;
}

/** The position of each row's label among the known ones, or -1. */
export function positionsAmong(known: readonly string[], labels: readonly string[]): number[] {
  const positions = new Map(known.map((label, position) => [nameKey(label), position]));
  return labels.map((label) => positions.get(nameKey(label)) ?? -1);
}

/** The first column of text that tells the rows apart, if there is one. */
export function rowNames(rows: Grid): string[] | undefined {
  return range(rows[0].length)
    .map((column) => rows.map((row) => row[column]))
    .filter((cells) => cells.map(readCell).every(isWord))
    .map(rowTexts)
    .find((names) => new Set(names).size === names.length);
}

/** The group or cluster that a cell names. NA may be a name, so only a blank, an error or n/a names none. */
export function groupLabel(raw: unknown): string | undefined {
  const cell = readCell(raw);
  return cell === null || isError(cell) || /^n\/a$/i.test(String(cell)) ? undefined : cellText(cell);
}
