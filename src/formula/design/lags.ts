// lag() is pushed down to the columns that a recipe reads, so that lag(log(x)) is the log of x's earlier value.
import type { Column } from "../../table/column";
import type { Source } from "../rows/column-reader";
import { type Leaf, leavesOf, type Recipe } from "./recipe";

/** Rebuilds a recipe from the top down. Where `replace` gives nothing, the step stays and its inputs are visited. */
export function rewritten(recipe: Recipe, replace: (part: Recipe) => Recipe | undefined): Recipe {
  const replaced = replace(recipe);
  if (replaced) return replaced;
  if (recipe.step === "transform") return { ...recipe, input: rewritten(recipe.input, replace) };
  return "inputs" in recipe
    ? { ...recipe, inputs: recipe.inputs.map((input) => rewritten(input, replace)) }
    : recipe;
}

export function delayed(recipe: Recipe, rows: number): Recipe {
  return rewritten(recipe, (part) =>
    "name" in part && rows !== 0 ? { ...part, lag: (part.lag ?? 0) + rows || undefined } : undefined,
  );
}

export function longestLag(recipes: readonly Recipe[]): number {
  return recipes.flatMap(leavesOf).reduce((most, { lag = 0 }) => Math.max(most, lag), 0);
}

/** The columns in which a row must have a value: the lagged ones, and all others that are not only lagged. */
export function neededColumns(source: Source, recipes: readonly Recipe[]): Column[] {
  const leaves = recipes.flatMap(leavesOf);
  const lagged = new Map<string, Leaf>(
    leaves.filter(({ lag }) => lag).map((leaf) => [`${leaf.lag} ${leaf.name}`, leaf]),
  );
  if (lagged.size === 0) return source.columns;
  const onlyLagged = (column: Column): boolean => {
    const uses = leaves.filter(({ name }) => name === column.name);
    return uses.length > 0 && uses.every(({ lag }) => lag);
  };
  return [
    ...source.columns.filter((column) => !onlyLagged(column)),
    ...[...lagged.values()].map(({ name, lag }) => source.earlier(name, lag)),
  ];
}
