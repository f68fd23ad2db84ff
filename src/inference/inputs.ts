// The columns that any model's predictors read.
import { type Design, recipesOf } from "../formula/design/design";
import { longestLag } from "../formula/design/lags";
import { columnsRead } from "../formula/design/recipe";
import { fittedOf, type Model } from "../models/any-model";
import type { ColumnType } from "../table/column";
import type { Layout } from "../table/newdata";

export function designsOf(model: Model): Design[] {
  return fittedOf(model).designs;
}

export function hasLags(model: Model): boolean {
  return longestLag(designsOf(model).flatMap(recipesOf)) > 0;
}

/** A column's categories as its cells hold them, the reference first. Undefined for a column that is used as a number. */
export function categoriesOf(
  designs: readonly Design[],
  { name, type, labels }: ColumnType,
): (string | number | boolean)[] | undefined {
  const variables = designs.flatMap((design) => design.variables);
  const levels = variables.find(
    ({ recipe, levels }) => levels.length > 0 && recipe.step === "column" && recipe.name === name,
  )?.levels;
  if (type === "number") return levels?.map(Number);
  return type === "logical"
    ? (levels ?? ["FALSE", "TRUE"]).map((level) => level === "TRUE")
    : (levels ?? labels);
}

/** The input columns that some term reads, which leaves out a column that is only an offset or only names groups. */
export function termInputs(designs: readonly Design[], { inputs }: Layout): ColumnType[] {
  const names = designs.flatMap(({ variables }) => variables.flatMap(({ recipe }) => columnsRead(recipe)));
  return inputs.filter(({ name, namesGroups }) => names.includes(name) && !namesGroups);
}
