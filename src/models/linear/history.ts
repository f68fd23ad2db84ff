// The last values of a series, which are all that a forecast needs of its training rows.
import { recipesOf } from "../../formula/design/design";
import { longestLag } from "../../formula/design/lags";
import { columnsRead, leavesOf } from "../../formula/design/recipe";
import { responseRecipes } from "../../formula/rows/observed-rows";
import type { Frame } from "../../formula/rows/training-frame";
import type { LinearModel } from "./model";

/** The series ends at the last row that has a response, whether or not the fit could use that row. */
export function historyOf({ design, observed, columns }: Frame): Pick<LinearModel, "history"> {
  const recipes = recipesOf(design);
  const length = longestLag(recipes);
  if (length === 0) return {};
  const lagged = recipes.flatMap(leavesOf).flatMap(({ name, lag }) => (lag ? [name] : []));
  const responses = responseColumns({ observed });
  const ofResponses = columns.filter((column) => responses.includes(column.name));
  let end = columns[0].values.length;
  while (ofResponses.every(({ values }) => Number.isNaN(values[end - 1]))) end--;
  return {
    history: columns
      .filter(({ name }) => lagged.includes(name))
      .map(({ name, values }) => ({ name, values: values.slice(end - length, end) })),
  };
}

/** The names of the columns that the responses are made from. */
export function responseColumns({ observed }: Pick<LinearModel, "observed">): string[] {
  return responseRecipes(observed).flatMap(columnsRead);
}
