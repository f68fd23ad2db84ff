// Hosts that keep blanks, that pass them as 0, and that cannot be asked, through Microsoft's dispatcher.
import { FLAGS, startExcel } from "../support/dispatcher";
import { cellsOf } from "../support/excel-model";
import { mockExcel } from "../support/pane";
import { sequence } from "../support/random";
import { call, notesOf, numbers, numbersOf } from "../support/sheet";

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
const ADDRESS = "'Bob''s data'!A1:B7";
const passed = (blank, rows = ROWS) => rows.map((row) => row.map((cell) => (cell === "" ? blank : cell)));
let excel;
let book;

function start({ run, platform = "OfficeOnline" } = {}) {
  book = { sheets: [SHEET], cells: cellsOf(SHEET, ROWS) };
  mockExcel(book);
  excel = startExcel(undefined, { Excel: { run: run ?? Excel.run }, Office: { context: { platform } } });
}

const fit = async (rows, address = ADDRESS) =>
  (await excel.call("MLM.FIT", [rows, [["y ~ x"]], null], FLAGS.cancelable, [address, "", ""])).rows;
const predict = async (model, rows, address) =>
  (await excel.call("MLM.PREDICT", [model, rows, null], FLAGS.cancelable, ["", address, ""])).rows;
const expectRight = async (report) => expect(report).toEqual(await call("MLM.FIT", ROWS, "y ~ x"));

afterEach(() => excel.stop());

test("a host that keeps blanks is never asked, even later about a range without any", async () => {
  start();
  await expectRight(await fit(passed(null)));
  expect(notesOf(await fit(ROWS.slice(0, 3), "'Bob''s data'!A1:B3"))).not.toContain("zeros");
  expect(book.ranges).toEqual([]);
});

test("blanks that were passed as 0 are put back, and true zeros stay", async () => {
  start();
  await expectRight(await fit(passed(0)));
  await expectRight(await fit([...passed(0), ...sequence(50_000, () => [0, 0])], "'Bob''s data'!A1:B50007"));
  expect(book.reads).toEqual([14, 14]);
});

test("a host that keeps blanks in required arguments only is still checked in optional ones", async () => {
  start();
  const model = await fit(passed(null));
  const rows = await predict(model, passed(0), ADDRESS);
  expect(numbersOf(rows)).toEqual(await numbers("MLM.PREDICT", model, ROWS));
  expect(numbersOf(rows)[3]).toBeNull();
});

test.each([
  ["fails", { run: () => Promise.reject(new Error("busy")) }, passed(0), ADDRESS],
  ["hangs", { run: () => new Promise(() => undefined) }, passed(0), ADDRESS],
  ["has other values", {}, passed(0).with(1, [9, 0]), ADDRESS],
  ["has another shape", {}, passed(0), "'Bob''s data'!A1:B6"],
  ["is in another workbook", {}, passed(0), "[Other.xlsx]Sheet1!A1:B7"],
])("a read that %s leaves a warning, which is saved with the model", async (_, host, rows, address) => {
  start(host);
  const report = await fit(rows, address);
  expect((await call("MODEL.STATS", report, "warnings"))[0][0]).toContain("could not be checked");
  expect(notesOf(report)).toContain("Rows dropped: 0");
});

test("a result without Notes gains a column for the warning, and a calculated array is noted only in a report", async () => {
  start({ run: () => Promise.reject(new Error("busy")) });
  const model = await fit(passed(0), "");
  expect(notesOf(model)).toContain("is calculated and holds zeros");
  expect((await predict(model, passed(0), ADDRESS))[0]).toEqual([
    "y",
    expect.stringMatching(/^Warning: .*newdata/),
  ]);
  expect((await predict(model, passed(0), ""))[0]).toEqual(["y"]);
});

test("on the web, too large a result is refused with the rows that would fit", async () => {
  const draw = (count) => excel.call("DIST.RAND", [count, "uninormal", [["mean=0, sd=1"]], null]);
  start();
  const { code, message } = await draw(250_000);
  expect([code, message]).toEqual(["#VALUE!", expect.stringContaining("takes about 4")]);
  expect((await draw(Number(/up to (\d+) rows/.exec(message)[1]) - 100)).rows.length).toBeGreaterThan(
    150_000,
  );
  excel.stop();
  start({ platform: "PC" });
  expect((await draw(250_000)).rows).toHaveLength(250_000);
});
