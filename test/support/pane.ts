import { OfficeMockObject } from "office-addin-mock";
import { TASKS } from "../../functions/worker/tasks";
import { excelWorkbook } from "../../taskpane/excel/workbook";
import { Calculator } from "../../taskpane/sheet/calculator";
import { openBook, workbookOf } from "./excel/model";
import { slowHost } from "./excel/requests";

export const JOB = { signal: new AbortController().signal, report() {} };

/** Takes the place of the pane's worker. */
export const IN_PROCESS = {
  run: (task, ...input) => ({ result: (async () => TASKS[task](...input))(), cancel() {} }),
};

/** The pane's Excel code on office-addin-mock, where a property that was not loaded and synchronised cannot be read. */
export function mockExcel(book, prefix = "") {
  let made = [];
  openBook(book);
  const wrap = (object) => {
    const mock = new OfficeMockObject(object);
    const load = mock.load.bind(mock);
    // As in Excel, load returns its object, and isNullObject needs only a sync. The mock loads items whole.
    mock.load = (names) => (load(names.startsWith("items/") ? "items" : names), mock);
    if ("isNullObject" in object) mock.load("isNullObject");
    made.push(mock);
    return mock;
  };
  const sync = () => Promise.all(made.map((mock) => mock.sync()));
  let running = 0;
  globalThis.Excel = {
    async run(_, batch) {
      if (running++ === 0) made = [];
      return batch({ workbook: workbookOf(book, { wrap, defer: (change) => change() }), sync }).finally(
        () => running--,
      );
    },
  };
  return calculatorOf(prefix);
}

/** The same code on the stand-in that has Excel's timing and limits. */
export function slowExcel(book) {
  const host = slowHost(book, { latency: 1 });
  globalThis.Excel = { run: host.run };
  return { host, calculator: calculatorOf("") };
}

function calculatorOf(prefix) {
  globalThis.Office ??= { context: {} };
  return new Calculator(excelWorkbook(prefix, true), IN_PROCESS);
}
