// The entry of taskpane.js, in Excel.
import { excelWorkbook } from "./excel-workbook";
import { showPane } from "./pane";

/** Set by the build. */
declare const SPILLFIT_PREFIX: string;

const container = document.querySelector("main") as HTMLElement;

if (typeof Office === "undefined") {
  container.textContent = "Office's script did not load. Check the connection, then reload the add-in.";
} else {
  void Office.onReady(() => showPane(container, excelWorkbook(SPILLFIT_PREFIX)));
}
