// Writes some parts of a sheet's plan, and leaves the rest of the sheet as it is.
import { addressOf, type Area, blocksOf, cornerOf } from "../../functions/address";
import type { SheetPlan } from "../../functions/help/sheets/plan";
import type { Result } from "../../functions/sanitise";
import { NO_STYLES } from "../../functions/styling";
import type { Workbook } from "../workbook";

/** A column is never made narrower, unless the sheet is `fresh`. */
export function writeParts(
  workbook: Workbook,
  sheet: string,
  parts: Partial<SheetPlan>,
  fresh = true,
): Promise<void> {
  return workbook.write(sheet, { ...NO_STYLES, values: [], formulas: [], ...parts }, fresh);
}

/** The rows that fill an area, as blocks of which each suits one request. `done` counts the rows before a block. */
export function valueBlocks(rows: Result, area: Area): { done: number; values: SheetPlan["values"] }[] {
  return blocksOf(area).map((block) => {
    const done = block.row - area.row;
    return { done, values: [{ at: addressOf(cornerOf(block)), rows: rows.slice(done, done + block.rows) }] };
  });
}
