// Where a range, a name or a table reference lies.
import { type Area, parseAddress, parseReference, type Reference } from "../../functions/address";
import { hasCode, request } from "../../functions/excel/requests";

/** This leaves out a total row, which [#All] would take for data. */
export const TABLE_PART = "[[#Headers],[#Data]]";

/** One bracketed specifier of a table reference, in which an apostrophe escapes the next character. */
const SPECIFIER = /\[(?:'.|[^[\]'])*\]/g;

async function areasOf(context: Excel.RequestContext, ranges: Excel.Range[]): Promise<Area[]> {
  for (const range of ranges) range.load("address");
  await context.sync();
  return ranges.map((range) => {
    const { sheet, address } = parseReference(range.address);
    const block = parseAddress(address);
    if (sheet === undefined || !block) throw new Error(`${range.address} is not one block of cells.`);
    return { sheet, ...block };
  });
}

export async function areaOf(context: Excel.RequestContext, range: Excel.Range): Promise<Area> {
  return (await areasOf(context, [range]))[0];
}

export function ownsName(sheet: string, name: string): Promise<boolean> {
  return orNothing(async (context) => {
    const item = context.workbook.worksheets.getItem(sheet).names.getItemOrNullObject(name);
    await context.sync();
    return !item.isNullObject;
  }).then(Boolean);
}

export async function namedArea({ sheet, address }: Reference): Promise<Area | undefined> {
  if (address.includes("[")) return orNothing((context) => tableArea(context, address));
  const isOwn = sheet !== undefined && (await ownsName(sheet, address));
  return orNothing(async (context) => {
    const { tables, worksheets } = context.workbook;
    const { names } = isOwn ? worksheets.getItem(sheet) : context.workbook;
    const table = tables.getItemOrNullObject(address);
    await context.sync();
    // In a formula, a table's bare name stands for its rows without the header.
    return areaOf(context, table.isNullObject ? names.getItem(address).getRange() : table.getDataBodyRange());
  });
}

/** Excel may want the user's own list separator between specifiers, so each is looked up alone. */
async function tableArea(context: Excel.RequestContext, address: string): Promise<Area> {
  const [name] = address.split("[");
  const table = context.workbook.tables.getItem(name);
  if (address === name + TABLE_PART) {
    return areaOf(context, table.getHeaderRowRange().getBoundingRect(table.getDataBodyRange()));
  }
  const specifiers = address.match(SPECIFIER) ?? [];
  if (specifiers.length < 2 || address.includes("@")) {
    return areaOf(context, table.worksheet.getRange(address));
  }
  const isOfRows = (index: number): boolean => specifiers[index].startsWith("[#");
  const areas = await areasOf(
    context,
    specifiers.map((each, index) =>
      table.worksheet.getRange(isOfRows(index) ? name + each : `${name}[${each}]`),
    ),
  );
  const [ofRows, ofColumns] = [true, false].map((wanted) => {
    const chosen = areas.filter((_, index) => isOfRows(index) === wanted);
    return chosen.length > 0 ? chosen : areas;
  });
  const row = Math.min(...ofRows.map((area) => area.row));
  const column = Math.min(...ofColumns.map((area) => area.column));
  return {
    sheet: areas[0].sheet,
    row,
    column,
    rows: Math.max(...ofRows.map((area) => area.row + area.rows)) - row,
    columns: Math.max(...ofColumns.map((area) => area.column + area.columns)) - column,
  };
}

function orNothing<Value>(
  batch: (context: Excel.RequestContext) => Promise<Value>,
): Promise<Value | undefined> {
  return request(batch).catch((error: unknown) => {
    if (hasCode(error, "ItemNotFound", "InvalidArgument", "InvalidOperation")) return undefined;
    throw error;
  });
}
