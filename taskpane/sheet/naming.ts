// Models, and the sheets that are made from them, are named by what they predict.
import { referenceText } from "../../functions/address";
import { isFit } from "../../functions/declaration";
import type { Calculator } from "./calculator";
import type { Call } from "./cell-formula";
import { type Report, reportAt } from "./reports";

/** This leaves room for a word and a number in a sheet's name. */
const LONGEST_SUBJECT = 22;

/** The left side of a FIT call's first formula, as in "wage" or "Girth, Height". Undefined if a cell holds the formula. */
export function responseOf({ operands: [, formula] }: Call): string | undefined {
  if (formula?.kind !== "value") return undefined;
  const left = /^\s*(?:[\w.]+\s*:)?([^~]+)~/.exec(String(formula.value))?.[1].trim();
  return left?.replace(/^cbind\((.*)\)$|^log\(([^(),]*)\)$/s, "$1$2").replaceAll("`", "");
}

export function sheetTitle(subject: string, what: string): string {
  return `${[...subject].slice(0, LONGEST_SUBJECT).join("").trim()} ${what}`;
}

/** A model's name in a list: its response, and where its report is. */
export function reportName({ call, reference }: Report): string {
  const response = call && responseOf(call);
  return response ? `${response} (${referenceText(reference)})` : referenceText(reference);
}

/** The name for a new sheet with this call's result. `title` says what the result is. */
export async function sheetNameFor(calculator: Calculator, call: Call, title: string): Promise<string> {
  const [first] = call.operands;
  const fit = isFit(call.name)
    ? call
    : first?.kind === "reference" &&
      (await reportAt(calculator.workbook, await calculator.locate(first.reference)))?.call;
  const response = fit && responseOf(fit);
  return response ? sheetTitle(response, fit === call ? "model" : title.toLowerCase()) : title;
}
