// The chart on the first sheet, beside its data. This file is loaded on demand.
import type { Area } from "../functions/address";
import { startHere, STORES, STORES_FORMULA } from "./start-sheet";
import { Runner } from "../functions/worker/runner";
import { pictureOf } from "../taskpane/charts/picture";
import type { Picture } from "../taskpane/workbook";

export async function startChart(): Promise<{ cell: Area; picture: Picture }> {
  const runner = new Runner();
  const report = await runner.run("call", "MLM.FIT", [STORES, STORES_FORMULA]).result;
  const chart = await runner.run("chart", report, { name: "curve", subject: 0, data: STORES }).result;
  return {
    cell: { sheet: startHere.name, row: 11, column: 5, rows: 1, columns: 1 },
    picture: await pictureOf(chart),
  };
}
