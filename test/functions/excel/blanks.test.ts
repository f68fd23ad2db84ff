// Hosts that keep blanks, that pass them as 0, and that cannot be asked, through Microsoft's dispatcher.
import { eventually } from "../../support/browser";
import { FLAGS, startExcel } from "../../support/dispatcher";
import { cellsOf } from "../../support/excel/model";
import { slowHost } from "../../support/excel/requests";
import { sequence } from "../../support/random";
import { call, notesOf, numbers, numbersOf } from "../../support/sheet";

const SHEET = "Bob's data";
const ROWS = [
  ["y", "x"],
  [1, 0],
  [2.5, 1],
  ["", 2],
  [4, ""],
  [0, 3],
  [7, 5],
];
const on = (address) => `'Bob''s data'!${address}`;
const ADDRESS = on("A1:B7");
const ELSEWHERE = "[Other.xlsx]Sheet1!A1:B7";
const passed = (blank, rows = ROWS) => rows.map((row) => row.map((cell) => (cell === "" ? blank : cell)));
const shapeOf = (rows) => [rows.length, rows[0].length];
let excel;
let host;
let model;
let timeouts;

/** The check's timeouts end only when a test says so, which keeps a busy machine from deciding a test. */
function start({ rows = ROWS, run, version = "16.0.1", storage = new Map(), ...timing } = {}) {
  excel?.stop();
  host = slowHost({ sheets: [SHEET], cells: cellsOf(SHEET, rows) }, timing);
  excel = startExcel(undefined, {
    Excel: { run: run ?? host.run },
    Office: { context: { platform: "PC", diagnostics: { platform: "PC", version } } },
    localStorage: { getItem: (key) => storage.get(key), setItem: (key, text) => storage.set(key, text) },
  });
  timeouts = new Set();
  const { setTimeout: set, clearTimeout: clear } = excel.context;
  Object.assign(excel.context, {
    setTimeout: (action, delay) => (delay === 10_000 ? timeouts.add(action) && action : set(action, delay)),
    clearTimeout: (timer) => timeouts.delete(timer) || clear(timer),
  });
}

const expire = () => timeouts.forEach((action) => action());
const fit = async (rows, address = ADDRESS) =>
  (await excel.call("MLM.FIT", [rows, [["y ~ x"]], null], FLAGS.cancelable, [address, "", ""])).rows;
const predicting = (rows, address) =>
  excel.call("MLM.PREDICT", [model, rows, null], FLAGS.cancelable, ["", address, ""]);
const predict = async (rows, address) => (await predicting(rows, address)).rows;
const unchecked = () => [...excel.context.spillfitActivity.unchecked];

beforeAll(async () => void (model = await call("MLM.FIT", ROWS, "y ~ x")));
afterEach(() => excel.stop());

test("a host that keeps blanks is never asked, even later about a range without any", async () => {
  start();
  expect(await fit(passed(null))).toEqual(model);
  expect(notesOf(await fit(ROWS.slice(0, 3), on("A1:B3")))).not.toContain("zeros");
  expect(host.syncs).toBe(0);
});

test("that is remembered in the next session, for the same build alone", async () => {
  const storage = new Map();
  start({ storage });
  await fit(passed(null));
  const syncsOf = async (version) => {
    start({ storage, version });
    await fit(ROWS.slice(0, 3), on("A1:B3"));
    return host.syncs;
  };
  expect([await syncsOf("16.0.1"), await syncsOf("16.0.2")]).toEqual([0, 1]);
});

test("blanks that were passed as 0 are put back, and true zeros stay", async () => {
  start();
  expect(await fit(passed(0))).toEqual(model);
  expect(await fit([...passed(0), ...sequence(50_000, () => [0, 0])], on("A1:B50007"))).toEqual(model);
  expect(host.book.reads).toEqual([14, 14]);
});

test("a range too large for one answer is read in parts", async () => {
  start({ mostBytes: 40 });
  expect(await fit(passed(0))).toEqual(model);
});

test("a host that keeps blanks in required arguments only is still checked in optional ones", async () => {
  start();
  await fit(passed(null));
  const rows = await predict(passed(0), ADDRESS);
  expect(numbersOf(rows)).toEqual(await numbers("MLM.PREDICT", model, ROWS));
  expect(numbersOf(rows)[3]).toBeNull();
});

test("a filled-down column takes one request, and each cell gets its own answer", async () => {
  const cells = sequence(200, (row) => [row === 150 ? "" : 0]);
  start({ rows: cells, latency: 30 });
  const results = await Promise.all(cells.map((_, row) => predict([[0]], on(`A${row + 1}`))));
  const expected = cells.map(([cell]) => call("MLM.PREDICT", model, [[cell]]).catch(() => undefined));
  expect(results).toEqual(await Promise.all(expected));
  expect(results[150]).not.toEqual(results[0]);
  expect(host.syncs).toBe(1);
});

test("calls share the read of one range, and a later call sees a zero that has been cleared", async () => {
  start();
  await Promise.all(sequence(5, () => fit(passed(0))));
  expect(host.book.reads).toEqual([14]);
  delete host.book.cells[`${SHEET}!5,0`];
  expect(notesOf(await fit(passed(0)))).toContain("Rows dropped: 3");
});

test("the time while the user types in a cell does not count", async () => {
  start();
  host.startTyping();
  const report = fit(passed(0));
  await eventually(() => expect(host.syncs).toBe(2));
  expire();
  host.endTyping();
  expect(await report).toEqual(model);
});

test("a cancelled call and a formula's preview ask nothing", async () => {
  start();
  const associated = {};
  const cancelled = predicting(passed(0), ADDRESS);
  cancelled.cancel();
  expect((await cancelled).message).toContain("cancelled");
  excel.stop();
  excel = startExcel(undefined, {
    Excel: { run: host.run },
    CustomFunctions: { associate: (name, run) => (associated[name] = run) },
  });
  const invocation = { isInValuePreview: true, parameterAddresses: ["", on("B2"), ""] };
  const preview = await associated["MLM.PREDICT"](model, [[0]], null, invocation);
  expect([numbersOf(preview), host.syncs]).toEqual([await numbers("MLM.PREDICT", model, [[0]]), 0]);
});

test.each([
  ["fails", { run: () => Promise.reject(new Error("busy")) }, passed(0), ADDRESS],
  ["has other values", {}, passed(0).with(1, [9, 0]), ADDRESS],
  ["has another shape", {}, passed(0), on("A1:B6")],
  ["is in another workbook", {}, passed(0), ELSEWHERE],
])("a read that %s leaves a warning, which is saved with the model", async (_, settings, rows, address) => {
  start(settings);
  const report = await fit(rows, address);
  expect((await call("MODEL.STATS", report, "warnings"))[0][0]).toContain("could not be checked");
  expect(notesOf(report)).toContain("Rows dropped: 0");
  expect(shapeOf(report)).toEqual(shapeOf(model));
});

async function predictUnanswered() {
  host.hangs = true;
  const rows = predict(passed(0), ADDRESS);
  await eventually(() => expect(timeouts.size).toBe(1));
  expire();
  host.hangs = false;
  return rows;
}

test("where nothing is known of the host, an unanswered read leaves the result alone and tells the pane", async () => {
  start();
  expect(await predictUnanswered()).toEqual(await call("MLM.PREDICT", model, passed(0)));
  expect(unchecked()).toEqual([ADDRESS]);
  await predict(passed(0), ADDRESS);
  expect(unchecked()).toEqual([]);
});

test("on a host seen to pass blanks as 0, it withholds just the cells that depend on a zero", async () => {
  start();
  const answered = await predict(passed(0), ADDRESS);
  const rows = await predictUnanswered();
  expect(shapeOf(rows)).toEqual(shapeOf(answered));
  expect(numbersOf(rows)).toEqual(numbersOf(answered).with(0, null));
  expect(rows[4][0]).toMatchObject({
    code: "#N/A",
    message: expect.stringContaining("passes blank cells as 0"),
  });
});

test("a calculated array is noted only in a report", async () => {
  start();
  expect(notesOf(await fit(passed(0), ""))).toContain("is calculated and holds zeros");
  expect(await predict(passed(0), "")).toEqual(await call("MLM.PREDICT", model, passed(0)));
});
