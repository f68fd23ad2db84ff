import { type FWorksheet, SetWorksheetColWidthMutation } from "@univerjs/preset-sheets-core";
import {
  CellValueType,
  type FUniver,
  type ICellData,
  type IWorksheetData,
  WrapStrategy,
} from "@univerjs/presets";
import type { SheetPlan } from "../functions/help/examples";
import type { ResultCell } from "../functions/sanitise";
import { isError } from "../src/table/cell";
import { SHEET_COLOURS } from "../taskpane/workbook";

/** A spill cannot grow the sheet, so sheets start with room. */
export const BLANK_SHEET = {
  rowCount: 5000,
  columnCount: 78,
  defaultRowHeight: 20,
  defaultStyle: { fs: 10 },
} satisfies Partial<IWorksheetData>;

export function writeSheet(
  api: FUniver,
  sheet: FWorksheet,
  plan: Omit<SheetPlan, "name">,
  fresh: boolean,
): void {
  for (const { at, rows } of plan.values) {
    const corner = sheet.getRange(at);
    sheet
      .getRange(corner.getRow(), corner.getColumn(), rows.length, rows[0].length)
      .setValues(rows.map((row) => row.map(typed)));
  }
  for (const range of plan.headers) {
    sheet.getRange(range).setFontWeight("bold").setBackground(SHEET_COLOURS.headerFill);
  }
  for (const range of plan.titles) {
    sheet.getRange(range).setFontWeight("bold").setFontColor(SHEET_COLOURS.title);
  }
  for (const range of plan.faint) {
    sheet.getRange(range).setFontColor(SHEET_COLOURS.faint).setWrapStrategy(WrapStrategy.CLIP);
  }
  // Univer calls right alignment "normal".
  for (const range of plan.rightAligned) sheet.getRange(range).setHorizontalAlignment("normal");
  for (const { range, format } of plan.numberFormats) sheet.getRange(range).setNumberFormat(format);
  plan.columnWidths.forEach((width, column) => {
    if (!fresh && sheet.getColumnWidth(column) >= width) return;
    // setColumnWidth would go on to measure the height of every row, which takes about a second.
    api.syncExecuteCommand(SetWorksheetColWidthMutation.id, {
      unitId: sheet.getSheet().getUnitId(),
      subUnitId: sheet.getSheetId(),
      ranges: [sheet.getRange(0, column).getRange()],
      colWidth: width,
    });
  });
  for (const { at, formula } of plan.formulas) sheet.getRange(at).setFormula(formula);
}

/** With its type given, text is never read as a formula or a date. */
export function typed(value: ResultCell): ICellData {
  if (value === "") return {};
  if (typeof value === "boolean") return { v: Number(value), t: CellValueType.BOOLEAN };
  if (typeof value === "number") return { v: value, t: CellValueType.NUMBER };
  return { v: isError(value) ? value.code : value, t: CellValueType.STRING };
}
