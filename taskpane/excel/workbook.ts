// The Workbook interface through Office.js. It needs ExcelApi 1.12, as spilling does.
import { type Area, parseAddress, parseReference, referenceTo } from "../../functions/address";
import { withoutPrefix } from "../sheet/cell-formula";
import { DEFINED_NAME, type Workbook } from "../workbook";
import { areaOf, rangeOf, run } from "./ranges";
import { excelWriting } from "./writing";

/** Excel on the web is reported to give #CALC! for a function that refers to more. */
const WEB_CELL_LIMIT = 10_000;
/** The documented most that one request can get. */
const DESKTOP_CELL_LIMIT = 5_000_000;
/** This leaves out a total row, which [#All] would take for data. */
const TABLE_PART = "[[#Headers],[#Data]]";

/** `prefix` is the add-in's namespace, or "" for none. */
export function excelWorkbook(prefix: string, onTheWeb: boolean): Workbook {
  return {
    ...excelWriting(prefix),
    cellLimit: onTheWeb ? WEB_CELL_LIMIT : DESKTOP_CELL_LIMIT,
    prefix,
    describeHost() {
      const { platform, version } = Office.context.diagnostics ?? {};
      return `Excel (${platform ?? "unknown platform"}, ${version ?? "unknown version"})`;
    },
    selection: () => run((context) => areaOf(context, context.workbook.getSelectedRange())),
    onSelection: (listener) => listen(listener, ({ workbook }) => workbook.onSelectionChanged),
    onEdit: (listener) => listen(listener, ({ workbook }) => workbook.worksheets.onChanged),

    sheetNames: () =>
      run(async (context) => {
        const sheets = context.workbook.worksheets;
        sheets.load("items/name");
        await context.sync();
        return sheets.items.map(({ name }) => name);
      }),

    dataAround: (cell) =>
      run(async (context) => {
        const range = rangeOf(context, cell);
        const tables = range.getTables(false);
        tables.load("items/name,items/showHeaders");
        const region = await areaOf(context, range.getSurroundingRegion());
        const table = tables.items.find(({ showHeaders }) => showHeaders);
        return table ? { address: table.name + TABLE_PART } : referenceTo(region);
      }),

    named: ({ sheet, address }) =>
      run(async (context) => {
        const { tables, worksheets } = context.workbook;
        if (address.endsWith(TABLE_PART)) {
          const table = tables.getItem(address.slice(0, -TABLE_PART.length));
          return areaOf(context, table.getHeaderRowRange().getBoundingRect(table.getDataBodyRange()));
        }
        if (address.includes("[")) {
          return areaOf(context, tables.getItem(address.split("[")[0]).worksheet.getRange(address));
        }
        const { names } = sheet === undefined ? context.workbook : worksheets.getItem(sheet);
        return areaOf(context, names.getItem(address).getRange());
      }).catch((error: OfficeExtension.Error) => {
        if (["ItemNotFound", "InvalidArgument", "InvalidOperation"].includes(error.code)) return undefined;
        throw error;
      }),

    define: (area, kind) =>
      run(async (context) => {
        // Both belong to the sheet, and so go when it is deleted.
        const { names, tables } = context.workbook.worksheets.getItem(area.sheet);
        const range = rangeOf(context, area);
        const defined = kind === "table" ? tables.add(range, true) : names.add(DEFINED_NAME, range);
        defined.load("name");
        await context.sync();
        return { address: kind === "table" ? defined.name + TABLE_PART : DEFINED_NAME };
      }),

    usedArea: (sheet) =>
      run(async (context) => {
        const used = await areaOf(context, context.workbook.worksheets.getItem(sheet).getUsedRange(true));
        return { sheet, row: 0, column: 0, rows: used.row + used.rows, columns: used.column + used.columns };
      }),

    values: (area) =>
      run(async (context) => {
        const range = rangeOf(context, area);
        range.load("values");
        await context.sync();
        // Past its limits Excel may give null in place of an error.
        return (
          range.values ?? Promise.reject(new Error("Excel did not return the cells. Try a smaller range."))
        );
      }),

    filled: (area) =>
      run(async (context) => {
        const range = rangeOf(context, area);
        range.load("formulas,valueTypes");
        await context.sync();
        return range.valueTypes.map((types, row) =>
          types.map((type, column) => type !== "Empty" || range.formulas[row][column] !== ""),
        );
      }),

    formulaAt: (cell) =>
      run(async (context) => {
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

    find: (text) =>
      run(async (context) => {
        const sheets = context.workbook.worksheets;
        sheets.load("items/name");
        await context.sync();
        const results = sheets.items.map((sheet) =>
          sheet.findAllOrNullObject(text, { completeMatch: true, matchCase: true }),
        );
        await context.sync();
        const found = results.map((result) =>
          result.isNullObject ? undefined : result.areas.load("items/address"),
        );
        await context.sync();
        return sheets.items.flatMap(({ name }, index) =>
          (found[index]?.items ?? []).flatMap(({ address }): Area[] => {
            const block = parseAddress(parseReference(address).address);
            return block ? [{ sheet: name, ...block }] : [];
          }),
        );
      }),
  };
}

function listen<Event>(
  listener: () => void,
  source: (context: Excel.RequestContext) => OfficeExtension.EventHandlers<Event>,
): () => void {
  const added = run(async (context) => {
    const handler = source(context).add(async () => listener());
    await context.sync();
    return handler;
    // Without events the pane still works from its buttons, which report their own failures.
  }).catch(() => undefined);
  return () =>
    void added.then(
      (handler) =>
        handler &&
        Excel.run(handler.context, async (context) => {
          handler.remove();
          await context.sync();
        }),
    );
}
