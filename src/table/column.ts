import { listed, quote } from "../errors";
import { nameKey } from "../names";
import { range, select } from "../numerics/vectors";
import { Workspace } from "../numerics/workspace";
import { type Cell, cellText, isError, isMissing, readCell } from "./cell";
import { couldBeSerial, type DateOrder } from "./dates/text-dates";
import { sortLabels } from "./label-order";
import { distinctCells, type DistinctCells } from "./reading/distinct-cells";
import { numberReader, periodReader, type Reader } from "./reading/number-reader";
import { plainNumbers, takePlainNumbers } from "./reading/plain-numbers";
import type { DecimalMark } from "./reading/text-numbers";
import { inRow, rowLabel, type Table } from "./table";

/** How a column is read. It is decided from the training data and kept for new rows. */
export interface ColumnType {
  name: string;
  type: "number" | "logical" | "text";
  /** The categories of a text column, sorted. */
  labels: string[];
  /** Set where the column had numbers stored as text. */
  decimalMark: DecimalMark | null;
  /** Set where dates stored as text settled it. */
  dateOrder?: DateOrder;
  /** Set where months such as 2023-01, and digits such as 20230101, are read as dates. */
  dates?: boolean;
  /** Set for a column of bounds, in which -Inf or Inf leaves this end open, as a blank does. */
  openEnd?: "lower" | "upper";
  /** Set for a column that only names groups. Any value is then a category, and `labels` are those of the rows at hand. */
  namesGroups?: boolean;
}

export interface Column extends ColumnType {
  /** Numbers, 0 and 1, or positions in `labels`. NaN where a cell is missing or faulty. */
  values: Float64Array;
  /** What is wrong with a cell, by row. */
  faults: Map<number, string>;
  /** Set where every value is known to be a finite number, which saves looking. */
  complete?: boolean;
  /** Set where the values are those of an earlier row. */
  lag?: number;
}

export function readColumn(table: Table, index: number, columnType: ColumnType): Column {
  if (columnType.namesGroups) return readGroupNames(table, index, columnType);
  const clean = columnType.type === "text" && readCleanCategories(table, index, columnType);
  if (clean) return clean;
  const { rows } = table;
  const plain = plainNumbers(table, index);
  const keepsNumbers = columnType.type === "number" && !columnType.dates;
  if (keepsNumbers && plain.others.length === 0) {
    return { ...columnType, values: plain.values, faults: new Map(), complete: true };
  }
  const { values, others: notNumbers } = takePlainNumbers(table, index);
  const others = keepsNumbers ? notNumbers : range(rows.length);

  const cells = others.map((row) => readCell(rows[row][index]));
  const read = readerFor(columnType, cells, () =>
    rows.every((row) => typeof row[index] !== "number" || couldBeSerial(row[index])),
  );
  const faults = new Map<number, string>();
  others.forEach((row, position) => {
    const cell = cells[position];
    const isCategory = typeof cell === "string" && cell === "NA" && columnType.labels.includes(cell);
    if (cell === null || (isMissing(cell) && !isCategory)) {
      values[row] = NaN;
      return;
    }
    const value = isError(cell) ? [`the error ${cell.code}`, "Correct or clear that cell."] : read(cell);
    values[row] = typeof value === "number" ? value : NaN;
    if (typeof value !== "number") {
      faults.set(row, `Column ${quote(columnType.name)} has ${value[0]}${inRow(table, row)}. ${value[1]}`);
    }
  });
  return { ...columnType, values, faults };
}

function readGroupNames(table: Table, index: number, columnType: ColumnType): Column {
  const distinct = distinctCells(table, index);
  const cells = distinct.cells.map(readCell);
  const texts = cells.map((cell) => (isMissing(cell) || isError(cell) ? undefined : cellText(cell)));
  // Of spellings that differ only in case or spaces, the first is the label.
  const byKey = new Map<string, string>();
  const named = texts.map((text) => {
    if (text !== undefined && !byKey.has(nameKey(text))) byKey.set(nameKey(text), text);
    return text === undefined ? undefined : byKey.get(nameKey(text));
  });
  const labels = sortLabels([...byKey.values()]);
  const positions = new Map<unknown, number>(labels.map((label, position) => [label, position]));
  const faults = new Map<number, string>();
  for (let row = 0, faulty = cells.some(isError); faulty && row < table.rows.length; row++) {
    const cell = cells[distinct.positions[row]];
    if (!isError(cell)) continue;
    faults.set(
      row,
      `Column ${quote(columnType.name)} has the error ${cell.code} in ${rowLabel(table, row)}. Correct or clear that cell.`,
    );
  }
  const codes = named.map((label) => positions.get(label) ?? NaN);
  return { ...columnType, labels, values: codedRows(table, distinct, codes), faults };
}

/** Each row's code, given that of each distinct cell. */
function codedRows(
  { workspace = new Workspace() }: Table,
  { positions }: DistinctCells,
  codes: readonly number[],
): Float64Array {
  return select(Float64Array.from(codes), positions, workspace.uncleared(positions.length));
}

/** The usual text column, in which every cell is spelled exactly as one of the labels, takes one look-up a row. */
function readCleanCategories(table: Table, index: number, columnType: ColumnType): Column | undefined {
  const positions = new Map<unknown, number>();
  columnType.labels.forEach((label, position) => {
    if (readCell(label) === label && !isMissing(label)) positions.set(label, position);
  });
  const distinct = distinctCells(table, index);
  const codes = distinct.cells.map((cell) => positions.get(cell) ?? -1);
  if (codes.includes(-1)) return undefined;
  return { ...columnType, values: codedRows(table, distinct, codes), faults: new Map(), complete: true };
}

function readerFor(columnType: ColumnType, cells: readonly Cell[], admitsDates: () => boolean): Reader {
  const { type, labels } = columnType;
  if (type === "text") return categoryReader(labels);
  if (type === "logical") return readLogical;
  if (columnType.dates) return periodReader(columnType);
  const texts = cells.filter((cell) => typeof cell === "string");
  return numberReader(columnType, texts, texts.length > 0 && admitsDates());
}

/** The categories No and Yes are also 0 and 1, as FALSE and TRUE are. */
export function areNoAndYes(labels: readonly string[]): boolean {
  return labels.length === 2 && nameKey(labels[0]) === "no" && nameKey(labels[1]) === "yes";
}

const readLogical: Reader = (cell) => {
  const text = cellText(cell);
  const position = ["FALSE", "TRUE", "0", "1", "NO", "YES"].indexOf(text.toUpperCase());
  return position >= 0 ? position % 2 : [quote(text), "Enter TRUE or FALSE."];
};

function categoryReader(labels: readonly string[]): Reader {
  const positions = new Map(labels.map((label, position) => [nameKey(label), position]));
  const bySpelling = new Map<unknown, number>();
  return (cell) => {
    const flag = typeof cell === "boolean" && areNoAndYes(labels) ? Number(cell) : undefined;
    const position = bySpelling.get(cell) ?? positions.get(nameKey(cellText(cell))) ?? flag;
    if (position === undefined) {
      return [`the unseen category ${quote(cellText(cell))}`, `Use one of: ${listed(labels, 60)}.`];
    }
    bySpelling.set(cell, position);
    return position;
  };
}

/** The cell that reads as this value. */
export function cellOf({ type, labels }: ColumnType, value: number): string | number | boolean | null {
  if (Number.isNaN(value)) return null;
  return type === "text" ? labels[value] : type === "logical" ? value === 1 : value;
}
