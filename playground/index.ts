// The entry of playground.js: a spreadsheet in the browser, with the task pane beside it.
import { CalculationMode, UniverSheetsCorePreset } from "@univerjs/preset-sheets-core";
import english from "@univerjs/preset-sheets-core/locales/en-US";
import { UniverSheetsDrawingPreset } from "@univerjs/preset-sheets-drawing";
import drawingEnglish from "@univerjs/preset-sheets-drawing/locales/en-US";
import {
  createUniver,
  type FUniver,
  type IWorkbookData,
  LifecycleStages,
  LocaleType,
  merge,
  mergeLocales,
} from "@univerjs/presets";
import { type Block, parseAddress } from "../functions/address";
import { startHere } from "./start-sheet";
import type { Value } from "../taskpane/workbook";
import { calculateActiveSheetFirst, keepSheetInAddress, whenActive } from "./active-sheet";
import { copyExactValues } from "./copying";
import { exampleWorkbook, selectExample } from "./example-workbook";
import { ask, connectOpening } from "./files/opening";
import { Host } from "./host";
import { keepWorkbook, keptWorkbook } from "./keeping";
import { roundGeneralNumbers } from "./number-display";
import { readCells } from "./read-cells";
import { styleSpills } from "./spill-styles";
import { connectStatusBar } from "./status-bar";
import { univerWorkbook } from "./univer-workbook";
import "@univerjs/preset-sheets-core/lib/index.css";
import "@univerjs/preset-sheets-drawing/lib/index.css";
import "./playground.css";

declare global {
  interface Window {
    /** The grid is a canvas, so this is how the browser console and the tests reach its cells. */
    spillfit?: { api: FUniver; read(range: string): Value[][] };
  }
}

const KEEPING = {
  saving: "Saving in this browser…",
  kept: "Your work stays in this browser, and nowhere else.",
  failed: "This browser could not save the workbook. It will be lost on a reload.",
};

/** Univer has no name for #BUSY!, so it looks up that error's tooltip under "undefined". */
const BUSY_TEXT = { "sheets-formula-ui": { error: { undefined: "Still calculating" } } };

const element = <Kind extends HTMLElement>(selector: string): Kind =>
  document.querySelector(selector) as Kind;
const dark = matchMedia("(prefers-color-scheme: dark)");

const { univer, univerAPI: api } = createUniver({
  locale: LocaleType.EN_US,
  locales: { [LocaleType.EN_US]: merge(mergeLocales(english, drawingEnglish), BUSY_TEXT) },
  darkMode: dark.matches,
  presets: [
    UniverSheetsCorePreset({
      container: "grid",
      ribbonType: "simple",
      // The first calculation waits until the functions are registered.
      formula: { initialFormulaComputing: CalculationMode.NO_CALCULATION },
    }),
    UniverSheetsDrawingPreset(),
  ],
});
dark.addEventListener("change", () => api.toggleDarkMode(dark.matches));
const injector = univer.__getInjector();
roundGeneralNumbers();

function open(kept: IWorkbookData | undefined): void {
  const workbook = api.createWorkbook(kept ?? exampleWorkbook());
  api.addEvent(api.Event.LifeCycleChanged, ({ stage }) => {
    if (stage !== LifecycleStages.Rendered) return;
    const host = new Host(api, injector);
    styleSpills(api, injector, workbook);
    copyExactValues(injector, workbook);
    keepSheetInAddress(api, workbook);
    if (!kept) selectExample(workbook.getActiveSheet());
    // Spills are not saved. The user's sheets may depend on each other, so only an example can go ahead alone.
    const shown = kept
      ? api.getFormula().executeCalculation()
      : calculateActiveSheetFirst(api, injector, workbook);
    const announce = connectStatusBar(api, injector, host);
    const fail = (what: string) => (error: unknown) =>
      announce(`${what} ${error instanceof Error ? error.message : String(error)}`, true);
    connectOpening(workbook, announce);
    const keeper = keepWorkbook(api, workbook, (state) => (element("#keeping").textContent = KEEPING[state]));
    element("#reset").addEventListener("click", async () => {
      if (!(await ask(element("#reset-dialog")))) return;
      await keeper.forget();
      history.replaceState(null, "", location.pathname);
      location.reload();
    });
    element("#download").addEventListener("click", () =>
      import("./download/download")
        .then(({ download }) => download(injector, workbook))
        .then(
          () => announce("Downloaded the values, formats and pictures. The file has no formulas."),
          fail("Could not download the workbook."),
        ),
    );
    const cells = univerWorkbook(api, injector, workbook);
    // The pane and the chart are fetched and drawn after the first numbers, which they would otherwise hold up.
    const numbers = Promise.resolve(shown);
    numbers
      .then(() => import("../taskpane/pane"))
      .then(({ showPane }) => showPane(pane, cells), fail("Could not load the task pane. Reload the page."));
    if (!kept) {
      numbers
        .then(() => whenActive(api, workbook, startHere.name))
        .then(async () => (await import("./start-chart")).startChart())
        .then(async ({ cell, picture }) => {
          await whenActive(api, workbook, cell.sheet);
          await keeper.overlook(() => cells.addPicture(cell, picture));
        })
        .catch(fail("Could not draw the example's chart."));
    }
    window.spillfit = {
      api,
      read: (range) => readCells(injector, workbook.getActiveSheet(), parseAddress(range) as Block),
    };
  });
}

const pane = element("#pane");
const toggle = element("#toggle");

function openPane(shown: boolean): void {
  pane.hidden = !shown;
  toggle.setAttribute("aria-expanded", String(shown));
}

// On a narrower window the pane would cover most of a report.
openPane(window.innerWidth >= 1200);
toggle.addEventListener("click", () => openPane(pane.hidden));
element("#keeping").textContent = KEEPING.kept;
void keptWorkbook().then(open);
