// The worked examples as a saved workbook. Writing them by command would hold up the first load for seconds.
import type { FWorksheet } from "@univerjs/preset-sheets-core";
import type { ICellData, IStyleData, IWorkbookData, IWorksheetData } from "@univerjs/presets";
import { type Block, parseAddress } from "../../functions/address";
import { EXAMPLES } from "../../functions/help/examples";
import type { SheetPlan } from "../../functions/help/sheets/plan";
import { startHere, STORES } from "./start-sheet";
import { BLANK_SHEET, typed, univerStyles } from "../grid/write-cells";

type StyledCell = Omit<ICellData, "s"> & { s?: IStyleData };

/** An address such as ?example=Trees opens only the examples that it names, which is quicker. */
const WANTED = new URLSearchParams(location.search).getAll("example");
const NAMED = EXAMPLES.filter(({ name }) => WANTED.includes(name));
const PLANS = NAMED.length > 0 ? NAMED : [startHere, ...EXAMPLES];

export function exampleWorkbook(): Partial<IWorkbookData> {
  return {
    name: "Spillfit",
    sheetOrder: PLANS.map(({ name }) => name),
    sheets: Object.fromEntries(PLANS.map((plan) => [plan.name, sheetOf(plan)])),
  };
}

/** The pane starts from the selection: the data of the first sheet, and the model of any other. */
export function selectExample(sheet: FWorksheet): void {
  const plan = PLANS.find(({ name }) => name === sheet.getSheetName());
  const cell = plan === startHere ? plan.values.find(({ rows }) => rows === STORES) : plan?.formulas[0];
  if (cell) sheet.getRange(cell.at).activate();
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
  const rowData = { ...plan.rowHeights?.map((height) => ({ h: height, ia: 0 })) };
  return { id: plan.name, name: plan.name, ...BLANK_SHEET, cellData, columnData, rowData };
}
