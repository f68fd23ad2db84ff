import { nameKey } from "../../names";
import { ARITHMETIC_FUNCTIONS } from "./arithmetic";
import { CALENDAR_FUNCTIONS } from "./calendar";
import { CATEGORY_FUNCTIONS, MODEL_FUNCTIONS } from "./categories";
import { CONDITION_FUNCTIONS } from "./conditions";
import { CURVE_FUNCTIONS } from "./curves";
import type { FormulaFunction, FormulaHelp } from "./formula-function";
import { GROUP_NOTATIONS } from "./groups";

/** Every function and notation of a formula, under the headings of the help. */
export const FORMULA_TOPICS: readonly { title: string; functions: readonly FormulaHelp[] }[] = [
  { title: "Arithmetic", functions: ARITHMETIC_FUNCTIONS },
  { title: "Conditions", functions: CONDITION_FUNCTIONS },
  { title: "Categories", functions: CATEGORY_FUNCTIONS },
  { title: "Dates and seasons", functions: CALENDAR_FUNCTIONS },
  { title: "Curves and lags", functions: CURVE_FUNCTIONS },
  { title: "Groups", functions: GROUP_NOTATIONS },
  { title: "Offsets and censoring", functions: MODEL_FUNCTIONS },
];

export const FORMULA_HELP: readonly FormulaHelp[] = FORMULA_TOPICS.flatMap(({ functions }) => functions);

export const FORMULA_FUNCTIONS: readonly FormulaFunction[] = FORMULA_HELP.filter(isFunction);

export function isFunction(entry: FormulaHelp): entry is FormulaFunction {
  return "freeze" in entry;
}

export function spellingsOf({ name, synonyms = [] }: FormulaHelp): string[] {
  return [name, ...synonyms];
}

/** Case matters only where it tells two functions apart, as with R's c() and Python's C(). */
export function formulaFunctionNamed(name: string): FormulaFunction | undefined {
  return (
    FORMULA_FUNCTIONS.find((entry) => spellingsOf(entry).includes(name)) ??
    FORMULA_FUNCTIONS.find((entry) => spellingsOf(entry).map(nameKey).includes(nameKey(name)))
  );
}
