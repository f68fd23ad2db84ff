import { parseAddress, parseReference } from "../../functions/address";
import { TREES } from "../../functions/help/datasets";
import { EXAMPLES } from "../../functions/help/examples";
import { callOf } from "../../taskpane/build/draft/draft";
import { loadDraft } from "../../taskpane/build/draft/load-draft";
import { explainError } from "../../taskpane/sheet/cell-error";
import { formulaText, parseCall } from "../../taskpane/sheet/cell-formula";
import { insertExample } from "../../taskpane/sheet/example";
import { insert, placeBeside } from "../../taskpane/sheet/insertion";
import { findReports, reportAt } from "../../taskpane/sheet/reports";
import { eventually } from "../support/browser";
import { cellsOf } from "../support/excel/model";
import { JOB, mockExcel } from "../support/pane";
import { sequence } from "../support/random";
import { call, expectClose } from "../support/sheet";

const SHEET = "Bob's data";
const FIT = '=MLM.FIT(A1:C32, "Girth ~ Volume")';
const at = (address, sheet = SHEET) => ({ sheet, ...parseAddress(address) });
const written = (book, what) =>
  book.ranges.filter((range) => range[what]).map((range) => [range.address, range[what]]);

function trees(extra = {}, prefix = "") {
  const book = {
    sheets: [SHEET],
    selection: [SHEET, "B2"],
    ...extra,
    cells: { ...cellsOf(SHEET, TREES), ...extra.cells },
  };
  return { book, calculator: mockExcel(book, prefix) };
}

/** With a report that spills from E1. */
async function fitted(formula = FIT, prefix = "") {
  const report = await call("MLM.FIT", TREES, "Girth ~ Volume");
  const cells = cellsOf(SHEET, report, [0, 4], { spilled: true });
  cells[`${SHEET}!0,4`] = { value: "Equation", formula };
  return trees({ cells, spills: [{ sheet: SHEET, address: `E1:M${report.length}` }] }, prefix);
}

async function put(calculator, formula, destination, { overwrite = false, asValues = false } = {}) {
  const parsed = parseCall(formula, SHEET);
  const result = await calculator.evaluate(parsed, JOB);
  return insert(calculator, { call: parsed, result, asValues }, destination, overwrite, JOB);
}

test("the mock refuses a property that was not loaded", async () => {
  trees();
  const address = await Excel.run({}, async (context) => context.workbook.getSelectedRange().address);
  expect(address).toMatch(/not loaded/);
});

test("an example goes on a new sheet, with text kept as text and the prefix on its formulas", async () => {
  const { book, calculator } = trees({ sheets: [SHEET, "TREES"] }, "SF");
  const inserting = insertExample(calculator, EXAMPLES[0], JOB);
  await eventually(() => expect(book.selection).toEqual(["Trees 2", "A1"]));
  // The results arrive, and the report has another length than the example's own. The formats must suit this one.
  const report = await call("MLM.FIT", TREES, "Girth ~ Volume");
  for (const cell of Object.values(book.cells)) if (cell.formula) cell.value = 1;
  const { formula } = book.cells["Trees 2!0,4"];
  Object.assign(book.cells, cellsOf("Trees 2", report, [0, 4], { spilled: true }));
  book.cells["Trees 2!0,4"] = { value: "Equation", formula };
  book.spills.push({ sheet: "Trees 2", address: `E1:M${report.length}` });
  expect(await inserting).toBe("Trees 2");
  expect(written(book, "numberFormat").map(([address]) => address)).toContain("G2:G3");
  expect(written(book, "values")[0][1].slice(0, 2)).toEqual([
    ["'Girth", "'Height", "'Volume"],
    [8.3, 70, 10.3],
  ]);
  expect(written(book, "formulas")[1]).toEqual(["F27", [["=SF.PREDICT.INTERVAL(E1#, E27:E30)"]]]);
});

test("a cell stands for its block, or for its table without the total row", async () => {
  const { workbook } = trees().calculator;
  expect(await workbook.dataAround(await workbook.selection())).toEqual({ sheet: SHEET, address: "A1:C32" });
  const { calculator } = trees({
    tables: [{ name: "Trees", address: "A1:C32" }],
    names: { Heights: "B1:B32" },
  });
  const table = await calculator.workbook.dataAround(at("B2"));
  expect(table).toEqual({ address: "Trees[[#Headers],[#Data]]" });
  expect(await calculator.locate(table)).toEqual(at("A1:C31"));
  expect(await calculator.locate({ address: "Heights" })).toEqual(at("B1:B32"));
  await expect(calculator.locate({ address: "Widths" })).rejects.toThrow('"Widths" is not a range');
  expect(await calculator.read(parseReference("A:C", SHEET), JOB)).toEqual(TREES);
});

test("a fit on a new sheet refers back to the data, and is formatted", async () => {
  const { book, calculator } = trees();
  expect(await put(calculator, FIT, { newSheet: "Linear model" })).toEqual({
    area: at("A1:I16", "Linear model"),
  });
  expect(written(book, "formulas")).toEqual([["A1", [[`=MLM.FIT('Bob''s data'!A1:C32, "Girth ~ Volume")`]]]]);
  expect(written(book, "numberFormat")).toContainEqual(["C2:C3", [["0.0000"]]]);
  expect(book.ranges.filter(({ format }) => format.font.bold).map(({ address }) => address)).toEqual([
    "A1:I1",
    "A5:C5",
  ]);
  expect(book.ranges.findLast(({ address }) => address === "I1").format.columnWidth).toBe(390);
});

test("filled cells bring a question, and are cleared only after a yes", async () => {
  const key = `${SHEET}!3,6`;
  const { book, calculator } = trees({ cells: { [key]: { value: "", formula: '=""' } } });
  expect(await put(calculator, FIT, { cell: at("E1") })).toEqual({
    question: "The result needs 'Bob''s data'!E1:M16, where G4 is not empty.",
  });
  expect([key in book.cells, written(book, "formulas")]).toEqual([true, []]);
  await put(calculator, FIT, { cell: at("E1") }, { overwrite: true });
  expect([key in book.cells, written(book, "formulas")]).toEqual([false, [["E1", [[FIT]]]]]);
});

test("a result never goes over its own data, into another spill or off the sheet", async () => {
  const { book, calculator } = await fitted();
  const force = (address) => put(calculator, FIT, { cell: at(address) }, { overwrite: true });
  await expect(force("C5")).rejects.toThrow("holds its own input A1:C32");
  await expect(force("G2")).rejects.toThrow("the formula in E1 spills");
  await expect(force("A1048570")).rejects.toThrow("off the sheet");
  expect(written(book, "formulas")).toEqual([]);
  expect(await placeBeside(calculator.workbook, at("A1:C32"), { rows: 32, columns: 3 })).toEqual(at("O1"));
});

test("an edit replaces its own formula unasked, but not one that has changed since", async () => {
  const longer = '=MLM.FIT(A1:C32, "Girth ~ Volume + Height")';
  const destination = { cell: at("E1"), replacing: parseCall(FIT, SHEET) };
  expect(await put((await fitted()).calculator, longer, destination)).toEqual({ area: at("E1:M17") });
  expect(await put((await fitted("=SORT(A1:C32)")).calculator, longer, destination)).toHaveProperty(
    "question",
  );
});

test("any cell of a report leads to its settings, and arguments in cells stay there", async () => {
  const { book, calculator } = await fitted("=SF.MLM.FIT($A$1:$C$32, P1, P2:Q2)", "SF");
  Object.assign(book.cells, cellsOf(SHEET, [["Girth ~ Volume"], ["level", 0.9]], [0, 15]));
  const report = await reportAt(calculator.workbook, at("G3"));
  expect(await findReports(calculator.workbook)).toEqual([report]);
  expect(report.reference).toEqual({ sheet: SHEET, address: "E1#" });
  const draft = await loadDraft(calculator, report.call, at("E1"), JOB);
  expect([draft.kind, draft.formula, draft.options]).toEqual(["linear", "Girth ~ Volume", "level=0.9"]);
  expect(formulaText(callOf(draft), SHEET)).toBe("=MLM.FIT($A$1:$C$32, P1, P2:Q2)");
  expect(formulaText(callOf({ ...draft, formula: "Girth ~ 1" }), SHEET)).toBe(
    '=MLM.FIT($A$1:$C$32, "Girth ~ 1", P2:Q2)',
  );
});

test("a large range is read in blocks, and its report written as values predicts", async () => {
  const rows = [["=1+1", "x"], ...sequence(45_000, (k) => [3 + 2 * (k % 97) + (k % 2), k % 97])];
  const book = { sheets: [SHEET], cells: cellsOf(SHEET, rows) };
  const calculator = mockExcel(book);
  await put(calculator, '=MLM.FIT(A1:B45001, "`=1+1` ~ x")', { newSheet: "Fit" }, { asValues: true });
  expect(book.reads).toEqual([40_000, 40_000, 10_002]);
  expect(Object.values(book.cells).filter(({ formula }) => formula)).toEqual([]);
  expect(book.cells["Fit!1,0"]).toEqual({ value: "=1+1" });

  const [report] = await findReports(calculator.workbook);
  expect([report.live, report.reference.address, report.call.operands[0].reference.address]).toEqual([
    false,
    "A16:B16",
    "A1:B45001",
  ]);
  const predicted = await call("MLM.PREDICT", await calculator.read(report.reference, JOB), [["x"], [10]]);
  expectClose(predicted[1], [23.5], 1e-4);
});

test("reading stops when it is cancelled", async () => {
  const book = { sheets: [SHEET], cells: { [`${SHEET}!99999,0`]: { value: 1 } } };
  const controller = new AbortController();
  const job = { signal: controller.signal, report: () => controller.abort() };
  await expect(mockExcel(book).read(parseReference("A:A", SHEET), job)).rejects.toThrow(/abort/);
  expect(book.reads).toEqual([40_000]);
});

test("an error's message is found again from the cell's formula", async () => {
  const cells = {
    [`${SHEET}!0,4`]: { value: "#VALUE!", formula: '=MODEL.COEF(MLM.FIT(A1:C32, "Girth ~ Volum"))' },
    [`${SHEET}!1,4`]: { value: "#DIV/0!", formula: "=1/0" },
  };
  const { calculator } = trees({ cells });
  const explain = (address) => explainError(calculator, at(address), JOB);
  expect(await explain("E1")).toMatch(/^E1 shows #VALUE!: There is no column "Volum".*nearest is "Volume"/);
  expect(await explain("E2")).toMatch(/not a lone Spillfit function/);
  expect(await explain("A2")).toBeUndefined();
});

test("a picture is placed at its cell, in points, with its description", async () => {
  const { book, calculator } = trees();
  await calculator.workbook.addPicture(at("C3"), {
    png: "AAAA",
    width: 400,
    height: 200,
    description: "A curve",
  });
  expect(book.shapes).toEqual([
    { sheet: SHEET, png: "AAAA", left: 96, top: 30, width: 300, height: 150, altTextDescription: "A curve" },
  ]);
});

test("a table and a name are defined on their sheet", async () => {
  const book = { sheets: ["Data"] };
  const { workbook } = mockExcel(book);
  const area = { sheet: "Data", row: 2, column: 0, rows: 6, columns: 2 };
  expect([await workbook.define(area, "table"), await workbook.define(area, "name")]).toEqual([
    { address: "Table7[[#Headers],[#Data]]" },
    { address: "SpillfitCells" },
  ]);
  expect(book.defined.map(({ hasHeaders, sheet }) => hasHeaders ?? sheet)).toEqual([true, "Data"]);
});
