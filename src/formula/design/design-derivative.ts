// The derivative of a design matrix with respect to one column, from those of its variables.
import { addScaled, zeroColumns } from "../../numerics/vectors";
import { differentiate } from "./derivatives";
import { type Design, designColumns, designMatrix, type Part, sumOffsets } from "./design";
import { type ReplayedDesign, replayVariables } from "../rows/new-rows";
import { columnsRead, type Recipe } from "./recipe";
import type { Source } from "../rows/column-reader";

/** By the product rule, times `unit`. Every variable that reads the column `name` must be numeric. */
export function differentiateDesign(
  design: Design,
  source: Source,
  name: string,
  unit: number,
): ReplayedDesign {
  const problems = new Map<number, string>();
  const derivativeOf = (recipe: Recipe): Float64Array[] => {
    const derivative = differentiate(recipe, source, name, unit);
    for (const [row, problem] of derivative.problems) problems.set(row, problem);
    return derivative.columns;
  };
  const { values } = replayVariables(design, source);
  const columns = designColumns(design);
  const matrix = zeroColumns(columns.length, source.rowCount);
  design.variables.forEach(({ recipe }, variable) => {
    if (!columnsRead(recipe).includes(name)) return;
    const includes = (parts: Part[]): boolean => parts.some((part) => part.variable === variable);
    const products = designMatrix(
      { ...design, terms: design.terms.filter(includes) },
      values.map((own, other) => (other === variable ? derivativeOf(recipe) : own)),
      source.rowCount,
    );
    matrix
      .filter((_, column) => includes(design.terms[columns[column].term]))
      .forEach((total, k) => addScaled(total, 1, products[k]));
  });
  const offsets = sumOffsets(design.offsets.map((recipes) => recipes.flatMap(derivativeOf)));
  return { matrix, offsets, problems };
}
