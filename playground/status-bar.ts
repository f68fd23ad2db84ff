// The line below the grid: the selected cell's error or note in full, and Cancel during a long calculation.
import type { FUniver, Injector } from "@univerjs/presets";
import { isError, readCell } from "../src/table/cell";
import type { Host } from "./host";
import { readCells } from "./read-cells";

const HINT = "Edit a number and the models refit. Select a cell that shows an error to read why.";
const HOST_ERRORS = new Map([
  ["#SPILL!", "The result has no room. Clear the cells below and to the right, or add rows to the sheet."],
  ["#NAME?", "There is no such function or name. Check its spelling, and put text in double quotes."],
]);
const LONG_CALCULATION_MS = 400;
/** Longer notes are clipped by their column. */
const LONG_TEXT = { least: 40, most: 1000 };

export function connectStatusBar(api: FUniver, injector: Injector, host: Host): void {
  const message = document.querySelector("#message") as HTMLElement;
  const cancel = document.querySelector("#cancel") as HTMLButtonElement;

  function refresh(): void {
    const sheet = api.getActiveWorkbook()?.getActiveSheet();
    const active = sheet?.getSelection()?.getCurrentCell();
    let text = HINT;
    let failed = false;
    if (sheet && active) {
      const { actualRow: row, actualColumn: column } = active;
      const range = sheet.getRange(row, column);
      const cell = readCell(readCells(injector, sheet, range.getRange())[0][0]);
      if (isError(cell)) {
        const logged = host.errors.messageAt(
          { sheet: sheet.getSheetId(), row, column },
          cell.code,
          (anchor) => Boolean(sheet.getRange(anchor.row, anchor.column).getFormula()),
        );
        text = `${range.getA1Notation()} shows ${cell.code}: ${logged ?? HOST_ERRORS.get(cell.code) ?? "Check the cells that its formula uses."}`;
        failed = true;
      } else if (typeof cell === "string" && cell.length > LONG_TEXT.least && cell.length < LONG_TEXT.most) {
        text = cell;
      }
    }
    message.textContent = text;
    message.classList.toggle("error", failed);
  }

  let timer: ReturnType<typeof setTimeout> | undefined;
  const formulas = api.getFormula();
  formulas.calculationStart(() => {
    clearTimeout(timer);
    timer = setTimeout(() => (cancel.hidden = false), LONG_CALCULATION_MS);
  });
  formulas.calculationEnd(() => {
    clearTimeout(timer);
    cancel.hidden = true;
  });
  cancel.addEventListener("click", () => host.cancel());

  // Selections, edits, sheet changes and results all arrive as commands.
  let scheduled = 0;
  api.addEvent(api.Event.CommandExecuted, () => {
    cancelAnimationFrame(scheduled);
    scheduled = requestAnimationFrame(refresh);
  });
  refresh();
}
