// What the page gains after its first numbers: the banner's buttons, the task pane and the first sheet's chart.
import type { FWorkbook } from "@univerjs/preset-sheets-core";
import type { FUniver, Injector } from "@univerjs/presets";
import type { Result } from "../../functions/sanitise";
import type { Runner } from "../../functions/worker/runner";
import { messageOf } from "../../src/errors";
import { showPane } from "../../taskpane/pane";
import { whenActive } from "../active-sheet";
import { connectOpening } from "../files/opening";
import type { Keeper } from "../keeping";
import { element, onPress } from "../page";
import { startHere } from "../examples/start-sheet";
import type { Announce } from "../status-bar";
import { univerWorkbook } from "../grid/univer-workbook";

interface Spreadsheet {
  api: FUniver;
  injector: Injector;
  workbook: FWorkbook;
  keeper: Keeper;
  announce: Announce;
  /** Resolves when every sheet has been calculated once. */
  calculated: Promise<void>;
  /** A kept workbook has its chart already. */
  startChart?: { runner: Runner; report: Promise<Result> };
}

/** Closes the task pane, runs the work, and opens a pane with no settings. */
export type RestartPane = (work?: () => Promise<void>) => Promise<void>;

export function connectSurroundings(spreadsheet: Spreadsheet): RestartPane {
  const { api, injector, workbook, keeper, announce, calculated, startChart } = spreadsheet;
  const fail = (what: string) => (error: unknown) => announce(`${what} ${messageOf(error)}`, true);
  connectOpening(workbook, announce);
  onPress("#download", () =>
    Promise.all([import("../download/download"), calculated])
      .then(([{ download }]) => download(injector, workbook))
      .then(
        () => announce("Downloaded the values, formats and pictures. The file has no formulas."),
        fail("Could not download the workbook."),
      ),
  );
  const cells = univerWorkbook(api, injector, workbook);
  let pane = showPane(element("#pane"), cells);
  if (startChart) {
    whenActive(api, workbook, startHere.name)
      .then(async () =>
        (await import("../examples/start-chart")).startChart(startChart.runner, await startChart.report),
      )
      .then(async ({ cell, picture }) => {
        await whenActive(api, workbook, cell.sheet);
        await keeper.overlook(() => cells.addPicture(cell, picture));
      })
      .catch(fail("Could not draw the example's chart."));
  }
  return async (work) => {
    pane.close();
    await work?.();
    pane = showPane(element("#pane"), cells);
  };
}
