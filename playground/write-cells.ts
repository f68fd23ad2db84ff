import { type FWorksheet, SetWorksheetColWidthMutation } from "@univerjs/preset-sheets-core";
import {
  BooleanNumber,
  CellValueType,
  type FUniver,
  HorizontalAlign,
  type ICellData,
  type IStyleData,
  type IWorksheetData,
  WrapStrategy,
} from "@univerjs/presets";
import type { SheetPlan } from "../functions/help/examples";
import type { ResultCell } from "../functions/sanitise";
import { isError } from "../src/table/cell";
import type { Styles } from "../taskpane/sheet/styling";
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
  setWidths(api, sheet, plan.columnWidths, fresh);
  for (const { at, formula } of plan.formulas) sheet.getRange(at).setFormula(formula);
}

/** A column is never made narrower, unless the sheet is `fresh`. */
export function setWidths(api: FUniver, sheet: FWorksheet, widths: readonly number[], fresh: boolean): void {
  widths.forEach((width, column) => {
    if (!fresh && sheet.getColumnWidth(column) >= width) return;
    // setColumnWidth would go on to measure the height of every row, which takes about a second.
    api.syncExecuteCommand(SetWorksheetColWidthMutation.id, {
      unitId: sheet.getSheet().getUnitId(),
      subUnitId: sheet.getSheetId(),
      ranges: [sheet.getRange(0, column).getRange()],
      colWidth: width,
    });
  });
}

/** Each range with a style that it adds, in Univer's terms. */
export function univerStyles(styles: Styles): [range: string, style: IStyleData][] {
  const each = (ranges: string[], style: IStyleData): [string, IStyleData][] =>
    ranges.map((range) => [range, style]);
  return [
    ...each(styles.headers, { bl: BooleanNumber.TRUE, bg: { rgb: SHEET_COLOURS.headerFill } }),
    ...each(styles.titles, { bl: BooleanNumber.TRUE, cl: { rgb: SHEET_COLOURS.title } }),
    ...each(styles.faint, { cl: { rgb: SHEET_COLOURS.faint }, tb: WrapStrategy.CLIP }),
    ...each(styles.rightAligned, { ht: HorizontalAlign.RIGHT }),
    ...styles.numberFormats.flatMap(({ range, format }) => each([range], { n: { pattern: format } })),
  ];
}

/** With its type given, text is never read as a formula or a date. */
export function typed(value: ResultCell): ICellData {
  if (value === "") return {};
  if (typeof value === "boolean") return { v: Number(value), t: CellValueType.BOOLEAN };
  if (typeof value === "number") return { v: value, t: CellValueType.NUMBER };
  return { v: isError(value) ? value.code : value, t: CellValueType.STRING };
}
