// Quadratic penalties: the objective loses half of Σ |root · β|². A penalised coefficient is its own coordinate.
import { rootTransposeTimesInLevel } from "../../../numerics/sparse/covariance/error-vectors";
import type { InverseRoot } from "../../../numerics/sparse/covariance/inverse-root";
import { sparseDot, sparseOf, type SparseVector } from "../../../numerics/sparse/sparse-vector";
import {
  cellsOfPenalty,
  type PlacedPenalty,
  type StackedDesign,
} from "../../../numerics/sparse/stacked-design";
import { dot } from "../../../numerics/vectors";
import type { ObjectiveTerm } from "./objective";

/** A combination of the coordinates whose square is penalised. */
interface PenalisedRow extends SparseVector {
  block: number;
}

function penalisedRows(penalties: readonly PlacedPenalty[]): PenalisedRow[] {
  return penalties.flatMap((penalty) =>
    cellsOfPenalty(penalty).flatMap((cell) =>
      penalty.root.map((entries) => {
        const { indices, values } = sparseOf(entries);
        return { indices: indices.map((set) => cell[set]), values, block: penalty.sets[0].block };
      }),
    ),
  );
}

/** `design` has only the coefficients that have coordinates. */
export function penaltyTerm({ penalties }: StackedDesign): ObjectiveTerm {
  const rows = penalisedRows(penalties);
  return ({ coordinates }, { gamma }, request) => {
    const { pattern } = coordinates.mapping;
    const score = new Float64Array(gamma.length);
    const entries = pattern.workspace.column(request.information ? pattern.length : 0);
    let value = 0;
    for (const row of rows) {
      const { indices, values } = row;
      const departure = sparseDot(row, gamma);
      value -= departure ** 2 / 2;
      for (let j = 0; request.information && j < indices.length; j++) {
        score[indices[j]] -= departure * values[j];
        for (let k = 0; k <= j; k++) {
          entries[pattern.address(indices[j], indices[k])] += values[j] * values[k];
        }
      }
    }
    return { value, derivatives: request.information && { score, information: { pattern, entries } } };
  };
}

/**
 * Each block's share of the trace of (H + S)⁻¹·H, for the information H and the penalty S: the count of its
 * coefficients, less the trace of (H + S)⁻¹·S. Without `inverse`, which is that of H + S, it is the count alone.
 */
export function effectiveDegreesOfFreedom(
  design: StackedDesign,
  blockCount: number,
  inverse?: InverseRoot,
): number[] {
  const edf = new Array<number>(blockCount).fill(0);
  for (const { block, columns } of design.sets) {
    for (const unknown of columns) edf[block] += Number(unknown >= 0);
  }
  for (const row of inverse ? penalisedRows(design.penalties) : []) {
    const errors = rootTransposeTimesInLevel(inverse as InverseRoot, row);
    edf[row.block] -= dot(errors, errors);
  }
  return edf;
}
