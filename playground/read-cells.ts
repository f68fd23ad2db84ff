import { FormulaDataModel, type FWorksheet } from "@univerjs/preset-sheets-core";
import { CellValueType, type Injector, type IRange } from "@univerjs/presets";

export type Shown = string | number | boolean | null;

/** Exact values, spilled cells included. Univer's own readers either round or leave spills out. */
export function readCells(injector: Injector, sheet: FWorksheet, range: IRange): Shown[][] {
  const worksheet = sheet.getSheet();
  const spills = injector.get(FormulaDataModel).getArrayFormulaCellData()[worksheet.getUnitId()]?.[
    sheet.getSheetId()
  ];
  const read = (row: number, column: number): Shown => {
    const own = worksheet.getCellRaw(row, column);
    const cell = own?.v === undefined || own.v === null ? spills?.[row]?.[column] : own;
    const value = cell?.v ?? null;
    return cell?.t === CellValueType.BOOLEAN ? Boolean(value) : value;
  };
  return Array.from({ length: range.endRow - range.startRow + 1 }, (_, down) =>
    Array.from({ length: range.endColumn - range.startColumn + 1 }, (__, across) =>
      read(range.startRow + down, range.startColumn + across),
    ),
  );
}
