// The chart on the first sheet, beside its data. This file is loaded on demand.
import type { Area } from "../../functions/address";
import type { Result } from "../../functions/sanitise";
import type { Runner } from "../../functions/worker/runner";
import { pictureOf } from "../../taskpane/charts/picture";
import type { Picture } from "../../taskpane/workbook";
import { startHere, STORES } from "./start-sheet";

export async function startChart(runner: Runner, report: Result): Promise<{ cell: Area; picture: Picture }> {
  const chart = await runner.run("chart", report, { name: "curve", subject: 0, data: STORES }).result;
  return {
    cell: { sheet: startHere.name, row: 11, column: 5, rows: 1, columns: 1 },
    picture: await pictureOf(chart),
  };
}
