// A column of text repeats a few cells many times. One pass lists them, and all later work is on that list.
import { Workspace } from "../numerics/workspace";
import type { Table } from "./table";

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
  const places = new Map<unknown, number>();
  const list: DistinctCells = { cells: [], counts: [], positions: workspace.indices(rows.length) };
  for (let row = 0; row < rows.length; row++) {
    const cell = rows[row][index];
    let place = places.get(cell);
    if (place === undefined) {
      places.set(cell, (place = list.cells.push(cell) - 1));
      list.counts.push(0);
    }
    list.counts[place]++;
    list.positions[row] = place;
  }
  return list;
}
