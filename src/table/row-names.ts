import { range } from "../numerics/vectors";
import { type Grid, readCell } from "./cell";
import { isWord, rowTexts } from "./table";

/** The first column of text that tells the rows apart, if there is one. */
export function rowNames(rows: Grid): string[] | undefined {
  return range(rows[0].length)
    .map((column) => rows.map((row) => row[column]))
    .filter((cells) => cells.map(readCell).every(isWord))
    .map(rowTexts)
    .find((names) => new Set(names).size === names.length);
}
