// Settles the categories of a variable, and their order.
import { listed, quote, refuse } from "../../errors";
import { nameKey } from "../../names";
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
  const seen = new Set<number>();
  const most = recipe.step === "group" ? Infinity : PLAINLY_TOO_MANY;
  // The codes of a text column are small whole numbers, which a table finds far sooner than a set does.
  const isSeen = new Uint8Array(values.length);
  for (let row = 0; row < values.length; row++) {
    const code = values[row] | 0;
    if (code === values[row] && code >= 0 && code < isSeen.length) {
      if (isSeen[code]) continue;
      isSeen[code] = 1;
    }
    if (seen.add(values[row]).size > most) break;
  }
  if (recipe.step !== "group") checkLevelCount(name, seen.size);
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
