import type { FWorkbook, FWorksheet } from "@univerjs/preset-sheets-core";
import { CellValueType, type ICellData, type IWorksheetData, WrapStrategy } from "@univerjs/presets";
import type { SheetPlan } from "../functions/help/examples";
import { SHEET_COLOURS, unusedSheetName, type Workbook } from "../taskpane/workbook";

/** A spill cannot grow the sheet, so sheets start with room. */
export const BLANK_SHEET = {
  rowCount: 5000,
  columnCount: 78,
  defaultRowHeight: 20,
  defaultStyle: { fs: 10 },
} satisfies Partial<IWorksheetData>;

export function univerWorkbook(workbook: FWorkbook): Workbook {
  return {
    addSheet(plan) {
      const name = unusedSheetName(
        plan.name,
        workbook.getSheets().map((sheet) => sheet.getSheetName()),
      );
      const sheet = workbook.insertSheet(name, { sheet: { ...BLANK_SHEET } });
      writeSheet(sheet, plan);
      workbook.setActiveSheet(sheet);
      return Promise.resolve(name);
    },
  };
}

export function writeSheet(sheet: FWorksheet, plan: SheetPlan): void {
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
  plan.columnWidths.forEach((width, column) => sheet.setColumnWidth(column, width));
  for (const { at, formula } of plan.formulas) sheet.getRange(at).setFormula(formula);
}

/** With its type given, text is never read as a formula or a date. */
function typed(value: string | number): ICellData {
  if (value === "") return {};
  return { v: value, t: typeof value === "number" ? CellValueType.NUMBER : CellValueType.STRING };
}
