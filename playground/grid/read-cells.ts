import { FormulaDataModel, type FWorksheet } from "@univerjs/preset-sheets-core";
import { CellValueType, type Injector, type IRange } from "@univerjs/presets";
import { type Block, overlap } from "../../functions/address";
import type { Value } from "../../taskpane/workbook";

/** The commands after which the cells may read differently: edits, and new results of formulas. */
export const CELL_CHANGES = /^sheet\.mutation\.|set-array-formula-data/;

/** Exact values, spilled cells included. Univer's own readers either round or leave spills out. */
export function readCells(injector: Injector, sheet: FWorksheet, block: Block): Value[][] {
  const worksheet = sheet.getSheet();
  const spills = injector.get(FormulaDataModel).getArrayFormulaCellData()[worksheet.getUnitId()]?.[
    sheet.getSheetId()
  ];
  const read = (row: number, column: number): Value => {
    const own = worksheet.getCellRaw(row, column);
    const cell = own?.v === undefined || own.v === null ? spills?.[row]?.[column] : own;
    const value = cell?.v ?? null;
    return cell?.t === CellValueType.BOOLEAN ? Boolean(value) : value;
  };
  return Array.from({ length: block.rows }, (_, down) =>
    Array.from({ length: block.columns }, (__, across) => read(block.row + down, block.column + across)),
  );
}

/** Univer keeps a formula that was filled down as an id that its cells share. */
export function hasFormula(sheet: FWorksheet, row: number, column: number): boolean {
  const cell = sheet.getSheet().getCellRaw(row, column);
  return !!(cell?.f || cell?.si);
}

/** The spills that show. Univer also keeps the range that a blocked or removed formula had. */
export function spillsOn(injector: Injector, sheet: FWorksheet): Block[] {
  const worksheet = sheet.getSheet();
  const ranges = injector.get(FormulaDataModel).getArrayFormulaRange()[worksheet.getUnitId()]?.[
    sheet.getSheetId()
  ];
  return Object.values(ranges ?? {})
    .flatMap((row) => Object.values<IRange>(row))
    .flatMap((range) => {
      const anchor = range && worksheet.getCellRaw(range.startRow, range.startColumn);
      if (!(anchor?.f || anchor?.si) || anchor.v === "#SPILL!") return [];
      const { startRow: row, startColumn: column, endRow, endColumn } = range;
      return [{ row, column, rows: endRow - row + 1, columns: endColumn - column + 1 }];
    });
}

export function spillAt(injector: Injector, sheet: FWorksheet, cell: Block): Block | undefined {
  return spillsOn(injector, sheet).find((spill) => overlap({ ...spill, sheet: "" }, { ...cell, sheet: "" }));
}

/** From A1 to the last cell that holds anything, spilled cells included. */
export function usedBlock(injector: Injector, sheet: FWorksheet): Block {
  return spillsOn(injector, sheet).reduce(
    (used, { row, column, rows, columns }) => ({
      ...used,
      rows: Math.max(used.rows, row + rows),
      columns: Math.max(used.columns, column + columns),
    }),
    { row: 0, column: 0, rows: sheet.getLastRow() + 1, columns: sheet.getLastColumn() + 1 },
  );
}
