// A VGLM's robust covariance, at an ordinary maximum or on a boundary.
import { isUsable } from "../../../formula/rows/new-rows";
import { inverseRoot } from "../../../numerics/linear-algebra/symmetric";
import { sparseRootTransposeTimes } from "../../../numerics/sparse/covariance/error-vectors";
import { levelIndexOf, rankOf, rootTimes } from "../../../numerics/sparse/covariance/inverse-root";
import { unitEntry } from "../../../numerics/sparse/sparse-vector";
import { addScaled, dot, norm, range, unitVector } from "../../../numerics/vectors";
import { isError } from "../../../table/cell";
import type { Table } from "../../../table/table";
import { type RobustRequest, withRobustErrors } from "../../uncertainty/robust";
import { covarianceTimes, type Uncertainty } from "../../uncertainty/uncertainty";
import type { VglmModel } from "../model";
import { vglmDiagnostics, type VglmDiagnostics } from "./residuals";

/** Where the squared scores are below this share of the information, the rows have reached their limit. */
const VANISHED = 1e-6;
/** A direction that keeps less than this share of its ordinary error adds nothing to the robust one. */
const DETERMINED = 1e-4;

/** Gives a VGLM robust errors. `meanWeight` is the mean weight of the rows in the likelihood. */
export function withRobustVglmErrors(
  model: VglmModel,
  table: Table,
  request: RobustRequest,
  meanWeight: number,
): VglmModel {
  // Every training row has a score, even where a boundary leaves one of its parameters undetermined.
  const diagnostics = vglmDiagnostics({ ...model, status: "converged" }, [table.names, ...table.rows]);
  const fitted = withRobustErrors(model, table, () => diagnostics, request);
  if (model.status !== "boundary") return fitted;
  return {
    ...fitted,
    uncertainty: withUndetermined(fitted.uncertainty, scoreSquares(model, diagnostics, meanWeight)),
  };
}

/**
 * I + M / VANISHED, where M is the sum of squares of the scores U'·s. It has a block for the border's errors and one for
 * each eliminated level's, each listed under the position of its first error.
 */
function scoreSquares(
  { uncertainty }: VglmModel,
  { rows, score }: VglmDiagnostics,
  meanWeight: number,
): Map<number, Float64Array[]> {
  const blocks = new Map<number, Float64Array[]>();
  const add = (start: number, errors: Float64Array): void => {
    if (errors.length === 0) return;
    const squares = blocks.get(start) ?? range(errors.length).map((k) => unitVector(errors.length, k));
    squares.forEach((column, k) => addScaled(column, errors[k] / (VANISHED * meanWeight), errors));
    blocks.set(start, squares);
  };
  const { length } = uncertainty.root;
  for (const row of range(rows.count)) {
    const own = isUsable(rows, row) ? score(row, true) : undefined;
    if (!own || isError(own)) continue;
    const { indices, values } = sparseRootTransposeTimes(uncertainty, own);
    add(0, new Float64Array(values.slice(0, length)));
    add(indices[length], new Float64Array(values.slice(length)));
  }
  return blocks;
}

/**
 * Along the way to a boundary the scores vanish, so the sandwich alone would call that direction well determined, and
 * predictions would trust it. This adds the ordinary root U in just those directions: U·(I + M / VANISHED)⁻¹. Elsewhere
 * M is near I, so it adds nothing.
 */
function withUndetermined(uncertainty: Uncertainty, blocks: Map<number, Float64Array[]>): Uncertainty {
  const { root, eliminated, aliases } = uncertainty;
  const [robust, robustLevels] = [[...(uncertainty.robust ?? [])], uncertainty.robustLevels?.slice()];
  const rank = rankOf(uncertainty);
  const { errorStarts = [], rootStarts = [] } = eliminated ? levelIndexOf(eliminated) : {};
  const levelAt = new Map(errorStarts.map((start, level) => [root.length + start, level]));
  for (const [start, squares] of blocks) {
    const { length } = squares;
    const inverse = { root: inverseRoot(squares) ?? [] };
    for (const k of range(length)) {
      const errors = covarianceTimes(inverse, unitEntry(k), length);
      const level = levelAt.get(start);
      if (norm(errors) < DETERMINED) continue;
      if (!eliminated || !robustLevels) {
        const all = new Float64Array(rank);
        all.set(errors, start);
        robust.push(rootTimes(uncertainty, all, rank + aliases.length));
      } else if (level === undefined) {
        robust.push(rootTimes({ root }, errors, eliminated.border.length));
      } else {
        for (const row of range(length).map((member) => rootStarts[level] + member * length)) {
          robustLevels[row + k] = dot(errors, eliminated.roots.subarray(row));
        }
      }
    }
  }
  return { ...uncertainty, robust, ...(robustLevels && { robustLevels }) };
}
