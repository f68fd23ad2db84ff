// The values of an xlsx file's sheets. This file is loaded on demand, with SheetJS.
import { type CellObject, read, SSF } from "@e965/xlsx";
import type { ResultCell } from "../../functions/sanitise";
import { refuse } from "../../src/errors";
import { errorCell } from "../../src/table/cell";

export interface ImportedSheet {
  name: string;
  rows: ResultCell[][];
  /** For the cells that are dates, by row and column. */
  dateFormats?: (string | undefined)[][];
}

/** Day 0 of the 1904 date system, as a serial number of the usual one. */
const START_OF_1904 = 1462;

/** A formula gives the value that it was saved with. */
export function readWorkbookFile(bytes: Uint8Array): ImportedSheet[] {
  const file = parse(bytes);
  const shift = file.Workbook?.WBProps?.date1904 ? START_OF_1904 : 0;
  const dateFormat = (cell?: CellObject): string | undefined =>
    cell?.t === "n" && SSF.is_date(cell.z ?? "") ? String(cell.z) : undefined;
  const valueOf = (cell?: CellObject): ResultCell => {
    if (cell?.t === "e") return errorCell(cell.w ?? "#VALUE!");
    if (cell?.v === undefined) return "";
    // A time of day has no date to shift.
    return /[dy]/i.test(dateFormat(cell) ?? "") ? Number(cell.v) + shift : (cell.v as ResultCell);
  };
  const sheets = file.SheetNames.map((name) => {
    const cells = Array.from(file.Sheets[name]["!data"] ?? [], (row = []) => row);
    const width = cells.reduce((widest, row) => Math.max(widest, row.length), 0);
    const each = <Value>(convert: (cell?: CellObject) => Value): Value[][] =>
      cells.map((row) => Array.from({ length: width }, (_, column) => convert(row[column])));
    return { name, rows: each(valueOf), dateFormats: each(dateFormat) };
  }).filter(({ rows }) => rows.some((row) => row.some((cell) => cell !== "")));
  return sheets.length > 0 ? sheets : refuse("There are no cells in it.");
}

function parse(bytes: Uint8Array): ReturnType<typeof read> {
  try {
    return read(bytes, { dense: true, cellNF: true, cellFormula: false, cellHTML: false });
  } catch {
    return refuse("It is damaged or has a password. Open it in Excel, and save a copy without one.");
  }
}
