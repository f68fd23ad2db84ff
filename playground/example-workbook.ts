// The worked examples as a saved workbook. Writing them by command would hold up the first load for seconds.
import type { ICellData, IStyleData, IWorkbookData, IWorksheetData } from "@univerjs/presets";
import { type Block, parseAddress } from "../functions/address";
import { EXAMPLES, type SheetPlan } from "../functions/help/examples";
import { BLANK_SHEET, typed, univerStyles } from "./write-cells";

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
  for (const [range, added] of univerStyles(plan)) {
    const { row, column, rows, columns } = parseAddress(range) as Block;
    for (let index = 0; index < rows * columns; index++) {
      const cell = cellAt(row + Math.floor(index / columns), column + (index % columns));
      cell.s = { ...cell.s, ...added };
    }
  }
  const columnData = { ...plan.columnWidths.map((width) => ({ w: width })) };
  return { id: plan.name, name: plan.name, ...BLANK_SHEET, cellData, columnData };
}
