import { nameKey } from "../../names";
import { ARITHMETIC_FUNCTIONS } from "./arithmetic";
import { CALENDAR_FUNCTIONS } from "./calendar";
import { CATEGORY_FUNCTIONS, MODEL_FUNCTIONS } from "./categories";
import { CONDITION_FUNCTIONS } from "./conditions";
import { CURVE_FUNCTIONS } from "./curves";
import type { FormulaFunction } from "./formula-function";

/** Every function of a formula, under the headings of the help. */
export const FORMULA_TOPICS: readonly { title: string; functions: readonly FormulaFunction[] }[] = [
  { title: "Arithmetic", functions: ARITHMETIC_FUNCTIONS },
  { title: "Conditions", functions: CONDITION_FUNCTIONS },
  { title: "Categories", functions: CATEGORY_FUNCTIONS },
  { title: "Dates and seasons", functions: CALENDAR_FUNCTIONS },
  { title: "Curves and lags", functions: CURVE_FUNCTIONS },
  { title: "Offsets and censoring", functions: MODEL_FUNCTIONS },
];

export const FORMULA_FUNCTIONS: readonly FormulaFunction[] = FORMULA_TOPICS.flatMap(
  ({ functions }) => functions,
);

export function spellingsOf({ name, synonyms = [] }: FormulaFunction): string[] {
  return [name, ...synonyms];
}

/** Case matters only where it tells two functions apart, as with R's c() and Python's C(). */
export function formulaFunctionNamed(name: string): FormulaFunction | undefined {
  return (
    FORMULA_FUNCTIONS.find((entry) => spellingsOf(entry).includes(name)) ??
    FORMULA_FUNCTIONS.find((entry) => spellingsOf(entry).map(nameKey).includes(nameKey(name)))
  );
}
