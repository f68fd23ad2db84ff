// Linear combinations of whole columns.
import { forEachStage } from "../kernels/staged-rows";
import type { Columns } from "../vectors";

/** Writes Σ multiples[j][k] · columns[k] over each target j. */
export function combineColumns(targets: Columns, columns: Columns, multiples: Columns): void {
  forEachStage(targets[0].length, (block, from) => {
    const panel = block.stage(columns);
    for (let j = 0; j < targets.length; j++) targets[j].set(block.combination(panel, multiples[j]), from);
  });
}

/** Writes the Q of X = QR over the targets. Each of `factor` is a column of R, which ends at its diagonal. */
export function divideByFactor(targets: Columns, columns: Columns, factor: Columns): void {
  forEachStage(targets[0]?.length ?? 0, (block, from) => {
    const panel = block.stage(columns);
    for (let j = 0; j < targets.length; j++) targets[j].set(block.orthonormalise(panel, factor[j]), from);
  });
}
