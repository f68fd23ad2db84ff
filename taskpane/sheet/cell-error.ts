// Excel keeps no error message that an add-in can read, so the cell's formula is calculated again.
import { addressOf, type Area, cornerOf } from "../../functions/address";
import { SpillfitError } from "../../src/errors";
import { isError, readCell } from "../../src/table/cell";
import type { Calculator, Job } from "./calculator";
import { parseCall } from "./cell-formula";

const STILL_RUNNING = "The calculation is still running. If this stays, enter the formula again.";

export const HOST_ERRORS: ReadonlyMap<string, string> = new Map([
  ["#SPILL!", "The result has no room. Clear the cells below and to the right, or add rows to the sheet."],
  ["#NAME?", "There is no such function or name. Check its spelling, and put text in double quotes."],
  [
    "#CALC!",
    "The range may be too large to pass to a function. Under Build or Predict, write the result as values.",
  ],
  ["#BUSY!", STILL_RUNNING],
  ["#GETTING_DATA", STILL_RUNNING],
]);

/** Why the selected cell shows an error, or undefined if it shows none. */
export async function explainError(
  calculator: Calculator,
  selected: Area,
  job: Job,
): Promise<string | undefined> {
  const at = cornerOf(selected);
  const cell = readCell((await calculator.workbook.values(at))[0][0]);
  if (!isError(cell)) return undefined;
  return `${addressOf(at)} shows ${cell.code}: ${HOST_ERRORS.get(cell.code) ?? (await recalculate(calculator, at, job))}`;
}

async function recalculate(calculator: Calculator, cell: Area, job: Job): Promise<string> {
  const formula = await calculator.workbook.formulaAt(cell);
  if (!formula) return "The cell holds the error as a value, without its message.";
  const call = parseCall(formula.text, cell.sheet);
  if (!call) return "The formula is not a lone Spillfit function. Check the cells that it uses.";
  try {
    const result = await calculator.evaluate(call, job);
    const again = result[cell.row - formula.area.row]?.[cell.column - formula.area.column];
    return isError(again) ? again.message : "The formula now calculates without it. Enter the formula again.";
  } catch (error) {
    if (error instanceof SpillfitError) return error.message;
    throw error;
  }
}
