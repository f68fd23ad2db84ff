import { clip } from "../src/errors";
import { type ErrorCell, errorCell, isError } from "../src/table/cell";

export type ResultCell = number | string | boolean | ErrorCell;

/** Rectangular, at least 1×1, and free of null, NaN and Infinity, all of which Excel would show as 0. */
export type Result = ResultCell[][];

export type RawResult = readonly (readonly (ResultCell | null | undefined)[])[];

const LONGEST_TEXT = 8000;

/** Every result passes through here on its way to any host. */
export function sanitise(raw: RawResult): Result {
  const width = raw.reduce((widest, row) => Math.max(widest, row.length), 1);
  return (raw.length > 0 ? raw : [[]]).map((row) => {
    const cells: ResultCell[] = [];
    for (let column = 0; column < width; column++) cells.push(sanitiseCell(row[column]));
    return cells;
  });
}

function sanitiseCell(cell: unknown): ResultCell {
  if (typeof cell === "number") {
    // Adding 0 turns -0 into 0.
    return Number.isFinite(cell)
      ? cell + 0
      : errorCell("#NUM!", "The result is undefined or too large to hold.");
  }
  if (cell === null || cell === undefined) return "";
  if (typeof cell === "string") return clip(cell, LONGEST_TEXT);
  if (typeof cell === "boolean") return cell;
  return isError(cell)
    ? errorCell(cell.code, cell.message)
    : errorCell("#VALUE!", "A cell cannot hold this result.");
}
