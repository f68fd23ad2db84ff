// Cells arrive by row, so reading one column touches all the memory that its neighbours lie in. They are read with it.
import { emptyExtent, fixExtent, widen } from "../../numerics/extent";
import { range } from "../../numerics/vectors";
import { Workspace } from "../../numerics/workspace";
import type { Grid } from "../cell";
import type { Table } from "../table";

/** The columns that are read together, where the table does not say which will be wanted. */
const NEIGHBOURS = 16;
const MOST_TOGETHER = 64;
/** Rows are turned into columns in blocks of this many. A power of two would crowd the columns out of the cache. */
const BLOCK_ROWS = 504;

export interface PlainNumbers {
  /** NaN where a cell is anything but a finite number. */
  values: Float64Array;
  /** The rows of the cells that are not finite numbers. */
  others: number[];
}

/** The columns of each table that have been read, by index. One that has been taken is null. */
const readAhead = new WeakMap<Table, Map<number, PlainNumbers | null>>();

/** A column's plain numbers. They are shared, so the caller must not change them. */
export function plainNumbers(table: Table, index: number): PlainNumbers {
  const known = readAhead.get(table) ?? new Map<number, PlainNumbers | null>();
  readAhead.set(table, known);
  const found = known.get(index);
  if (found) return found;
  const likely = table.wanted?.includes(index) ? table.wanted : range(NEIGHBOURS).map((k) => index + k);
  const indices = [
    index,
    ...likely.filter(
      (other) => other !== index && !known.has(other) && typeof table.rows[0]?.[other] === "number",
    ),
  ].slice(0, MOST_TOGETHER);
  const columns = readTogether(table, Int32Array.from(indices));
  indices.forEach((column, position) => known.set(column, columns[position]));
  return columns[0];
}

/** Plain numbers that the caller may change. A column with no other cell may be in use elsewhere, so it is copied. */
export function takePlainNumbers(table: Table, index: number): PlainNumbers {
  const taken = plainNumbers(table, index);
  if (taken.others.length === 0) return { values: taken.values.slice(), others: [] };
  readAhead.get(table)?.set(index, null);
  return taken;
}

function readTogether({ rows, workspace = new Workspace() }: Table, indices: Int32Array): PlainNumbers[] {
  const columns = Array.from(indices, () => workspace.uncleared(rows.length));
  const extents = columns.map(emptyExtent);
  const block = workspace.uncleared(indices.length * Math.min(BLOCK_ROWS, rows.length));
  for (let from = 0; from < rows.length; from += BLOCK_ROWS) {
    const count = Math.min(BLOCK_ROWS, rows.length - from);
    readBlock(block, rows, from, count, indices);
    for (let j = 0; j < columns.length; j++) {
      widen(extents[j], block, j * count, (j + 1) * count);
      columns[j].set(block.subarray(j * count, (j + 1) * count), from);
    }
  }
  return columns.map((values, j) => {
    const others = Number.isFinite(extents[j].total) ? [] : clearOthers(values);
    if (others.length === 0) fixExtent(values, extents[j]);
    return { values, others };
  });
}

/** Lays `count` rows of the chosen columns end to end, with NaN for a cell that is not a number. */
function readBlock(block: Float64Array, rows: Grid, from: number, count: number, indices: Int32Array): void {
  for (let i = 0; i < count; i++) {
    const cells = rows[from + i];
    for (let j = 0, at = i; j < indices.length; j++, at += count) {
      // Held in a variable, each number would be boxed.
      if (typeof cells[indices[j]] === "number") block[at] = cells[indices[j]] as number;
      else block[at] = NaN;
    }
  }
}

/** Gives the rows whose value is not finite, and makes each of them NaN. */
function clearOthers(values: Float64Array): number[] {
  const others: number[] = [];
  for (let row = 0; row < values.length; row++) {
    if (Number.isFinite(values[row])) continue;
    values[row] = NaN;
    others.push(row);
  }
  return others;
}
