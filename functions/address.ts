// Places in a workbook, and how formulas write them.
import { LIMITS } from "../src/limits";

/** A rectangle of cells, whose rows and columns count from 0. */
export interface Block {
  row: number;
  column: number;
  rows: number;
  columns: number;
}

export interface Area extends Block {
  sheet: string;
}

/** A reference as it is written: an address such as $A$1:C32 or E1#, or without a sheet a name or a table. */
export interface Reference {
  sheet?: string;
  address: string;
  /** The sheet on which a bare name was written, since that sheet may define the name for itself. */
  home?: string;
}

const CELL = /^\$?([A-Z]{1,3})\$?([1-9]\d*)$/i;
const COLUMN = /^\$?([A-Z]{1,3})$/i;
const ROW = /^\$?([1-9]\d*)$/;
const QUALIFIED = /^(?:'((?:[^']|'')+)'|([^'![\]]+))!(.+)$/s;

function columnName(column: number): string {
  return (
    (column >= 26 ? columnName(Math.floor(column / 26) - 1) : "") + String.fromCharCode(65 + (column % 26))
  );
}

function columnNumber(name: string): number {
  return [...name.toUpperCase()].reduce((number, letter) => 26 * number + letter.charCodeAt(0) - 64, 0) - 1;
}

export function addressOf({ row, column, rows, columns }: Block): string {
  const first = columnName(column) + (row + 1);
  return rows === 1 && columns === 1 ? first : `${first}:${columnName(column + columns - 1)}${row + rows}`;
}

/** A1, A1:C32, A:C or 1:5. Undefined for anything else, such as a name. */
export function parseAddress(address: string): Block | undefined {
  const ends = address.split(":");
  if (ends.length > 2) return undefined;
  const corners = [ends[0], ends[ends.length - 1]].map((end, which) => {
    const [cell, column, row] = [CELL, COLUMN, ROW].map((pattern) => pattern.exec(end));
    if (cell) return [Number(cell[2]) - 1, columnNumber(cell[1])];
    if (ends.length === 1) return [NaN, NaN];
    if (column) return [which * (LIMITS.rows - 1), columnNumber(column[1])];
    return row ? [Number(row[1]) - 1, which * (LIMITS.columns - 1)] : [NaN, NaN];
  });
  const [row, column] = [0, 1].map((axis) => Math.min(corners[0][axis], corners[1][axis]));
  const [rows, columns] = [0, 1].map((axis) => Math.abs(corners[1][axis] - corners[0][axis]) + 1);
  return fitsSheet({ row, column, rows, columns }) ? { row, column, rows, columns } : undefined;
}

export function fitsSheet({ row, column, rows, columns }: Block): boolean {
  return row + rows <= LIMITS.rows && column + columns <= LIMITS.columns;
}

/** An address without a sheet lies on `home`. A name belongs to no sheet. */
export function parseReference(text: string, home?: string): Reference {
  const [, quoted, bare, address = text.trim()] = QUALIFIED.exec(text.trim()) ?? [];
  const sheet = quoted?.replaceAll("''", "'") ?? bare;
  if (sheet !== undefined || parseAddress(address.replace(/#$/, ""))) {
    return { sheet: sheet ?? home, address };
  }
  return address.includes("[") ? { address } : { address, home };
}

/**
 * Writes a reference as a formula on the sheet `home` would. Quotes are always allowed, so only plain words go without.
 */
export function referenceText({ sheet, address }: Reference, home?: string): string {
  if (sheet === undefined || sheet === home) return address;
  const plain = /^[a-z]{4,}\d*$/i.test(sheet) && !/^(true|false)$/i.test(sheet);
  return `${plain ? sheet : `'${sheet.replaceAll("'", "''")}'`}!${address}`;
}

export function referenceTo(area: Area): Reference {
  return { sheet: area.sheet, address: addressOf(area) };
}

/** The reference to all that the formula in the area's corner spills, such as E1#. */
export function spillReference(area: Area): Reference {
  return { sheet: area.sheet, address: `${addressOf(cornerOf(area))}#` };
}

/** An address with a dollar sign before each column and row, such as $A$1:$C$32. */
export function absolute(address: string): string {
  return address.replace(/[A-Z]+|\d+/g, "$$$&");
}

export function cornerOf(area: Area): Area {
  return { ...area, rows: 1, columns: 1 };
}

export function overlap(a: Area, b: Area): boolean {
  return (
    a.sheet === b.sheet &&
    a.row < b.row + b.rows &&
    b.row < a.row + a.rows &&
    a.column < b.column + b.columns &&
    b.column < a.column + a.columns
  );
}

/** Cells are read in blocks of this size, which keeps a request far below the 5 MB that Excel on the web allows. */
export const CELLS_PER_BLOCK = 40_000;

export function blocksOf(area: Area): Area[] {
  const height = Math.max(1, Math.floor(CELLS_PER_BLOCK / area.columns));
  return Array.from({ length: Math.ceil(area.rows / height) }, (_, block) => ({
    ...area,
    row: area.row + block * height,
    rows: Math.min(height, area.rows - block * height),
  }));
}
