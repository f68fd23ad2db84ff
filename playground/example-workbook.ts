// The worked examples as a saved workbook. Writing them by command would hold up the first load for seconds.
import {
  BooleanNumber,
  HorizontalAlign,
  type ICellData,
  type IStyleData,
  type IWorkbookData,
  type IWorksheetData,
  WrapStrategy,
} from "@univerjs/presets";
import { type Block, parseAddress } from "../functions/address";
import { EXAMPLES, type SheetPlan } from "../functions/help/examples";
import { SHEET_COLOURS } from "../taskpane/workbook";
import { BLANK_SHEET, typed } from "./write-cells";

type StyledCell = Omit<ICellData, "s"> & { s?: IStyleData };

export function exampleWorkbook(): Partial<IWorkbookData> {
  return {
    name: "Spillfit",
    sheetOrder: EXAMPLES.map(({ name }) => name),
    sheets: Object.fromEntries(EXAMPLES.map((plan) => [plan.name, sheetOf(plan)])),
  };
}

function sheetOf(plan: SheetPlan): Partial<IWorksheetData> {
  const cellData: Record<number, Record<number, StyledCell>> = {};
  const cellAt = (row: number, column: number): StyledCell => ((cellData[row] ??= {})[column] ??= {});
  function style(ranges: string[], added: IStyleData): void {
    for (const { row, column, rows, columns } of ranges.map((range) => parseAddress(range) as Block)) {
      for (let index = 0; index < rows * columns; index++) {
        const cell = cellAt(row + Math.floor(index / columns), column + (index % columns));
        cell.s = { ...cell.s, ...added };
      }
    }
  }

  for (const { at, rows } of plan.values) {
    const { row, column } = parseAddress(at) as Block;
    rows.forEach((cells, down) =>
      cells.forEach((cell, across) => Object.assign(cellAt(row + down, column + across), typed(cell))),
    );
  }
  for (const { at, formula } of plan.formulas) {
    const { row, column } = parseAddress(at) as Block;
    cellAt(row, column).f = formula;
  }
  style(plan.headers, { bl: BooleanNumber.TRUE, bg: { rgb: SHEET_COLOURS.headerFill } });
  style(plan.titles, { bl: BooleanNumber.TRUE, cl: { rgb: SHEET_COLOURS.title } });
  style(plan.faint, { cl: { rgb: SHEET_COLOURS.faint }, tb: WrapStrategy.CLIP });
  style(plan.rightAligned, { ht: HorizontalAlign.RIGHT });
  for (const { range, format } of plan.numberFormats) style([range], { n: { pattern: format } });
  const columnData = { ...plan.columnWidths.map((width) => ({ w: width })) };
  return { id: plan.name, name: plan.name, ...BLANK_SHEET, cellData, columnData };
}
