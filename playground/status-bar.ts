// The line below the grid: the selected cell's error or note in full, and Cancel during a long calculation.
import type { FUniver, Injector } from "@univerjs/presets";
import { isError, readCell } from "../src/table/cell";
import { HOST_ERRORS } from "../taskpane/sheet/cell-error";
import type { Host } from "./calculation/host";
import { element } from "./page";
import { readCells } from "./grid/read-cells";

const HINT = "Edit a number and the models refit. Select a cell that shows an error to read why.";
const LONG_CALCULATION_MS = 400;
/** Longer notes are clipped by their column. */
const LONG_TEXT = { least: 40, most: 1000 };

const ANNOUNCEMENT_MS = 10_000;

/** Shows a text for a while, in place of the hint. */
export type Announce = (text: string, failed?: boolean) => void;

export function connectStatusBar(api: FUniver, injector: Injector, host: Host): Announce {
  let announcement = { text: "", failed: false, until: 0 };
  const message = element("#message");
  const cancel = element("#cancel");

  function refresh(): void {
    const sheet = api.getActiveWorkbook()?.getActiveSheet();
    const active = sheet?.getSelection()?.getCurrentCell();
    const announcing = Date.now() < announcement.until;
    let { text, failed } = announcing ? announcement : { text: HINT, failed: false };
    if (sheet && active && !(announcing && failed)) {
      const { actualRow: row, actualColumn: column } = active;
      const range = sheet.getRange(row, column);
      const cell = readCell(readCells(injector, sheet, { row, column, rows: 1, columns: 1 })[0][0]);
      if (isError(cell)) {
        const logged = host.errors.messageAt(
          { sheet: sheet.getSheetId(), row, column },
          cell.code,
          (anchor) => Boolean(sheet.getRange(anchor.row, anchor.column).getFormula()),
        );
        text = `${range.getA1Notation()} shows ${cell.code}: ${logged ?? HOST_ERRORS.get(cell.code) ?? "Check the cells that its formula uses."}`;
        failed = true;
      } else if (
        !announcing &&
        typeof cell === "string" &&
        cell.length > LONG_TEXT.least &&
        cell.length < LONG_TEXT.most
      ) {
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
    cancel.hidden = !host.busy;
  });
  cancel.addEventListener("click", () => host.cancel());
  // Univer ignores a formula that is entered again unchanged, which is how a cancelled one is restarted in Excel.
  api.addEvent(api.Event.SheetEditEnded, ({ worksheet, row, column, isConfirm }) => {
    const cell = readCell(readCells(injector, worksheet, { row, column, rows: 1, columns: 1 })[0][0]);
    if (isConfirm && isError(cell)) host.recalculate({ sheet: worksheet.getSheetId(), row, column });
  });

  // Selections, edits, sheet changes and results all arrive as commands.
  let scheduled = 0;
  api.addEvent(api.Event.CommandExecuted, () => {
    cancelAnimationFrame(scheduled);
    scheduled = requestAnimationFrame(refresh);
  });
  refresh();
  return (text, failed = false) => {
    announcement = { text, failed, until: Date.now() + ANNOUNCEMENT_MS };
    refresh();
  };
}
