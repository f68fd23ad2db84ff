// The entry of playground.js. It is small, so that the worker and the stored workbook load while Univer does.
import { Runner } from "../functions/worker/runner";
import { messageOf } from "../src/errors";
import { element } from "./page";
import { STORES, STORES_FORMULA } from "./examples/start-sheet";
import "./playground.css";

const pane = element("#pane");
const toggle = element("#toggle");

function openPane(shown: boolean): void {
  pane.hidden = !shown;
  toggle.setAttribute("aria-expanded", String(shown));
}

// On a narrower window the pane would cover most of a report.
openPane(window.innerWidth >= 1200);
toggle.addEventListener("click", () => openPane(pane.hidden));

const runner = new Runner();
// This fit is for the first sheet's chart. It also starts the worker, and compiles the code that the grid will call.
const startReport = runner.run("call", "MLM.FIT", [STORES, STORES_FORMULA]).result;

import("./loading/spreadsheet")
  .then(({ openSpreadsheet }) => openSpreadsheet(runner, startReport))
  .catch((error: unknown) => {
    element("#message").textContent = `Could not load the spreadsheet. Reload the page. ${messageOf(error)}`;
    element("#message").classList.add("error");
  });
