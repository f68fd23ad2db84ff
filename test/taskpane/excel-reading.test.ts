// The pane's Excel code on the slow stand-in: names, languages, hidden sheets, sizes and typing.
import { parseReference } from "../../functions/address";
import { TREES } from "../../functions/help/datasets";
import { EXAMPLES } from "../../functions/help/examples";
import { parseCall, withoutPrefix } from "../../taskpane/sheet/cell-formula";
import { insertExample } from "../../taskpane/sheet/example";
import { insert } from "../../taskpane/sheet/insertion";
import { findReports } from "../../taskpane/sheet/reports";
import { NO_STYLES } from "../../functions/styling";
import { eventually } from "../support/browser";
import { cellsOf } from "../support/excel/model";
import { at } from "../support/excel/range";
import { JOB, slowExcel } from "../support/pane";
import { sequence } from "../support/random";
import { call } from "../support/sheet";

const trees = (extra = {}) =>
  slowExcel({
    sheets: ["Data", "Other"],
    selection: ["Data", "A1"],
    cells: cellsOf("Data", TREES),
    ...extra,
  });

test("the stand-in refuses a property that was not loaded", async () => {
  trees();
  const reading = Excel.run({}, async (context) => context.workbook.getSelectedRange().address);
  await expect(reading).rejects.toThrow("address is not loaded");
});

test("a sheet's own name comes before the workbook's, and keeps its sheet when it goes to another", async () => {
  const { calculator, host } = trees({ names: { Mine: "A1:B5", "Data!Mine": "A1:C32" } });
  const locate = (text, home) => calculator.locate(parseReference(text, home));
  expect(await locate("Mine", "Data")).toEqual(at("Data", "A1:C32"));
  expect(await locate("Mine", "Other")).toEqual(at("Data", "A1:B5"));
  const fit = parseCall('=MLM.FIT(Mine, "Girth ~ Volume")', "Data");
  await insert(calculator, { call: fit, asValues: false }, { newSheet: "Fit" }, false, JOB);
  expect(host.book.cells["Fit!0,0"].formula).toBe('=MLM.FIT(Data!Mine, "Girth ~ Volume")');
});

test.each([
  ["Trees", "A2:C31"],
  ["Trees[#All]", "A1:C32"],
  ["Trees[Height]", "B2:B31"],
  ["Trees[[Height]:[Volume]]", "B2:C31"],
  ["Trees[[#All],[Height]]", "B1:B32"],
  ["Trees[[#Headers],[#Data],[Height]:[Volume]]", "B1:C31"],
])("%s is %s, also where lists are separated by semicolons", async (text, address) => {
  const { calculator } = trees({ tables: [{ name: "Trees", address: "A1:C32" }], listSeparator: ";" });
  expect(await calculator.locate(parseReference(text, "Other"))).toEqual(at("Data", address));
});

test("errors read in English in any language, a linked data type reads as its text, and text stays", async () => {
  const cells = cellsOf("Data", [["#N/A", "#DIV/0!", "#VALUE!", "#FIELD!", "#N/A", "#NV", "#VALUE!", 2]]);
  cells["Data!0,6"].entity = "France";
  const errorNames = { "#N/A": "#NV", "#VALUE!": "#WERT!", "#FIELD!": "#FELD!" };
  expect(await trees({ cells, errorNames }).calculator.workbook.values(at("Data", "A1:H1"))).toEqual([
    ["#N/A", "#DIV/0!", "#VALUE!", "#FIELD!", "#N/A", "#NV", "France", 2],
  ]);
});

test.each(["#GETTING_DATA", "#FIELD!", "#BLOCKED!", "#CONNECT!", "#EXTERNAL!"])(
  "%s is an error, and no category",
  async (code) => {
    const rows = [["y", "g"], ...["a", "b", "a", "b", code].map((group, row) => [row * row, group])];
    await expect(call("MLM.FIT", rows, "y ~ g")).rejects.toThrow(code);
  },
);

test("a model on a hidden sheet is listed, and a result can go there", async () => {
  const report = await call("MLM.FIT", TREES, "Girth ~ Volume");
  const { calculator } = trees({ cells: cellsOf("Other", report), hidden: ["Other"] });
  expect((await findReports(calculator.workbook)).map(({ reference }) => reference)).toEqual([
    { sheet: "Other", address: `A${report.length}:B${report.length}` },
  ]);
  await expect(calculator.workbook.select(at("Other", "A1"))).resolves.toBeUndefined();
});

test("a block of long texts is written and read in parts that Excel takes", async () => {
  const rows = sequence(1500, (row) => [String(row).padEnd(4000, "x")]);
  const { workbook } = trees({ cells: {} }).calculator;
  await workbook.write("Data", { ...NO_STYLES, values: [{ at: "B2", rows }], formulas: [] }, true);
  expect(await workbook.values(at("Data", "B2:B1501"))).toEqual(rows);
});

test("a read waits for a busy cell, in any language", async () => {
  const { calculator, host } = trees({ errorNames: { "#BUSY!": "#BELEGT!" } });
  host.book.cells["Data!1,0"].value = "#BUSY!";
  const report = (activity) => {
    if (activity === "Waiting for the result in A2") host.book.cells["Data!1,0"].value = 99;
  };
  expect(await calculator.read(parseReference("A2:B2", "Data"), { ...JOB, report })).toEqual([[99, 70]]);
});

test("a calculation matters only if it changes what was read", async () => {
  const { calculator, host } = trees();
  await calculator.read(parseReference("A1:B32", "Data"), JOB);
  host.book.cells["Data!1,2"].value = 99;
  expect(await calculator.isOutOfDate()).toBe(false);
  host.book.cells["Data!1,1"].value = 99;
  expect(await calculator.isOutOfDate()).toBe(true);
});

test("an insertion that is cancelled while the user types changes nothing", async () => {
  const { calculator, host } = trees();
  const controller = new AbortController();
  host.startTyping();
  const inserting = insertExample(calculator, EXAMPLES[0], { ...JOB, signal: controller.signal });
  await eventually(() => expect(calculator.workbook.isTyping()).toBe(true));
  controller.abort();
  host.endTyping();
  await expect(inserting).rejects.toThrow("abort");
  expect([host.book.sheets, calculator.workbook.isTyping()]).toEqual([["Data", "Other"], false]);
});

test.each([
  ["=_xldudf_MLM_FIT(A1:C32)", ""],
  ["=_xldudf_SF_MLM_FIT(A1:C32)", "SF"],
])("%s is known for a FIT call", (formula, prefix) => {
  expect(withoutPrefix(formula, prefix)).toBe("=MLM.FIT(A1:C32)");
});
