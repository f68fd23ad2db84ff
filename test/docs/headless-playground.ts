// The playground's formula engine, host and worked examples, without the grid that needs a browser.
import {
  UniverFormulaEnginePlugin,
  UniverSheetsFormulaPlugin,
  UniverSheetsNumfmtPlugin,
  UniverSheetsPlugin,
} from "@univerjs/preset-sheets-core";
import english from "@univerjs/preset-sheets-core/locales/en-US";
import { createUniver, LocaleType } from "@univerjs/presets";
import { parseAddress } from "../../functions/address";
import { callFunction } from "../../functions/call";
import { EXAMPLES } from "../../functions/help/examples";
import { Host } from "../../playground/calculation/host";
import { readCells, spillAt } from "../../playground/grid/read-cells";
import { startHere } from "../../playground/examples/start-sheet";
import { BLANK_SHEET, writeSheet } from "../../playground/grid/write-cells";

// Univer requires three ES modules, which Jest cannot load. Formulas have no use for the last.
jest.mock("lodash-es", () => jest.requireActual("lodash"));
jest.mock("kdbush", () => jest.requireActual("jiti").createJiti(__filename)("kdbush").default);
jest.mock("franc-min", () => ({}));
// These parts of its API start by looking for the grid.
jest.mock("@univerjs/ui/facade", () => ({}));
jest.mock("@univerjs/docs-ui/facade", () => ({}));
jest.mock("@univerjs/sheets-ui/facade", () => ({}));
jest.mock("@univerjs/sheets-formula-ui/facade", () => ({}));

/** Each call ends before any timer can, so no cell is left at #BUSY! however busy the machine is. */
const AT_ONCE = {
  run: (_task, name, given) => ({ result: (async () => callFunction(name, given))(), cancel() {} }),
};

const ROWS = 20_000;
const NO_FORMATS = {
  headers: [],
  titles: [],
  faint: [],
  rightAligned: [],
  numberFormats: [],
  columnWidths: [],
};

/** The example sheets that the formulas name, each with only those of its own formulas that lie in a range they read. */
function examplesFor(formulas) {
  const references = formulas.flatMap(({ formula }) => [
    ...formula.matchAll(/(?:'([^']+)'|(\w+))!([A-Z\d:]+)/g),
  ]);
  return [startHere, ...EXAMPLES].flatMap((plan) => {
    const ranges = references
      .filter(([, quoted, bare]) => (quoted ?? bare) === plan.name)
      .map((reference) => parseAddress(reference[3]));
    const isRead = ({ at }) => {
      const cell = parseAddress(at);
      return ranges.some(
        ({ row, column, rows, columns }) =>
          cell.row >= row && cell.row < row + rows && cell.column >= column && cell.column < column + columns,
      );
    };
    return ranges.length > 0 ? [{ ...plan, formulas: plan.formulas.filter(isRead) }] : [];
  });
}

/** Calculates a sheet beside the examples that it names, and gives ways to read that sheet. */
export async function calculateBesideExamples({ values, formulas }) {
  const { univer, univerAPI: api } = createUniver({
    locale: LocaleType.EN_US,
    locales: { [LocaleType.EN_US]: english },
    presets: [],
    plugins: [
      UniverFormulaEnginePlugin,
      UniverSheetsPlugin,
      UniverSheetsNumfmtPlugin,
      UniverSheetsFormulaPlugin,
    ],
  });
  const plans = [...examplesFor(formulas), { name: "New", values, formulas }];
  const workbook = api.createWorkbook({
    sheetOrder: plans.map(({ name }) => name),
    sheets: Object.fromEntries(plans.map(({ name }) => [name, { id: name, name, ...BLANK_SHEET }])),
  });
  const injector = univer.__getInjector();
  const host = new Host(api, injector, AT_ONCE);
  const sheets = workbook.getSheets();
  const sheet = sheets.at(-1).setRowCount(ROWS);
  sheets.forEach((each, index) => writeSheet(api, each, { ...plans[index], ...NO_FORMATS }, true));
  await api.getFormula().onCalculationResultApplied(100_000);

  return {
    valueAt: (address) => readCells(injector, sheet, parseAddress(address))[0][0],
    /** The result of the formula in a cell, with the message after each error's code. */
    resultAt(address) {
      const cell = parseAddress(address);
      const block = spillAt(injector, sheet, cell) ?? cell;
      return readCells(injector, sheet, block).map((cells, down) =>
        cells.map((value, across) => {
          const place = { sheet: sheet.getSheetId(), row: block.row + down, column: block.column + across };
          const message = host.errors.messageAt(place, String(value), () => true);
          return message ? `${value} ${message}` : value;
        }),
      );
    },
    close: () => univer.dispose(),
  };
}
