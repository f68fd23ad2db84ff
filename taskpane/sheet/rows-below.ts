// A fixed range leaves out the rows that are added below it, and nothing in the sheet says so.
import { type Area, blocksOf, cornerOf, parseAddress, type Reference } from "../../functions/address";
import { isBlankRow } from "../../src/table/cell";
import type { Calculator } from "./calculator";

export interface LeftOut {
  count: number;
  /** The range with those rows. */
  whole: Area;
  /** A table cannot hold a spill, or overlap another table. */
  suitsTable: boolean;
}

/** The rows that follow a range without a gap. Undefined if there are none, or if the reference is no fixed range. */
export async function rowsBelow(calculator: Calculator, reference: Reference): Promise<LeftOut | undefined> {
  const { workbook } = calculator;
  if (!parseAddress(reference.address)) return undefined;
  const area = await calculator.locate(reference);
  const end = area.row + area.rows;
  const rows = (await workbook.usedArea(area.sheet)).rows - end;
  if (rows <= 0 || isBlankRow((await workbook.values({ ...area, row: end, rows: 1 }))[0])) return undefined;
  let count = 0;
  for (const block of blocksOf({ ...area, row: end, rows })) {
    const gap = (await workbook.values(block)).findIndex(isBlankRow);
    count += gap < 0 ? block.rows : gap;
    if (gap >= 0) break;
  }
  const corner = cornerOf(area);
  const suitsTable =
    !!workbook.hasTables &&
    !(await workbook.formulaAt(corner)) &&
    !!parseAddress((await workbook.dataAround(corner)).address);
  return { count, whole: { ...area, rows: area.rows + count }, suitsTable };
}
