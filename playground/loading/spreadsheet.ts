// Opens the workbook in stages: first the numbers of the sheet on show, and then all that would hold them up.
import type { FUniver } from "@univerjs/presets";
import { type Block, parseAddress } from "../../functions/address";
import type { Result } from "../../functions/sanitise";
import type { Runner } from "../../functions/worker/runner";
import type { Value } from "../../taskpane/workbook";
import { keepSheetInAddress } from "../active-sheet";
import { copyExactValues } from "../grid/copying";
import { exampleWorkbook, selectExample } from "../examples/example-workbook";
import { Host } from "../calculation/host";
import { keepWorkbook, keptWorkbook } from "../keeping";
import { ask, element, onPress, whenDrawn } from "../page";
import { readCells } from "../grid/read-cells";
import { styleSpills } from "../grid/spill-styles";
import { connectStatusBar } from "../status-bar";
import { allowCalculation, calculateSheets, inOrderOfNeed } from "./first-calculation";
import type { RestartPane } from "./surroundings";
import { showBars, startUniver, whenRendered } from "./univer";

declare global {
  interface Window {
    /** The grid is a canvas, so this is how the browser console and the tests reach its cells. */
    spillfit?: { api: FUniver; read(range: string): Value[][]; restartPane?: RestartPane };
  }
}

const KEEPING = {
  saving: "Saving in this browser…",
  kept: "Your work stays in this browser only.",
  failed: "This browser could not save the workbook. It will be lost on a reload.",
};

export async function openSpreadsheet(runner: Runner, startReport: Promise<Result>): Promise<void> {
  const kept = await keptWorkbook();
  const { univer, api, injector } = startUniver();
  const loadPictures = async (): Promise<void> => (await import("./pictures")).enablePictures(univer, api);
  // Without those plugins, a kept workbook would be saved again without its pictures.
  if (kept) await loadPictures();

  const workbook = api.createWorkbook(kept ?? exampleWorkbook());
  const host = new Host(api, injector, runner);
  styleSpills(api, injector, workbook);
  keepSheetInAddress(api, workbook);
  const [needed, others] = inOrderOfNeed(workbook);
  allowCalculation(injector);
  // A call that had to wait for the worker to load would show #BUSY! first.
  const numbers = Promise.allSettled([startReport]).then(() => calculateSheets(api, needed));

  await whenRendered(injector);
  copyExactValues(injector, workbook);
  if (!kept) selectExample(workbook.getActiveSheet());
  const announce = connectStatusBar(api, injector, host);
  const keeper = keepWorkbook(api, workbook, (state) => (element("#keeping").textContent = KEEPING[state]));
  onPress("#reset", async () => {
    if (!(await ask(element("#reset-dialog")))) return;
    await keeper.forget();
    history.replaceState(null, "", location.pathname);
    location.reload();
  });
  window.spillfit = {
    api,
    read: (range) => readCells(injector, workbook.getActiveSheet(), parseAddress(range) as Block),
  };

  await numbers;
  await whenDrawn();
  const later = Promise.all([import("./surroundings"), kept ?? loadPictures()]);
  showBars(injector, true);
  const calculated = calculateSheets(api, others);
  const [{ connectSurroundings }] = await later;
  const startChart = kept ? undefined : { runner, report: startReport };
  window.spillfit.restartPane = connectSurroundings({
    api,
    injector,
    workbook,
    keeper,
    announce,
    calculated,
    startChart,
  });
}
