// Spills are not saved, so every sheet is calculated on loading. Univer shows no result until the last one is ready,
// so the sheet on show has a calculation of its own.
import {
  FormulaCalculationTriggerService,
  type FWorkbook,
  type FWorksheet,
  SetTriggerFormulaCalculationStartMutation,
  TriggerCalculationController,
} from "@univerjs/preset-sheets-core";
import type { FUniver, Injector } from "@univerjs/presets";

/** The sheet on show with those that its formulas may read, and then the others. */
export function inOrderOfNeed(workbook: FWorkbook): [needed: FWorksheet[], others: FWorksheet[]] {
  const names = workbook.getDefinedNames().map((name) => name.getFormulaOrRefString());
  const needed = new Set([workbook.getActiveSheet().getSheetId()]);
  const sheets = workbook.getSheets();
  for (const id of needed) {
    const formulas = [...names];
    workbook
      .getSheetBySheetId(id)
      ?.getSheet()
      .getCellMatrix()
      .forValue((_, __, cell) => void (cell?.f && formulas.push(cell.f)));
    const text = formulas.join().replaceAll("'", "").toLowerCase();
    for (const sheet of sheets) {
      const prefix = `${sheet.getSheetName().replaceAll("'", "").toLowerCase()}!`;
      if (text.includes(prefix) || text.includes("indirect(")) needed.add(sheet.getSheetId());
    }
  }
  const isNeeded = (sheet: FWorksheet): boolean => needed.has(sheet.getSheetId());
  return [sheets.filter(isNeeded), sheets.filter((sheet) => !isNeeded(sheet))];
}

/** Univer would wait for its grid, and so draw it twice: first without results. */
export function allowCalculation(injector: Injector): void {
  injector.get(TriggerCalculationController);
  injector.get(FormulaCalculationTriggerService).start();
}

export async function calculateSheets(api: FUniver, sheets: FWorksheet[]): Promise<void> {
  if (sheets.length === 0) return;
  const dirtyRanges = sheets.map((sheet) => ({
    unitId: sheet.getSheet().getUnitId(),
    sheetId: sheet.getSheetId(),
    range: { startRow: 0, startColumn: 0, endRow: sheet.getLastRow(), endColumn: sheet.getLastColumn() },
  }));
  await new Promise<void>((resolve) => {
    const subscription = api.getFormula().calculationEnd(() => {
      subscription.dispose();
      resolve();
    });
    void api.executeCommand(
      SetTriggerFormulaCalculationStartMutation.id,
      { dirtyRanges },
      { onlyLocal: true },
    );
  });
}
