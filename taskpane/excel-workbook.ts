import type { SheetPlan } from "../functions/help/examples";
import { SHEET_COLOURS, unusedSheetName, type Workbook } from "./workbook";

const POINTS_PER_PIXEL = 0.75;

/** `prefix` is the add-in's namespace, or "" for none. */
export function excelWorkbook(prefix: string): Workbook {
  return {
    addSheet: (plan) =>
      Excel.run({ delayForCellEdit: true }, async (context) => {
        const sheets = context.workbook.worksheets;
        sheets.load("items");
        await context.sync();
        const name = unusedSheetName(
          plan.name,
          sheets.items.map((sheet) => sheet.name),
        );
        const sheet = sheets.add(name);
        writeCells(sheet, plan, prefix);
        applyStyles(sheet, plan);
        sheet.activate();
        await context.sync();
        return name;
      }),
  };
}

function writeCells(sheet: Excel.Worksheet, { values, formulas }: SheetPlan, prefix: string): void {
  for (const { at, rows } of values) {
    // Without the apostrophe, Excel would read text such as "=1+1" or "1-2" as a formula or a date.
    const cells = rows.map((row) =>
      row.map((cell) => (typeof cell === "string" && cell !== "" ? `'${cell}` : cell)),
    );
    sheet.getRange(at).getResizedRange(rows.length - 1, rows[0].length - 1).values = cells;
  }
  for (const { at, formula } of formulas) {
    sheet.getRange(at).formulas = [[prefix === "" ? formula : `=${prefix}.${formula.slice(1)}`]];
  }
}

function applyStyles(sheet: Excel.Worksheet, plan: SheetPlan): void {
  for (const range of plan.headers) {
    const { format } = sheet.getRange(range);
    format.font.bold = true;
    format.fill.color = SHEET_COLOURS.headerFill;
  }
  for (const range of plan.titles) {
    const { font } = sheet.getRange(range).format;
    font.bold = true;
    font.color = SHEET_COLOURS.title;
  }
  for (const range of plan.faint) sheet.getRange(range).format.font.color = SHEET_COLOURS.faint;
  for (const range of plan.rightAligned) sheet.getRange(range).format.horizontalAlignment = "Right";
  // A single format applies to every cell of the range.
  for (const { range, format } of plan.numberFormats) sheet.getRange(range).numberFormat = [[format]];
  plan.columnWidths.forEach((width, column) => {
    sheet.getCell(0, column).format.columnWidth = width * POINTS_PER_PIXEL;
  });
}
