// The built functions.js and worker.js, driven by Microsoft's own dispatcher.
import { TREES, WARP_BREAKS } from "../../../functions/help/datasets";
import reference from "../../reference/examples.json";
import { eventually } from "../../support/browser";
import { FLAGS, startExcel, workerClass } from "../../support/dispatcher";
import { sequence } from "../../support/random";
import { expectClose, numbersOf, table, withCell } from "../../support/sheet";

const FORMULA = [["Girth + Height ~ Volume"]];
const VOLUMES = [["Volume"], [15], [30], [60]];
let workers;
let excel;

const start = (makeWorker = workerClass) => {
  workers = [];
  excel = startExcel(makeWorker(workers));
};

async function expectTrees() {
  const { rows: model } = await excel.call("MLM.FIT", [TREES, FORMULA, null]);
  const { rows } = await excel.call("PREDICT.INTERVAL", [model, VOLUMES, null, null, null]);
  expectClose(numbersOf(rows), reference.trees[0].interval, 1e-12);
}

afterEach(async () => {
  excel.stop();
  await Promise.all(workers.map(({ thread }) => thread.terminate()));
});

describe("with a worker", () => {
  beforeEach(() => start());

  test("a fit and its prediction match R", async () => {
    await expectTrees();
    expect(workers).toHaveLength(1);
  });

  test("a model predicts in a runtime where it was never fitted", async () => {
    const { rows: model } = await excel.call("VGLM.FIT", [
      WARP_BREAKS,
      [["breaks ~ wool + tension"]],
      "negbinomial",
      null,
    ]);
    excel.stop();
    excel = startExcel(workerClass(workers));
    const { rows } = await excel.call("VGLM.PREDICT", [model, [["A", "L"]], "response", [["se.fit=TRUE"]]]);
    expectClose(rows[0], reference.breaks[0].slice(0, 2), 1e-9);
  });

  test("a refusal reaches Excel with its code and message", async () => {
    const answer = await excel.call("MLM.FIT", [TREES, [["Girth ~ Volum"]], null]);
    expect(answer).toEqual({ code: "#VALUE!", message: expect.stringContaining('no column "Volum"') });
  });

  test("an error inside a result is a cell error, and no cell is null", async () => {
    const { rows } = await excel.call("MLM.FIT", [TREES, [["Girth ~ Volume + I(2 * Volume)"]], null]);
    expect(rows[3][2]).toMatchObject({
      type: "Error",
      basicValue: "#N/A",
      message: expect.stringContaining("collinear"),
    });
    expect(rows.flat()).not.toContain(null);
    expect(new Set(rows.map((row) => row.length))).toEqual(new Set([9]));
  });

  test("errors and rich values in an argument survive the trip into the worker", async () => {
    const fit = (cell, flags) => excel.call("MLM.FIT", [withCell(TREES, 1, 2, cell), FORMULA, null], flags);
    const missing = await fit({ type: "CustomFunctionError", code: "#N/A" }, FLAGS.errors);
    expect(missing.rows.flat()).toContain("Rows used: 30. Rows dropped: 1.");
    expect((await fit({ type: "CustomFunctionError", code: "#DIV/0!" }, FLAGS.errors)).message).toContain(
      "#DIV/0!",
    );
    const rich = await fit(
      { value: JSON.stringify({ type: "FormattedNumber", basicValue: 40 }) },
      FLAGS.richValues,
    );
    expectClose(
      rich.rows.slice(1, 5).map((row) => row[2]),
      reference.trees[1].coefficients,
      1e-12,
    );
  });

  test("a slow fit does not hold up other calls, and cancelling it ends its worker", async () => {
    const rows = table({ x: sequence(20_000, (i) => i % 97), y: sequence(20_000, (i) => (i * i) % 53) });
    // Steps this short would take minutes to converge.
    const slow = excel.call("VGLM.FIT", [rows, [["y ~ x"]], "negbinomial", [["stepsize=1e-6, maxit=10000"]]]);
    await eventually(() => expect(workers).toHaveLength(1));
    await expectTrees();
    expect(workers[0].ended).toBeUndefined();
    slow.cancel();
    expect(await slow).toEqual({ code: "#N/A", message: "The calculation was cancelled." });
    expect(await workers[0].ended).toBe(1);
    await expectTrees();
  });

  test("a worker that dies fails its call alone", async () => {
    await expectTrees();
    workers[0].postMessage = () => setImmediate(() => workers[0].onerror(new Error("out of memory")));
    expect((await excel.call("MLM.FIT", [TREES, FORMULA, null])).message).toContain("lack of memory");
    await expectTrees();
  });
});

test("where the host has no workers, the functions run in place", async () => {
  start(() => undefined);
  await expectTrees();
});

test("where the worker fails to load, the functions run in place", async () => {
  start((log) => workerClass(log, () => "throw new Error('blocked');"));
  await expectTrees();
  expect(workers).toHaveLength(1);
});
