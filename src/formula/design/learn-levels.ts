// Settles the categories of a variable, and their order.
import { listed, quote, refuse } from "../../errors";
import { nameKey } from "../../names";
import { distinctValuesOf } from "../../numerics/distinct";
import { checkLevelCount, PLAINLY_TOO_MANY } from "../../table/column-type";
import type { Source } from "../rows/column-reader";
import { categoryLabeller, type Recipe } from "./recipe";

/** A variable as the formula names it. `reference` and `order` are those that factor() asks for. */
export interface NamedVariable {
  label: string;
  recipe: Recipe;
  reference?: string;
  order?: string[];
}

/** The categories that occur in `values`, in order, with the reference first. */
export function learnLevels(
  { label: name, recipe, reference, order }: NamedVariable,
  values: Float64Array,
  source: Source,
): string[] {
  const most = recipe.step === "group" ? Infinity : PLAINLY_TOO_MANY;
  const seen = distinctValuesOf(values, most);
  if (recipe.step !== "group") checkLevelCount(name, seen.length);
  const distinct = Float64Array.from(seen).sort();
  const found = [...new Set(Array.from(distinct, categoryLabeller(recipe, source)))];
  const levels = order ? inOrder(found, order, name) : found;
  if (reference === undefined) return levels;
  const first = levels.find((level) => nameKey(level) === nameKey(reference));
  if (first === undefined) {
    refuse(`${quote(name)} has no category ${quote(reference)}. Set ref to one of: ${listed(levels)}.`);
  }
  return [first, ...levels.filter((level) => level !== first)];
}

/** R would drop the rows of a category that is not listed, which hides a slip in the list. */
function inOrder(levels: string[], order: readonly string[], name: string): string[] {
  const places = new Map(order.map((level, place) => [nameKey(level), place]));
  const placeOf = (level: string): number =>
    places.get(nameKey(level)) ??
    refuse(`The levels of ${quote(name)} leave out ${quote(level)}. List every category: ${listed(levels)}.`);
  return levels
    .map((level) => ({ level, place: placeOf(level) }))
    .sort((a, b) => a.place - b.place)
    .map(({ level }) => level);
}
