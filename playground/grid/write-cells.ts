import {
  type FWorksheet,
  SetRangeValuesMutation,
  SetWorksheetColWidthMutation,
  SetWorksheetRowHeightMutation,
  SetWorksheetRowIsAutoHeightMutation,
} from "@univerjs/preset-sheets-core";
import {
  BooleanNumber,
  BorderStyleTypes,
  CellValueType,
  type FUniver,
  HorizontalAlign,
  type ICellData,
  type IStyleData,
  type IWorksheetData,
  VerticalAlign,
  WrapStrategy,
} from "@univerjs/presets";
import { type Block, parseAddress } from "../../functions/address";
import type { SheetPlan } from "../../functions/help/sheets/plan";
import type { ResultCell } from "../../functions/sanitise";
import type { Styles } from "../../functions/styling";
import { range } from "../../src/numerics/vectors";
import { isError } from "../../src/table/cell";
import { rangeStyles } from "../../taskpane/sheet/styles/range-styles";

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
  for (const [address, style] of univerStyles(plan)) {
    const cellValue: Record<number, Record<number, ICellData>> = {};
    const { row, column, rows, columns } = parseAddress(address) as Block;
    const line = Object.fromEntries(range(columns).map((across) => [column + across, { s: style }]));
    for (const down of range(rows)) cellValue[row + down] = line;
    // The range's own methods would go on to measure the height of every row.
    api.syncExecuteCommand(SetRangeValuesMutation.id, { ...idsOf(sheet), cellValue });
  }
  if (plan.isPage) sheet.setHiddenGridlines(true);
  setHeights(api, sheet, plan.rowHeights ?? []);
  setWidths(api, sheet, plan.columnWidths, fresh);
  for (const { at, formula } of plan.formulas) sheet.getRange(at).setFormula(formula);
}

/** A column is never made narrower, unless the sheet is `fresh`. */
export function setWidths(api: FUniver, sheet: FWorksheet, widths: readonly number[], fresh: boolean): void {
  widths.forEach((width, column) => {
    if (!fresh && sheet.getColumnWidth(column) >= width) return;
    // setColumnWidth would go on to measure the height of every row, which takes about a second.
    api.syncExecuteCommand(SetWorksheetColWidthMutation.id, {
      ...idsOf(sheet),
      ranges: [sheet.getRange(0, column).getRange()],
      colWidth: width,
    });
  });
}

export function setHeights(api: FUniver, sheet: FWorksheet, heights: readonly number[]): void {
  // Heights follow from results, so they alone are no change to keep.
  const ofResult = { fromFormula: true };
  heights.forEach((rowHeight, row) => {
    if (sheet.getRowHeight(row) === rowHeight) return;
    const place = { ...idsOf(sheet), ranges: [sheet.getRange(row, 0).getRange()] };
    api.syncExecuteCommand(
      SetWorksheetRowIsAutoHeightMutation.id,
      { ...place, autoHeightInfo: BooleanNumber.FALSE },
      ofResult,
    );
    api.syncExecuteCommand(SetWorksheetRowHeightMutation.id, { ...place, rowHeight }, ofResult);
  });
}

function idsOf(sheet: FWorksheet): { unitId: string; subUnitId: string } {
  return { unitId: sheet.getSheet().getUnitId(), subUnitId: sheet.getSheetId() };
}

/** Each range with a style that it adds, in Univer's terms. */
export function univerStyles(styles: Styles): [range: string, style: IStyleData][] {
  return rangeStyles(styles).map(({ range, style }) => [
    range,
    {
      ...(style.bold && { bl: BooleanNumber.TRUE }),
      ...(style.size && { fs: style.size }),
      ...(style.colour && { cl: { rgb: style.colour } }),
      ...(style.fill && { bg: { rgb: style.fill } }),
      ...(style.underline && { bd: { b: { s: BorderStyleTypes.THIN, cl: { rgb: style.underline } } } }),
      ...(style.wrap && { tb: WrapStrategy.WRAP, vt: VerticalAlign.MIDDLE }),
      ...(style.wrap === false && { tb: WrapStrategy.CLIP }),
      ...(style.align && { ht: style.align === "right" ? HorizontalAlign.RIGHT : HorizontalAlign.LEFT }),
      ...(style.format && { n: { pattern: style.format } }),
    },
  ]);
}

/** With its type given, text is never read as a formula or a date. */
export function typed(value: ResultCell): ICellData {
  if (value === "") return {};
  if (typeof value === "boolean") return { v: Number(value), t: CellValueType.BOOLEAN };
  if (typeof value === "number") return { v: value, t: CellValueType.NUMBER };
  return { v: isError(value) ? value.code : value, t: CellValueType.STRING };
}
