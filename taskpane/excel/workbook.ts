// The Workbook interface through Office.js. It needs ExcelApi 1.12, as spilling does.
import { referenceTo } from "../../functions/address";
import { activity } from "../../functions/excel/activity";
import { hasFormattedNumbers } from "../../functions/excel/formatted-numbers";
import { inHalves, isTyping, rangeOf, request } from "../../functions/excel/requests";
import { listed } from "../../src/errors";
import { withoutPrefix } from "../sheet/cell-formula";
import { DEFINED_NAME, type Workbook } from "../workbook";
import { excelCharts } from "./charts";
import { excelEvents } from "./events";
import { areaOf, namedArea, ownsName, TABLE_PART } from "./ranges";
import { findText } from "./search";
import { readValues } from "./values";
import { excelWriting } from "./writing";

/** Excel on the web is reported to give #CALC! for a function that refers to more. */
const WEB_CELL_LIMIT = 10_000;
/** The documented most that one request can get. */
const DESKTOP_CELL_LIMIT = 5_000_000;

/** `prefix` is the add-in's namespace, or "" for none. */
export function excelWorkbook(prefix: string, onTheWeb: boolean): Workbook {
  return {
    ...excelCharts(),
    ...excelWriting(prefix),
    ...excelEvents,
    cellLimit: onTheWeb ? WEB_CELL_LIMIT : DESKTOP_CELL_LIMIT,
    prefix,
    hasTables: true,
    ownStyles: hasFormattedNumbers() ? "numbers" : undefined,
    describeHost() {
      const { platform, version } = Office.context.diagnostics ?? {};
      return `Excel (${platform ?? "unknown platform"}, ${version ?? "unknown version"})`;
    },
    selection: () => request((context) => areaOf(context, context.workbook.getSelectedRange())),
    isTyping,
    warning: () =>
      activity.unchecked.size === 0
        ? undefined
        : `The zeros in ${listed([...activity.unchecked])} could not be checked against the sheet, and some Excel builds pass blank cells as 0. Run the self-check under Help, then enter the formulas that use them again.`,

    sheetNames: () =>
      request(async (context) => {
        const sheets = context.workbook.worksheets;
        sheets.load("items/name");
        await context.sync();
        return sheets.items.map(({ name }) => name);
      }),

    dataAround: (cell) =>
      request(async (context) => {
        const range = rangeOf(context, cell);
        const tables = range.getTables(false);
        tables.load("items/name,items/showHeaders");
        const region = await areaOf(context, range.getSurroundingRegion());
        const table = tables.items.find(({ showHeaders }) => showHeaders);
        return table ? { address: table.name + TABLE_PART } : referenceTo(region);
      }),

    named: namedArea,
    ownsName,

    define: (area, kind) =>
      request(async (context) => {
        // Both belong to the sheet, and so go when it is deleted.
        const { names, tables } = context.workbook.worksheets.getItem(area.sheet);
        const range = rangeOf(context, area);
        const defined = kind === "table" ? tables.add(range, true) : names.add(DEFINED_NAME, range);
        defined.load("name");
        await context.sync();
        return { address: kind === "table" ? defined.name + TABLE_PART : DEFINED_NAME };
      }),

    usedArea: (sheet) =>
      request(async (context) => {
        const used = await areaOf(context, context.workbook.worksheets.getItem(sheet).getUsedRange(true));
        return { sheet, row: 0, column: 0, rows: used.row + used.rows, columns: used.column + used.columns };
      }),

    values: readValues,

    filled: (area) =>
      inHalves(area, (part) =>
        request(async (context) => {
          const range = rangeOf(context, part);
          range.load("formulas,valueTypes");
          await context.sync();
          const { formulas, valueTypes } = range;
          return valueTypes.map((types, row) =>
            types.map((type, column) => type !== "Empty" || formulas[row][column] !== ""),
          );
        }),
      ),

    formulaAt: (cell) =>
      request(async (context) => {
        const own = rangeOf(context, cell);
        const parent = own.getSpillParentOrNullObject();
        await context.sync();
        const anchor = parent.isNullObject ? own : parent;
        const spill = anchor.getSpillingToRangeOrNullObject();
        anchor.load("formulas,values");
        await context.sync();
        const [[text]] = anchor.formulas;
        // A text such as '=1+1 is its own value.
        if (typeof text !== "string" || !text.startsWith("=") || text === anchor.values[0][0]) {
          return undefined;
        }
        const area = await areaOf(context, spill.isNullObject ? anchor : spill);
        return { text: withoutPrefix(text, prefix), area };
      }),

    find: findText,
  };
}
