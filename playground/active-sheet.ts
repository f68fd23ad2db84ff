// The sheet on show: it is named in the page's address, and is the first to be calculated.
import { type FWorkbook, SetTriggerFormulaCalculationStartMutation } from "@univerjs/preset-sheets-core";
import type { FUniver, Injector } from "@univerjs/presets";
import { readCells, usedBlock } from "./read-cells";
import { BUSY } from "./slow-calls";

/** Opens the sheet that the address's fragment names, and keeps it there for a reload. A browser never sends a fragment. */
export function keepSheetInAddress(api: FUniver, workbook: FWorkbook): void {
  const fragmentOf = (name: string): string => `#${encodeURIComponent(name)}`;
  const named = workbook.getSheets().find((sheet) => fragmentOf(sheet.getSheetName()) === location.hash);
  if (named) workbook.setActiveSheet(named);
  api.addEvent(api.Event.CommandExecuted, ({ id }) => {
    if (!/set-worksheet-(active|name)/.test(id)) return;
    history.replaceState(null, "", fragmentOf(workbook.getActiveSheet().getSheetName()));
  });
}

export function whenActive(api: FUniver, workbook: FWorkbook, name: string): Promise<void> {
  return new Promise((resolve) => {
    const subscription = api.addEvent(api.Event.ActiveSheetChanged, look);
    function look(): void {
      if (workbook.getActiveSheet().getSheetName() !== name) return;
      subscription.dispose();
      resolve();
    }
    look();
  });
}

/** Univer shows no result until the last is calculated. This resolves when the active sheet has its own. */
export async function calculateActiveSheetFirst(
  api: FUniver,
  injector: Injector,
  workbook: FWorkbook,
): Promise<void> {
  const sheet = workbook.getActiveSheet();
  const range = sheet.getRange(0, 0, sheet.getLastRow() + 1, sheet.getLastColumn() + 1).getRange();
  const dirtyRanges = [{ unitId: workbook.getId(), sheetId: sheet.getSheetId(), range }];
  await new Promise((resolve) => {
    const subscription = api.getFormula().calculationEnd(() => {
      if (readCells(injector, sheet, usedBlock(injector, sheet)).flat().includes(BUSY.code)) return;
      subscription.dispose();
      // The pause lets the grid draw.
      setTimeout(resolve, 50);
    });
    void api.executeCommand(
      SetTriggerFormulaCalculationStartMutation.id,
      { dirtyRanges },
      { onlyLocal: true },
    );
  });
  api.getFormula().executeCalculation();
}
