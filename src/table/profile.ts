// What each column of a range holds, before any formula names one.
import { refuse, SpillfitError } from "../errors";
import { type Grid, isBlankRow, readCell } from "./cell";
import { type ColumnType, readColumn } from "./column";
import { inferType } from "./column-type";
import { firstFullRow, isWord, type Table, tableBelow, withoutBlankTail } from "./table";

export interface ValueRange {
  least: number;
  most: number;
  whole: boolean;
  /** Counted up to `MANY`. */
  distinct: number;
}

export interface ColumnProfile extends ValueRange, Pick<ColumnType, "name" | "type" | "labels"> {
  missing: number;
  /** The median of numbers, or the position of the commonest category. It is NaN where there are no values. */
  typical: number;

  /** Why a model that uses the column as it is would be refused. */
  problem?: string;
}

export interface TableProfile {
  rowCount: number;
  /** The columns that have a header. */
  columns: ColumnProfile[];
}

const MANY = 1000;

export function profileTable(grid: Grid): TableProfile {
  const table = guessTable(grid);
  const filled = table.rows.map((row) => !isBlankRow(row));
  return {
    rowCount: filled.filter(Boolean).length,
    columns: table.names.flatMap((name, index) => (name === "" ? [] : [profileColumn(table, index, filled)])),
  };
}

function guessTable(grid: Grid): Table {
  const filled = withoutBlankTail(grid);
  if (filled.length === 0) refuse("The range is empty. Select the header row and the rows of data.");
  const header = firstFullRow(filled);
  if (header < 0 || !filled[header].map(readCell).some(isWord)) {
    refuse("The range has no header row. Put a name above each column, and include it in the range.");
  }
  return tableBelow(filled, header);
}

function profileColumn(table: Table, index: number, filled: readonly boolean[]): ColumnProfile {
  try {
    const { name, type, labels, values, faults } = readColumn(
      table,
      index,
      inferType(table, index, false).columnType,
    );
    const missing = filled.filter(
      (used, row) => used && Number.isNaN(values[row]) && !faults.has(row),
    ).length;
    return {
      name,
      type,
      labels,
      missing,
      typical: typicalOf(values, type),
      problem: faults.values().next().value,
      ...valueRangeOf(values),
    };
  } catch (error) {
    if (!(error instanceof SpillfitError)) throw error;
    const name = table.names[index];
    return {
      name,
      type: "text",
      labels: [],
      missing: 0,
      typical: NaN,
      problem: error.message,
      ...valueRangeOf([]),
    };
  }
}

function typicalOf(values: Float64Array, type: ColumnType["type"]): number {
  const known = values.filter(Number.isFinite);
  if (type === "number") return known.sort()[known.length >> 1] ?? NaN;
  const counts: number[] = [];
  let commonest = known[0] ?? NaN;
  for (const value of known) {
    counts[value] = (counts[value] ?? 0) + 1;
    if (counts[value] > counts[commonest]) commonest = value;
  }
  return commonest;
}

export function valueRangeOf(values: Iterable<number>): ValueRange {
  const seen = new Set<number>();
  const valueRange = { least: Infinity, most: -Infinity, whole: true };
  for (const value of values) {
    if (Number.isNaN(value)) continue;
    valueRange.least = Math.min(valueRange.least, value);
    valueRange.most = Math.max(valueRange.most, value);
    valueRange.whole &&= Number.isInteger(value);
    if (seen.size < MANY) seen.add(value);
  }
  return { ...valueRange, distinct: seen.size };
}
