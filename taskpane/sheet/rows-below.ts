// A fixed range leaves out the rows that are added below it, and nothing in the sheet says so.
import {
  type Area,
  blocksOf,
  cornerOf,
  fitsSheet,
  parseAddress,
  type Reference,
} from "../../functions/address";
import { isBlankRow } from "../../src/table/cell";
import type { Workbook } from "../workbook";
import type { Calculator } from "./calculator";

export interface LeftOut {
  count: number;
  /** The range with those rows. */
  whole: Area;
  /** A table cannot hold a spill, or overlap another table. */
  suitsTable: boolean;
}

/**
 * The rows that follow a range without a gap. Undefined if the reference is no fixed range, or if there are none.
 * With `foreseeing`, a range that could be a table gives a count of 0.
 */
export async function rowsBelow(
  calculator: Calculator,
  reference: Reference,
  foreseeing = false,
): Promise<LeftOut | undefined> {
  const { workbook } = calculator;
  if (!parseAddress(reference.address)) return undefined;
  const area = await calculator.locate(reference);
  const count = await countBelow(workbook, area);
  if (count === 0 && !foreseeing) return undefined;
  const corner = cornerOf(area);
  const suitsTable =
    !!workbook.hasTables &&
    fitsSheet({ ...area, rows: area.rows + 1 }) &&
    !(await workbook.formulaAt(corner)) &&
    !!parseAddress((await workbook.dataAround(corner)).address);
  return count > 0 || suitsTable
    ? { count, whole: { ...area, rows: area.rows + count }, suitsTable }
    : undefined;
}

async function countBelow(workbook: Workbook, area: Area): Promise<number> {
  const end = area.row + area.rows;
  const rows = (await workbook.usedArea(area.sheet)).rows - end;
  if (rows <= 0 || isBlankRow((await workbook.values({ ...area, row: end, rows: 1 }))[0])) return 0;
  let count = 0;
  for (const block of blocksOf({ ...area, row: end, rows })) {
    const gap = (await workbook.values(block)).findIndex(isBlankRow);
    count += gap < 0 ? block.rows : gap;
    if (gap >= 0) break;
  }
  return count;
}
