// The help on the functions that a formula may call, made from their table.
import type { FormulaHelp } from "../../src/formula/calls/formula-function";
import { FORMULA_HELP, isFunction, spellingsOf } from "../../src/formula/calls/table";
import { type Found, search } from "../../src/relevance";

export function usageOf(entry: FormulaHelp): string {
  return isFunction(entry) ? `${entry.name}()` : entry.name;
}

/** A worksheet formula that shows it in use. */
export function exampleFormula({ example }: FormulaHelp): string {
  return example.includes("~")
    ? `=VGLM.FIT(data, "${example}", "weibullR")`
    : `=MLM.FIT(data, "y ~ ${example}")`;
}

export function searchFormulaFunctions(query: string): Found<FormulaHelp> {
  return search(
    FORMULA_HELP,
    (entry) => ({ names: spellingsOf(entry), topics: entry.keywords, texts: [entry.summary] }),
    query,
  );
}
