// Cells arrive by row, so reading one column touches all the memory that its neighbours lie in. They are read with it.
import { BLOCK_ROWS } from "../numerics/linear-algebra/row-blocks";
import { Workspace } from "../numerics/workspace";
import type { Grid } from "./cell";
import type { Table } from "./table";

const NEIGHBOURS = 16;

export interface PlainNumbers {
  /** NaN where a cell is anything but a finite number. */
  values: Float64Array;
  /** Those cells' rows. */
  others: number[];
}

/** By column. One that has been taken is null. */
const readAhead = new WeakMap<Table, Map<number, PlainNumbers | null>>();

/** To look at, not to change. */
export function plainNumbers(table: Table, index: number): PlainNumbers {
  const known = readAhead.get(table) ?? new Map<number, PlainNumbers | null>();
  readAhead.set(table, known);
  const found = known.get(index);
  if (found) return found;
  const indices = [index];
  for (let next = index + 1; next < index + NEIGHBOURS; next++) {
    if (!known.has(next) && typeof table.rows[0]?.[next] === "number") indices.push(next);
  }
  const columns = readTogether(table, indices);
  indices.forEach((column, position) => known.set(column, columns[position]));
  return columns[0];
}

/** The caller may change them. A column of nothing but numbers may be in use elsewhere, so it is copied. */
export function takePlainNumbers(table: Table, index: number): PlainNumbers {
  const taken = plainNumbers(table, index);
  if (taken.others.length === 0) return { values: taken.values.slice(), others: [] };
  readAhead.get(table)?.set(index, null);
  return taken;
}

function readTogether(
  { rows, workspace = new Workspace() }: Table,
  indices: readonly number[],
): PlainNumbers[] {
  const columns = indices.map((): PlainNumbers => ({ values: workspace.column(rows.length), others: [] }));
  for (let from = 0; from < rows.length; from += BLOCK_ROWS) {
    for (let j = 0; j < indices.length; j++) readBlock(rows, from, indices[j], columns[j]);
  }
  return columns;
}

function readBlock(rows: Grid, from: number, index: number, { values, others }: PlainNumbers): void {
  const to = Math.min(from + BLOCK_ROWS, rows.length);
  for (let row = from; row < to; row++) {
    const cells = rows[row];
    // Held in a variable, each number would be boxed.
    if (typeof cells[index] === "number") values[row] = cells[index] as number;
    else values[row] = NaN;
    if (!Number.isFinite(values[row])) {
      values[row] = NaN;
      others.push(row);
    }
  }
}
