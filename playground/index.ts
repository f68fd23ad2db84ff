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
import { EXAMPLES } from "../functions/help/examples";
import { showPane } from "../taskpane/pane";
import type { Value } from "../taskpane/workbook";
import { copyExactValues } from "./copying";
import { exampleWorkbook } from "./example-workbook";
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
    // Spills are not saved.
    api.getFormula().executeCalculation();
    if (!kept) workbook.getActiveSheet().getRange(EXAMPLES[0].formulas[0].at).activate();
    connectOpening(workbook, connectStatusBar(api, injector, host));
    const forget = keepWorkbook(api, workbook, (state) => (element("#keeping").textContent = KEEPING[state]));
    element("#reset").addEventListener("click", async () => {
      if (!(await ask(element("#reset-dialog")))) return;
      await forget();
      location.reload();
    });
    showPane(pane, univerWorkbook(api, injector, workbook));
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
