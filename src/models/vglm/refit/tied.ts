// A fitted VGLM's problem with some coefficients tied to others, for the test of a combination by likelihood ratio.
import { refuse } from "../../../errors";
import { LIMITS } from "../../../limits";
import { columnOf, denseBlock, denseColumns } from "../../../numerics/sparse/design-matrix";
import { addScaled } from "../../../numerics/vectors";
import type { Tie } from "../../contract/likelihood";
import type { Restored } from "./restricted";

/** The written columns may take 160 MB. */
const MOST_CELLS = 2e7;

/**
 * With β = -m'γ, the predictor xβ + Zγ is (Z - xm')γ. So each tied column is taken from those that it is tied to, and
 * its own coefficients are then held at 0. Such columns are no longer indicators, so their terms are written out.
 */
export function withTies(restored: Restored, ties: readonly Tie[]): Restored {
  const { matrix, problem } = restored;
  const changed = new Set(ties.flatMap(({ others }) => others.indices));
  if (changed.size > LIMITS.coefficients || changed.size * matrix.rowCount > MOST_CELLS) {
    refuse("The interactions have too many categories for likelihood ratios with contrasts=sum. Use type=2.");
  }
  const written = new Map<number, Float64Array>();
  let next = 0;
  const blocks = problem.blocks.map((block, term) => {
    const first = next;
    next += matrix.blocks[term].width;
    if (![...changed].some((column) => column >= first && column < next)) return block;
    const columns = denseColumns({ ...matrix, blocks: [block] }).map((values) => values.slice());
    columns.forEach((values, k) => written.set(first + k, values));
    return { ...denseBlock(columns), constraint: block.constraint, penalties: block.penalties };
  });
  for (const { column, others } of ties) {
    const values = columnOf(matrix, column);
    others.indices.forEach((other, k) =>
      addScaled(written.get(other) as Float64Array, -others.values[k], values),
    );
  }
  return { ...restored, problem: { ...problem, blocks } };
}
