// Adds rows' derivatives along their linear predictors into the score and information, a block of rows at a time.
import { lowerInnerProducts, multiply } from "../../../numerics/linear-algebra/inner-products";
import type { BorderedMatrix } from "../../../numerics/sparse/bordered-inverse";
import { addColumnProducts } from "../../../numerics/sparse/design-matrix";
import type { SparseVector } from "../../../numerics/sparse/sparse-vector";
import { addScaled, type Columns, dot, triangular, zeroColumns } from "../../../numerics/vectors";
import type { GroupPair, IndexedPair, InformationLayout } from "./information-layout";

/** Rows that are held at once. With many categories a row has thousands of curvatures. */
const BLOCK_ROWS = 512;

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
  private readonly weighted: Float64Array[] = [];
  private square = new Float64Array();
  private totals: Derivatives;

  constructor({ layout, rowCount }: { layout: InformationLayout; rowCount: number }, parameterCount: number) {
    const rows = Math.min(BLOCK_ROWS, rowCount);
    this.layout = layout;
    this.rowCount = rowCount;
    this.scores = zeroColumns(parameterCount, rows);
    this.curvatures = zeroColumns(triangular(parameterCount, 0), rows);
    this.combined = new Float64Array(rows);
    this.totals = this.zeros();
  }

  /** Visits each block of rows, until the visit gives false. */
  forEachBlock(visit: (from: number, to: number) => boolean | void): boolean {
    for (let from = 0; from < this.rowCount; from += BLOCK_ROWS) {
      if (visit(from, Math.min(from + BLOCK_ROWS, this.rowCount)) === false) return false;
    }
    return true;
  }

  /** Adds and clears what is held for these rows. `first` is their response's first linear predictor. */
  addBlock(first: number, from: number, to: number): void {
    const { groups, pairs } = this.layout.ofResponse(first, this.scores.length);
    const { score, information } = this.totals;
    for (const { group, multiples } of groups) {
      const slopes = this.combination(this.scores, multiples);
      for (const set of group.dense) addColumnProducts(score, set, slopes, from, to);
      for (const set of group.indexed) addColumnProducts(score, set, slopes, from, to);
    }
    for (const { pair, multiples } of pairs) {
      const weights = this.combination(this.curvatures, multiples);
      if (isZero(weights)) continue;
      this.addDense(pair, weights, from, to);
      for (const indexed of pair.indexed) addIndexed(information.entries, indexed, weights, from, to);
    }
    this.clearBlock();
  }

  /** The totals so far. The sum then begins again. */
  take(): Derivatives {
    const { totals } = this;
    totals.information.entries[totals.information.pattern.length - 1] = 0;
    this.totals = this.zeros();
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
      information: { pattern, entries: new Float64Array(pattern.length) },
    };
  }

  private combination(columns: Columns, { indices, values }: SparseVector): Float64Array {
    if (indices.length === 1 && values[0] === 1) return columns[indices[0]];
    this.combined.fill(0);
    for (let k = 0; k < indices.length; k++) addScaled(this.combined, values[k], columns[indices[k]]);
    return this.combined;
  }

  /** Z'·diag(weights)·Z, between the numeric columns of two groups. */
  private addDense(
    { wide, narrow, shared, denseAddresses }: GroupPair,
    weights: Float64Array,
    from: number,
    to: number,
  ): void {
    const { entries } = this.totals.information;
    while (this.weighted.length < narrow.length) this.weighted.push(new Float64Array(weights.length));
    if (this.square.length < shared ** 2) this.square = new Float64Array(shared ** 2);
    const rows: Float64Array[] = [];
    const weighted: Float64Array[] = [];
    for (const { values } of wide) rows.push(values.subarray(from, to));
    for (let k = 0; k < narrow.length; k++) {
      weighted.push(
        to - from === weights.length ? this.weighted[k] : this.weighted[k].subarray(0, to - from),
      );
      multiply(weighted[k], weights, k < shared ? rows[k] : narrow[k].values.subarray(from, to));
    }
    lowerInnerProducts(weighted, rows.slice(0, shared), this.square);
    for (let j = 0, at = 0; j < wide.length; j++) {
      for (let k = 0; k < narrow.length; k++, at++) {
        entries[denseAddresses[at]] +=
          j < shared && k < shared
            ? this.square[Math.max(j, k) * shared + Math.min(j, k)]
            : dot(weighted[k], rows[j]);
      }
    }
  }
}

function addIndexed(
  entries: Float64Array,
  { first, second, cells, addresses }: IndexedPair,
  weights: Float64Array,
  from: number,
  to: number,
): void {
  for (let row = from; row < to; row++) {
    entries[addresses[cells[row]]] += weights[row - from] * first[row] * second[row];
  }
}

function isZero(values: Float64Array): boolean {
  for (let i = 0; i < values.length; i++) if (values[i] !== 0) return false;
  return true;
}
