// Some calculations are predictors in their own right: an earlier row's value, the month of a date, a ratio of two
// columns. Each gets a column of its own here, so that it can be changed while everything else stays as it is.
import { counted } from "../../errors";
import { type Design, levelCodes, type Variable } from "../../formula/design/design";
import { rewritten } from "../../formula/design/lags";
import { CALENDAR } from "../../formula/design/operations";
import { columnsRead, evaluate, leavesOf, type Recipe, widthOf } from "../../formula/design/recipe";
import type { Source } from "../../formula/rows/column-reader";
import { layoutOfAll } from "../../formula/rows/new-rows";
import { nameKey } from "../../names";
import type { Column } from "../../table/column";

export interface SeparateColumn extends Column {
  /** The column that it is calculated from, where it keeps that column's units. */
  origin?: string;
  /** Set for the input of a seasonal wave: the length of its cycle. */
  period?: number;
}

export interface Separated {
  /** The same terms, which read the separate columns. */
  designs: Design[];
  /** Every column that those designs read, by `nameKey`. */
  columns: Map<string, SeparateColumn>;
}

/** Gives a column to each lag, and to each calculation whose label is `wanted` and that can stand alone. */
export function separatePredictors(
  designs: readonly Design[],
  source: Source,
  wanted: (label: string) => boolean,
): Separated {
  const columns = new Map<string, SeparateColumn>(
    layoutOfAll(designs).inputs.map(({ name }) => [nameKey(name), source.column(name)]),
  );
  const add = (name: string, column: Partial<SeparateColumn> & Pick<Column, "values">): Recipe => {
    const plain = {
      type: "number",
      decimalMark: null,
      faults: new Map<number, string>(),
    } as const;
    columns.set(nameKey(name), { ...plain, labels: [], ...column, name });
    return { step: "column", name };
  };
  const computed = (recipe: Recipe): Float64Array => evaluate(recipe, source)[0];

  const separatePart = (part: Recipe): Recipe | undefined => {
    if (part.step === "operation" && part.operation === "year" && wanted(part.label)) {
      return add(part.label, { values: computed(part) });
    }
    if (part.step === "transform" && part.transform === "fourier" && wanted(part.label)) {
      const [origin] = columnsRead(part);
      const period = part.learned.state[0];
      return { ...part, input: add(part.label, { values: computed(part.input), origin, period }) };
    }
    if (!("name" in part) || !part.lag) return undefined;
    const name = `${part.name} ${counted(part.lag, "row")} earlier`;
    add(name, { ...source.earlier(part.name, part.lag), lag: undefined, origin: part.name });
    return { ...part, name, lag: undefined };
  };

  const separateVariable = (variable: Variable, design: Design): Variable => {
    const { label, levels, recipe } = variable;
    if (!wanted(label) || !standsAlone(variable, design, source)) {
      return { ...variable, recipe: rewritten(recipe, separatePart) };
    }
    if (levels.length === 0) return { ...variable, recipe: add(label, { values: computed(recipe) }) };
    const values = levelCodes(variable, computed(recipe), source).map((code) => (code < 0 ? NaN : code));
    return { ...variable, recipe: add(label, { type: "text", labels: levels, values }) };
  };

  const separated = designs.map((design) => ({
    ...design,
    variables: design.variables.map((variable) => separateVariable(variable, design)),
    offsets: design.offsets.map((recipes) => recipes.map((recipe) => rewritten(recipe, separatePart))),
  }));
  return { designs: separated, columns };
}

/** A part of a date always does. Bands of a number, or a mix of several, do if no other variable reads those numbers. */
function standsAlone(variable: Variable, design: Design, source: Source): boolean {
  const { recipe, levels } = variable;
  if (recipe.step !== "operation" && recipe.step !== "transform") return false;
  if (recipe.step === "operation" && CALENDAR.has(recipe.operation)) return levels.length > 0;
  const keysOf = (each: Recipe): string[] => leavesOf(each).map(({ name, lag }) => `${lag} ${name}`);
  const keys = new Set(keysOf(recipe));
  const isShared = design.variables.some(
    (other) => other !== variable && keysOf(other.recipe).some((key) => keys.has(key)),
  );
  const ofNumbers = columnsRead(recipe).every((name) => source.column(name).type === "number");
  const isMix = keys.size > 1 && widthOf(recipe) === 1;
  return !isShared && (isMix || (levels.length > 0 && ofNumbers));
}
