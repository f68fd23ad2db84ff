// From a question to its sheets, on the stand-in for Excel.
import { addressOf } from "../../functions/address";
import { TASKS } from "../../functions/worker/tasks";
import { profileTable } from "../../src/table/profile";
import { ANALYSES, callFor } from "../../taskpane/analyse/analyses";
import { fitOf } from "../../taskpane/ask/answer/fitted";
import { answerSheetOf } from "../../taskpane/ask/answer/sections";
import { planOf } from "../../taskpane/ask/question/plan";
import { BLANK_QUESTION } from "../../taskpane/ask/question/question";
import { insertCases } from "../../taskpane/predict/cases-sheet";
import { insertAnswer } from "../../taskpane/sheet/answer/answer-sheet";
import { referenceOperand, valueOperand } from "../../taskpane/sheet/cell-formula";
import { moveData } from "../../taskpane/sheet/moved-data";
import { rowsBelow } from "../../taskpane/sheet/rows-below";
import { cellsOf } from "../support/excel/model";
import { CARDS, CLAIMS, LIFETIMES, RATINGS, SALES, TRIALS, WAGES } from "../support/job-data";
import { JOB, slowExcel } from "../support/pane";
import { call } from "../support/sheet";

const PICTURE = { png: "AAAA", width: 560, height: 400, description: "A chart" };
const WAGE = { response: "wage", predictors: { education: "" } };

/** The question's range leaves out the last `below` rows. */
async function insert(rows, question, { version = 1.12, below = 0, ...settings } = {}) {
  globalThis.Office = { context: { requirements: { isSetSupported: () => version > 1 } } };
  const book = { sheets: ["Data"], selection: ["Data", "A1"], cells: cellsOf("Data", rows), ...settings };
  const { calculator } = slowExcel(book);
  const address = addressOf({ row: 0, column: 0, rows: rows.length - below, columns: rows[0].length });
  const range = { sheet: "Data", address };
  const { columns } = profileTable(rows);
  const asked = { ...BLANK_QUESTION, data: referenceOperand(range), ...question };
  const plan = planOf(asked, columns, { season: 12, relative: true });
  const fitted = await fitOf(calculator, plan.draft, JOB);

  const chart = TASKS.tellingChart(fitted.report, { data: fitted.data, periods: plan.periods });
  const placed = await insertAnswer(
    calculator,
    answerSheetOf(plan, fitted, { chart, picture: PICTURE }),
    JOB,
  );
  const formulas = () => Object.values(book.cells).flatMap(({ formula }) => formula ?? []);
  return { book, calculator, range, formulas, ...placed };
}

test.each([
  ['"curve", "wage", "education")', WAGES, WAGE],
  ['"roc", "card = yes")', CARDS, { response: "card", predictors: { income: "", owner: "" } }],
  ['"chances", "Service", "wait")', RATINGS, { response: "Service", predictors: { wait: "" } }],
  ['"survival", "time")', LIFETIMES, { response: "time", predictors: { age: "" } }],
  ['"forecast", "log(Sales)", , "periods=5")', SALES, { job: "forecast", response: "Sales", periods: "5" }],
])("the answer's chart is bound to MODEL.CHART(..., %s", async (ending, rows, question) => {
  const { book, sheet, model, range } = await insert(rows, question);
  const [key, { formula }] = Object.entries(book.cells).find(([, cell]) => cell.formula?.includes("CHART"));
  expect(formula).toBe(`=MODEL.CHART(A1#, Data!${range.address}, ${ending}`);
  const [{ at, series }, ...others] = book.charts;
  expect([others, book.shapes, at]).toMatchObject([[], [], { sheet, row: 3, column: 0 }]);
  expect(`${series[0].x.sheet}!${series[0].x.row - 1},${series[0].x.column}`).toBe(key);
  const notes = addressOf({ row: 1, column: series.at(-1).y.column + 1, rows: 1, columns: 1 });
  expect(book.cells[`${sheet}!4,1`].formula).toBe(`='${model.sheet}'!${notes}`);
});

test.each([
  ["Excel refuses the series", WAGES, WAGE, { refusesSeries: true }],
  ["Excel has no charts", WAGES, WAGE, { version: 1 }],
  ["its axis has names", TRIALS, { job: "studies" }, {}],
])("the chart is a picture, and the page says so, if %s", async (_, rows, question, settings) => {
  const { book, sheet } = await insert(rows, question, settings);
  expect([book.charts, book.shapes, book.cells[`${sheet}!4,1`]]).toMatchObject([[], [{ sheet }], undefined]);
  expect(book.cells[`${sheet}!2,0`].value).toContain("The chart is a picture");
});

test.each([
  ["a linear model", WAGES, WAGE, 4],
  ["studies, whose range is inside another call", TRIALS, { job: "studies" }, 3],
])("a table takes the place of the range in every formula of %s", async (_, rows, question, count) => {
  const { book, calculator, range, model, formulas } = await insert(rows, question, { below: 2 });
  const stranger = `=MODEL.CHECK(Other!A1#, Data!${range.address})`;
  book.cells[`${model.sheet}!0,90`] = { formula: stranger, value: "Check" };
  // This stand-in does not calculate, so each formula is given the first cell of a result.
  for (const cell of Object.values(book.cells)) if (cell.formula) cell.value = "Header";
  const { whole, suitsTable } = await rowsBelow(calculator, range);
  const table = await calculator.workbook.define(whole, "table");
  await moveData(calculator, model, range, table);
  expect([suitsTable, book.tables]).toMatchObject([true, [{ address: addressOf(whole) }]]);
  expect(whole.rows).toBe(rows.length);
  expect(formulas().filter((formula) => formula.includes("Data!"))).toEqual([stranger]);
  expect(formulas().filter((formula) => formula.includes("Table7[[#Headers],[#Data]]"))).toHaveLength(count);
});

test("a case goes on a sheet, under a formula that has room for more", async () => {
  const { book, calculator, model } = await insert(WAGES, WAGE);
  const report = await call("MLM.FIT", WAGES, "wage ~ education + gender");
  Object.assign(book.cells, cellsOf("Data", report, [0, 10]));
  const reference = { sheet: "Data", address: addressOf({ ...model, column: 10, rows: report.length }) };
  const first = [
    ["education", "gender"],
    ["12", "male"],
  ];
  const sheet = await insertCases(calculator, reference, first, ["prediction", 0.95], JOB);
  expect(["1,0", "1,1", "0,3"].map((key) => book.cells[`${sheet}!${key}`])).toMatchObject([
    { value: 12 },
    { value: "male" },
    { formula: `=PREDICT.INTERVAL(Data!${reference.address}, A1:B101, "prediction", 0.95)` },
  ]);
});

test.each([
  ["MODEL.EXPLAIN", "Sentence"],
  ["MODEL.CHECK", "Verdict"],
  ["MODEL.VALIDATE", "No predictors"],
  ["MODEL.COEF", "Ratio of medians"],
])("Analyse writes a %s that gives its %s", async (name, header) => {
  const report = await call("MLM.FIT", WAGES, "log(wage) ~ education");
  const analysis = ANALYSES.find((each) => each.name === name);
  const model = { ...TASKS.outline(report), reference: { sheet: "Model", address: "A1#" } };
  const [, ...rest] = callFor(analysis, model, { kind: "foreign" }, []).operands;
  const given = rest.map(({ kind, value }) => (kind === "foreign" ? WAGES : value));
  expect((await call(name, report, ...given))[0]).toContain(header);
});

test.each(["exposure=Holders", "offset=log(Holders)"])(
  "Analyse ranks the families with the model's %s",
  async (option) => {
    const written = ["Claims ~ District", "poissonff", option];
    const report = await call("VGLM.FIT", CLAIMS, ...written);
    const model = {
      ...TASKS.outline(report),
      reference: { sheet: "Model", address: "A1#" },
      operands: [{ kind: "foreign" }, ...written.map(valueOperand)],
    };
    const analysis = ANALYSES.find(({ name }) => name === "VGLM.RANK");
    const [, ...rest] = callFor(analysis, model, { kind: "foreign" }, ["poissonff"]).operands;
    const [header, row] = await call("VGLM.RANK", CLAIMS, ...rest.map(({ value }) => value));
    const [[aic]] = await call("MODEL.STATS", report, "AIC");
    expect(row[header.indexOf("AIC")]).toBeCloseTo(aic, 6);
  },
);
