import type { SheetPlan } from "../functions/help/examples";

/** What the task pane needs from a spreadsheet. Excel and the playground each implement it. */
export interface Workbook {
  /** Writes the plan to a new sheet and shows it, so that nothing is overwritten. Resolves to the sheet's name. */
  addSheet(plan: SheetPlan): Promise<string>;
}

/** "Trees", or else "Trees 2" and so on. Sheet names ignore case. */
export function unusedSheetName(wanted: string, taken: readonly string[]): string {
  const keys = new Set(taken.map((name) => name.toLowerCase()));
  let name = wanted;
  for (let copy = 2; keys.has(name.toLowerCase()); copy++) name = `${wanted} ${copy}`;
  return name;
}

export const SHEET_COLOURS = { headerFill: "#E3F1EA", title: "#0E6B45", faint: "#707070" } as const;
