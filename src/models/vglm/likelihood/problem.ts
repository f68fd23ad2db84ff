// What `solve` takes: numbers only, with no cells, formula or labels.
import type { Family } from "../../../families/call/family";
import type { Sample } from "../../../families/contract/row";
import { addProduct } from "../../../numerics/sparse/design-matrix";
import { type ConstrainedBlock, stack } from "../../../numerics/sparse/stacked-design";
import { addScaled, type Columns, range } from "../../../numerics/vectors";

export interface Problem {
  family: Family;
  /** One for each response. Each has a linear predictor for each of the family's parameters. */
  samples: readonly Sample[];
  /** One for each term. Coefficients count by block, then by column, then by column of the constraint. */
  blocks: readonly ConstrainedBlock[];
  /** One for each linear predictor, or none. */
  offsets: Columns;
  /** The coefficients to estimate, in rising order, if not all. The others are 0. */
  free?: readonly number[];
}

export function predictorCountOf({ family, samples }: Problem): number {
  return family.links.length * samples.length;
}

export function rowCountOf({ samples }: Problem): number {
  return samples[0].weights.length;
}

/** The problem of the `free` coefficients alone. The others are held at their `values`, which are 0 for the free. */
export function holding(problem: Problem, free: readonly number[], values: ArrayLike<number>): Problem {
  return { ...problem, free, offsets: linearPredictorsAt(problem, values) };
}

/** The linear predictors at the given coefficients. They are added to `base`, which is the offsets unless given. */
export function linearPredictorsAt(
  problem: Problem,
  coefficients: ArrayLike<number>,
  base: Columns = problem.offsets,
): Float64Array[] {
  const rowCount = rowCountOf(problem);
  const etas = range(predictorCountOf(problem)).map((j) => base[j]?.slice() ?? new Float64Array(rowCount));
  const product = new Float64Array(rowCount);
  for (const set of stack(problem.blocks).sets) {
    addProduct(product.fill(0), set, coefficients);
    set.constraintColumn.forEach((multiple, j) => addScaled(etas[j], multiple, product));
  }
  return etas;
}
