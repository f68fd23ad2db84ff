// The sheet on show, which is named in the page's address.
import type { FWorkbook } from "@univerjs/preset-sheets-core";
import type { FUniver } from "@univerjs/presets";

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
