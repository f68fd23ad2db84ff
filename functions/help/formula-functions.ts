// The help on the functions that a formula may call, made from their table.
import type { FormulaFunction } from "../../src/formula/calls/formula-function";
import { FORMULA_FUNCTIONS, spellingsOf } from "../../src/formula/calls/table";
import { type Found, search } from "../../src/relevance";

export function usageOf({ name }: FormulaFunction): string {
  return `${name}()`;
}

/** A worksheet formula that shows it in use. */
export function exampleFormula({ example }: FormulaFunction): string {
  return example.includes("~")
    ? `=VGLM.FIT(data, "${example}", "weibullR")`
    : `=MLM.FIT(data, "y ~ ${example}")`;
}

export function searchFormulaFunctions(query: string): Found<FormulaFunction> {
  return search(
    FORMULA_FUNCTIONS,
    (entry) => ({ names: spellingsOf(entry), topics: entry.keywords, texts: [entry.summary] }),
    query,
  );
}
