// Which range a selection stands for.
import { type Area, parseAddress, type Reference, referenceTo } from "../../functions/address";
import { isBlankRow } from "../../src/table/cell";
import type { Workbook } from "../workbook";
import { type Operand, referenceOperand } from "./cell-formula";

/** One selected cell stands for the table or block around it. */
export function selectedData(workbook: Workbook, selection: Area): Promise<Reference> {
  return selection.rows * selection.columns === 1
    ? workbook.dataAround(selection)
    : Promise.resolve(referenceTo(selection));
}

/** The data that a selection stands for. An empty cell stands for none, and so does a title or a lone formula. */
export async function dataAt(workbook: Workbook, selection: Area): Promise<Operand | undefined> {
  const isEmpty =
    selection.rows * selection.columns === 1 && isBlankRow((await workbook.values(selection))[0]);
  if (isEmpty) return undefined;
  const data = await selectedData(workbook, selection);
  return parseAddress(data.address)?.rows === 1 ? undefined : referenceOperand(data);
}
