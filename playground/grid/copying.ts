// Copied cells leave with their exact values. Univer would round the numbers as shown, and leave spilled cells
// out of the plain text.
import {
  type FWorkbook,
  type FWorksheet,
  ISheetClipboardService,
  PREDEFINED_HOOK_NAME_COPY,
} from "@univerjs/preset-sheets-core";
import { extractPureTextFromCell, type Injector, numfmt } from "@univerjs/presets";
import { readCells } from "./read-cells";

export function copyExactValues(injector: Injector, workbook: FWorkbook): void {
  /** Undefined for anything else, and for a date or a time, which is copied as it is shown. */
  function exactNumber(sheet: FWorksheet, row: number, column: number): string | undefined {
    const [[value]] = readCells(injector, sheet, { row, column, rows: 1, columns: 1 });
    if (typeof value !== "number") return undefined;
    const pattern = sheet.getSheet().getComposedCellStyle(row, column).n?.pattern;
    return pattern && numfmt.isDateFormat(pattern) ? undefined : String(value);
  }
  const textAt = (sheet: FWorksheet, row: number, column: number): string =>
    exactNumber(sheet, row, column) ?? extractPureTextFromCell(sheet.getSheet().getCell(row, column));

  const clipboard = injector.get(ISheetClipboardService);
  // This gives the cells of the HTML flavour, ahead of Univer's own hook.
  clipboard.addClipboardHook({
    id: "spillfit-exact-numbers",
    priority: -1,
    onCopyCellContent: (row, column) => exactNumber(workbook.getActiveSheet(), row, column) ?? "",
  });
  const generate = clipboard.generateCopyContent.bind(clipboard);
  clipboard.generateCopyContent = (unitId, sheetId, range, options) => {
    const content = generate(unitId, sheetId, range, options);
    const sheet = workbook.getSheetBySheetId(sheetId);
    if (!content || !sheet || options?.copyHookType === PREDEFINED_HOOK_NAME_COPY.SPECIAL_COPY_FORMULA_ONLY) {
      return content;
    }
    const { rows, cols } = content.discreteRange;
    const field = (text: string): string =>
      /[\t\n"]/.test(text) && rows.length * cols.length > 1 ? `"${text.replaceAll('"', '""')}"` : text;
    const lines = rows.map((row) => cols.map((column) => field(textAt(sheet, row, column))).join("\t"));
    return { ...content, plain: lines.join("\n") };
  };
}
