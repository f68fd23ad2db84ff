// The entry of playground.js: a spreadsheet in the browser, with the task pane beside it.
import { UniverSheetsCorePreset } from "@univerjs/preset-sheets-core";
import english from "@univerjs/preset-sheets-core/locales/en-US";
import {
  createUniver,
  type FUniver,
  IUndoRedoService,
  LifecycleStages,
  LocaleType,
  mergeLocales,
} from "@univerjs/presets";
import { EXAMPLES } from "../functions/help/examples";
import { showPane } from "../taskpane/pane";
import { Host } from "./host";
import { readCells, type Shown } from "./read-cells";
import { connectStatusBar } from "./status-bar";
import { BLANK_SHEET, univerWorkbook, writeSheet } from "./univer-workbook";
import "@univerjs/preset-sheets-core/lib/index.css";
import "./playground.css";

declare global {
  interface Window {
    /** The grid is a canvas, so this is how the browser console and the tests reach its cells. */
    spillfit?: { api: FUniver; read(range: string): Shown[][] };
  }
}

const { univer, univerAPI: api } = createUniver({
  locale: LocaleType.EN_US,
  locales: { [LocaleType.EN_US]: mergeLocales(english) },
  presets: [UniverSheetsCorePreset({ container: "grid", ribbonType: "simple" })],
});
const injector = univer.__getInjector();

const sheets = EXAMPLES.map(({ name }) => ({
  id: name,
  name,
  ...BLANK_SHEET,
}));
const workbook = api.createWorkbook({
  name: "Spillfit",
  sheetOrder: sheets.map(({ id }) => id),
  sheets: Object.fromEntries(sheets.map((sheet) => [sheet.id, sheet])),
});

function start(): void {
  const host = new Host(api, injector);
  workbook.getSheets().forEach((sheet, index) => writeSheet(sheet, EXAMPLES[index]));
  // Undo should not take the examples apart.
  injector.get(IUndoRedoService).clearUndoRedo(workbook.getId());
  workbook.getActiveSheet().getRange(EXAMPLES[0].formulas[0].at).activate();
  connectStatusBar(api, injector, host);
  window.spillfit = {
    api,
    read: (range) =>
      readCells(injector, workbook.getActiveSheet(), workbook.getActiveSheet().getRange(range).getRange()),
  };
}

api.addEvent(api.Event.LifeCycleChanged, ({ stage }) => {
  if (stage === LifecycleStages.Rendered) start();
});

const pane = document.querySelector("#pane") as HTMLElement;
const toggle = document.querySelector("#toggle") as HTMLButtonElement;
showPane(pane, univerWorkbook(workbook));

function openPane(open: boolean): void {
  pane.hidden = !open;
  toggle.setAttribute("aria-expanded", String(open));
}

// On a narrower window the pane would cover the Notes column, where the warnings are.
openPane(window.innerWidth >= 1500);
toggle.addEventListener("click", () => openPane(pane.hidden));
