// A column of text repeats a few cells many times. One pass lists them, and all later work is on that list.
import { countEach } from "../../numerics/sparse/by-cell";
import { Workspace } from "../../numerics/workspace";
import type { Grid } from "../cell";
import type { Table } from "../table";

export interface DistinctCells {
  /** The cells as they were given, in the order in which they first come. */
  cells: unknown[];
  counts: number[];
  /** Each row's position in `cells`. */
  positions: Int32Array;
}

const known = new WeakMap<Table, Map<number, DistinctCells>>();

/** Whether the column starts and ends with text, so that it is unlikely to be one of numbers. */
export function seemsText({ rows }: Table, index: number): boolean {
  return [rows[0], rows[rows.length - 1]].every(
    (row) => typeof row?.[index] === "string" && Number.isNaN(Number(row[index])),
  );
}

export function distinctCells(table: Table, index: number): DistinctCells {
  const ofTable = known.get(table) ?? new Map<number, DistinctCells>();
  known.set(table, ofTable);
  const found = ofTable.get(index) ?? listCells(table, index);
  ofTable.set(index, found);
  return found;
}

export function listCells(
  { rows, workspace = new Workspace() }: Pick<Table, "rows" | "workspace">,
  index: number,
): DistinctCells {
  const list: DistinctCells = { cells: [], counts: [], positions: workspace.indices(rows.length) };
  const places = new Map<unknown, number>();
  for (let row = placeKnown(rows, index, 0, places, list.positions); row < rows.length;) {
    places.set(rows[row][index], list.cells.push(rows[row][index]) - 1);
    row = placeKnown(rows, index, row, places, list.positions);
  }
  list.counts = Array.from(countEach(list.positions, new Float64Array(list.cells.length)));
  return list;
}

/** Places the rows whose cell has been met, and gives the first whose cell has not. */
function placeKnown(
  rows: Grid,
  index: number,
  from: number,
  places: Map<unknown, number>,
  positions: Int32Array,
): number {
  let row = from;
  for (; row < rows.length; row++) {
    const place = places.get(rows[row][index]);
    if (place === undefined) break;
    positions[row] = place;
  }
  return row;
}
