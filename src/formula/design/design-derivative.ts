// The derivative of a design matrix with respect to one column, from those of its variables.
import type { DesignMatrix } from "../../numerics/sparse/design-matrix";
import { addScaled } from "../../numerics/vectors";
import type { Source } from "../rows/column-reader";
import { type ReplayedDesign, replayVariables } from "../rows/new-rows";
import { designMatrix } from "./build-matrix";
import { differentiate } from "./derivatives";
import { type Design, sumOffsets } from "./design";
import { columnsRead, type Recipe } from "./recipe";

/** The derivative times `unit`, by the product rule. Categories that are made from the column `name` stay as they are. */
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
  const { rowCount, blocks } = designMatrix(design, values, source.rowCount);
  const matrix: DesignMatrix = {
    rowCount,
    blocks: blocks.map((block) => ({
      ...block,
      sets: block.sets.map((set) => ({ ...set, values: new Float64Array(rowCount) })),
    })),
  };
  design.variables.forEach(({ recipe, levels }, variable) => {
    if (levels.length > 0 || !columnsRead(recipe).includes(name)) return;
    const differentiated = values.map((own, other) => (other === variable ? derivativeOf(recipe) : own));
    designMatrix(design, differentiated, rowCount).blocks.forEach(({ sets }, term) => {
      if (!design.terms[term].some((part) => part.variable === variable)) return;
      sets.forEach((set, k) => addScaled(matrix.blocks[term].sets[k].values, 1, set.values));
    });
  });
  const offsets = sumOffsets(design.offsets.map((recipes) => recipes.flatMap(derivativeOf)));
  return { matrix, offsets, problems };
}
