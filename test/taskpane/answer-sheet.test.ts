import { TREES } from "../../functions/help/datasets";
import { insertAnswer } from "../../taskpane/sheet/answer/answer-sheet";
import { parseCall, valueOperand } from "../../taskpane/sheet/cell-formula";
import { reportName, sheetNameFor } from "../../taskpane/sheet/naming";
import { findReports, reportAt } from "../../taskpane/sheet/reports";
import { cellsOf } from "../support/excel/model";
import { JOB, slowExcel } from "../support/pane";

const PICTURE = { png: "AAAA", width: 560, height: 400, description: "A chart" };
const section = (title, name, ...more) => ({
  title,
  call: (model) => ({ kind: "call", name, operands: [model, ...more.map(valueOperand)] }),
});

async function insertTrees({ cellLimit = 1e4, sheets = ["Data"], job = JOB } = {}) {
  const book = { sheets, selection: ["Data", "A1"], cells: cellsOf("Data", TREES) };
  const { calculator } = slowExcel(book);
  calculator.workbook.cellLimit = cellLimit;
  const fit = parseCall('=MLM.FIT(A1:C32, "Volume ~ Girth")', "Data");
  const sections = [
    section("Table", "MODEL.COEF"),
    section("Refused", "MODEL.STATS", "no such statistic"),
    section("Statistics", "MODEL.STATS"),
  ];
  const report = await calculator.evaluate(fit, JOB);
  const answer = {
    subject: "Volume",
    title: "=1+1",
    subtitle: "31 trees",
    fit,
    report,
    sections,
    chart: { picture: PICTURE },
  };
  return { book, calculator, placed: await insertAnswer(calculator, answer, job) };
}

const formulasOf = ({ cells }) =>
  Object.fromEntries(
    Object.entries(cells).flatMap(([key, { formula }]) => (formula ? [[key, formula]] : [])),
  );

test("the page is one spill, its parts stand side by side behind it, and a refused part is left out", async () => {
  const { book, placed } = await insertTrees();
  expect(formulasOf(book)).toEqual({
    "Volume model!0,0": '=MLM.FIT(Data!A1:C32, "Volume ~ Girth")',
    "Volume model!0,13": "=MODEL.COEF(A1#)",
    "Volume model!0,25": "=MODEL.STATS(A1#)",
    "Volume answer!5,0": `=MODEL.PAGE('Volume model'!A1#, "Table", 'Volume model'!N1#, "Statistics", 'Volume model'!Z1#)`,
  });
  expect(book.cells["Volume answer!0,0"]).toEqual({ value: "=1+1" });
  expect(book.shapes).toMatchObject([{ sheet: "Volume answer", altTextDescription: "A chart" }]);
  expect(book.cells["Volume answer!2,0"].value).toContain("The chart is a picture");
  expect(book.selection).toEqual(["Volume answer", "A1"]);
  expect(placed).toMatchObject({ sheet: "Volume answer", model: { sheet: "Volume model", columns: 9 } });
  const problem = book.rules.find(({ custom }) => custom.rule.formula === '=$C6="problem"');
  expect(problem).toMatchObject({ sheet: "Volume answer", custom: { format: { font: { bold: true } } } });
});

test("the answer's title and page stand for the model behind them", async () => {
  const { calculator } = await insertTrees();
  for (const row of [0, 5]) {
    const report = await reportAt(calculator.workbook, {
      sheet: "Volume answer",
      row,
      column: 0,
      rows: 1,
      columns: 1,
    });
    expect(report.reference).toEqual({ sheet: "Volume model", address: "A1#" });
  }
});

test("a model, and a sheet that is made from it, are named by its response", async () => {
  const { calculator } = await insertTrees({ cellLimit: 50 });
  const [report] = await findReports(calculator.workbook);
  expect(reportName(report)).toBe("Volume ('Volume model'!A16:B16)");
  const table = parseCall("=MODEL.COEF(A16:B16)", "Volume model");
  expect(await sheetNameFor(calculator, table, "Coefficients")).toBe("Volume coefficients");
  expect(await sheetNameFor(calculator, report.call, "Linear model")).toBe("Volume model");
});

test("data beyond the host's limit give values, and a model that can still be used", async () => {
  const { book, calculator } = await insertTrees({ cellLimit: 50, sheets: ["Data", "Volume answer"] });
  expect([formulasOf(book), book.rules]).toEqual([{}, []]);
  expect(book.cells["Volume answer 2!8,2"].value).toBeCloseTo(5.06586, 4);
  expect(await findReports(calculator.workbook)).toMatchObject([{ live: false, call: { name: "MLM.FIT" } }]);
});

test("a job that is cancelled while it calculates adds no sheet", async () => {
  const [controller, sheets] = [new AbortController(), ["Data"]];
  const job = { signal: controller.signal, report: () => controller.abort() };
  await expect(insertTrees({ sheets, job })).rejects.toThrow(/abort/i);
  expect(sheets).toEqual(["Data"]);
});
