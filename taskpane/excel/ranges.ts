import { type Area, parseAddress, parseReference } from "../../functions/address";

/** A request waits while the user types in a cell, where it would otherwise fail. */
export function run<Result>(batch: (context: Excel.RequestContext) => Promise<Result>): Promise<Result> {
  return Excel.run({ delayForCellEdit: true }, batch);
}

export function rangeOf(
  context: Excel.RequestContext,
  { sheet, row, column, rows, columns }: Area,
): Excel.Range {
  return context.workbook.worksheets.getItem(sheet).getRangeByIndexes(row, column, rows, columns);
}

export async function areaOf(context: Excel.RequestContext, range: Excel.Range): Promise<Area> {
  range.load("address");
  await context.sync();
  const { sheet, address } = parseReference(range.address);
  const block = parseAddress(address);
  if (sheet === undefined || !block) throw new Error(`${range.address} is not one block of cells.`);
  return { sheet, ...block };
}
