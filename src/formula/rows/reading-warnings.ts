// Doubts about whether the formula and its columns were read as they were meant.
import { quote } from "../../errors";
import { slipWarning } from "../../table/warnings/slips";
import { unreadDatesWarning } from "../../table/warnings/unread-dates";
import { LOGIC } from "../design/operations";
import { columnsRead, type Recipe } from "../design/recipe";
import { nameText } from "../syntax/expression";
import type { Formula } from "../syntax/formula";
import { mentionedHeaders } from "../syntax/headers";
import type { Source } from "./column-reader";

export function readingWarnings(
  formula: Formula,
  predictors: readonly { label: string; recipe: Recipe; categorical: boolean }[],
  source: Source,
  rows: Int32Array,
): string[] {
  // A column inside factor() is meant as categories, and its label is then more than its name.
  const asWritten = predictors.flatMap(({ label, recipe, categorical }) =>
    categorical ? columnsRead(recipe).filter((name) => name === label) : amountsRead(recipe),
  );
  return [
    ...[...new Set(asWritten)].map((name) => unreadDatesWarning(source.column(name), rows, nameText(name))),
    ...source.columns.map((column) => slipWarning(column, rows, source.table)),
    ...unreadHeaders(formula, source),
  ].filter((warning) => warning !== undefined);
}

/** The columns whose sizes a recipe uses. A comparison uses only their order. */
function amountsRead(recipe: Recipe): string[] {
  if (recipe.step === "operation") {
    return LOGIC.has(recipe.operation) ? [] : recipe.inputs.flatMap(amountsRead);
  }
  return recipe.step === "transform" ? amountsRead(recipe.input) : columnsRead(recipe);
}

/** A header such as "Pre-Post" is left without brackets where it also reads as a formula of other columns. */
function unreadHeaders({ text }: Formula, source: Source): string[] {
  const read = new Set(source.columns.map(({ name }) => name));
  const names = new Set(mentionedHeaders(text, source.table.names).map(({ name }) => name));
  return [...names]
    .filter((name) => !read.has(name))
    .map(
      (name) =>
        `${quote(name)} was read as a formula of other columns. For the column with that header, put it in [square brackets].`,
    );
}
