// Adds rows' derivatives along their linear predictors into the score and information, a block of rows at a time.
import { MOST_ROWS } from "../../../numerics/kernels/contract";
import { StagedRows } from "../../../numerics/kernels/staged-rows";
import type { BorderedMatrix } from "../../../numerics/sparse/bordered/inverse";
import { addProductsAtCells } from "../../../numerics/sparse/by-cell";
import { addColumnProducts } from "../../../numerics/sparse/design-matrix";
import type { SparseVector } from "../../../numerics/sparse/sparse-vector";
import { addScaled, type Columns, isZero, triangular, zeroColumns } from "../../../numerics/vectors";
import type { GroupPair, InformationLayout } from "./information-layout";

export interface Derivatives {
  score: Float64Array;
  /** Minus the second derivatives, or their expectation. */
  information: BorderedMatrix;
}

export class InformationSum {
  /** The weighted derivatives of one response's rows in the current block, for the caller to fill. */
  readonly scores: Float64Array[];
  /** The lower triangle, by rows. */
  readonly curvatures: Float64Array[];
  private readonly layout: InformationLayout;
  private readonly rowCount: number;
  private readonly combined: Float64Array;

  private totals?: Derivatives;

  constructor({ layout, rowCount }: { layout: InformationLayout; rowCount: number }, parameterCount: number) {
    const rows = Math.min(MOST_ROWS, rowCount);
    this.layout = layout;
    this.rowCount = rowCount;
    this.scores = zeroColumns(parameterCount, rows);
    this.curvatures = zeroColumns(triangular(parameterCount, 0), rows);
    this.combined = new Float64Array(rows);
  }

  /** Visits each block of rows, until the visit gives false. */
  forEachBlock(visit: (from: number, to: number) => boolean | void): boolean {
    for (let from = 0; from < this.rowCount; from += MOST_ROWS) {
      if (visit(from, Math.min(from + MOST_ROWS, this.rowCount)) === false) return false;
    }
    return true;
  }

  /** Adds and clears what is held for these rows. `first` is their response's first linear predictor. */
  addBlock(first: number, from: number, to: number): void {
    const { groups, pairs } = this.layout.ofResponse(first, this.scores.length);
    const { score, information } = (this.totals ??= this.zeros());
    const block = new StagedRows(from, to);
    for (const { group, numbers, multiples } of groups) {
      const slopes = this.combination(this.scores, multiples);
      if (isZero(slopes)) continue;
      const products = block.products(block.stage(numbers), slopes);
      for (let j = 0; j < products.length; j++) score[group.dense[j].columns[0]] += products[j];

      for (const set of group.indexed) addColumnProducts(score, set, slopes, from, to);
    }
    for (const { pair, multiples } of pairs) {
      const weights = this.combination(this.curvatures, multiples);
      if (isZero(weights)) continue;
      addDense(information.entries, pair, weights, block);
      for (const { addresses, cells, first: one, second: other } of pair.indexed) {
        addProductsAtCells(information.entries, addresses, cells, weights, one, other, from, to);
      }
    }
    this.clearBlock();
  }

  /** The totals so far. The sum then begins again. */
  take(): Derivatives {
    const totals = this.totals ?? this.zeros();
    totals.information.entries[totals.information.pattern.length - 1] = 0;
    this.totals = undefined;
    this.clearBlock();
    return totals;
  }

  private clearBlock(): void {
    for (const column of this.scores) column.fill(0);
    for (const column of this.curvatures) column.fill(0);
  }

  private zeros(): Derivatives {
    const { pattern } = this.layout;
    return {
      score: new Float64Array(pattern.size),
      information: { pattern, entries: pattern.workspace.column(pattern.length) },
    };
  }

  private combination(columns: Columns, { indices, values }: SparseVector): Float64Array {
    if (indices.length === 1 && values[0] === 1) return columns[indices[0]];
    this.combined.fill(0);
    for (let k = 0; k < indices.length; k++) addScaled(this.combined, values[k], columns[indices[k]]);
    return this.combined;
  }
}

/** Z'·diag(weights)·Z, between the numeric columns of two groups. */
function addDense(
  entries: Float64Array,
  { wide, narrow, shared, denseAddresses, doubled }: GroupPair,
  weights: Float64Array,
  block: StagedRows,
): void {
  const width = narrow.length;
  if (width === 0) return;
  const products = block.crossProducts(block.stage(wide), block.stage(narrow), shared, weights);
  for (const at of doubled) entries[denseAddresses[at]] += products[at];
  for (let j = 0, at = 0; j < wide.length; j++) {
    for (let k = 0; k < width; k++, at++) {
      entries[denseAddresses[at]] += products[j < k && k < shared ? k * width + j : at];
    }
  }
}
