import type { SparseVector } from "./sparse-vector";

/** A sum of vectors. `sizes` adds up the magnitudes of each entry's terms, which tells a result from its rounding. */
export interface SummedVector extends SparseVector {
  sizes: number[];
}

/** Adds up sparse vectors at the cost of their entries alone, however long they are. */
export class SparseSum {
  private readonly totals: Float64Array;
  private readonly sizes: Float64Array;
  private touched: number[] = [];

  constructor(length: number) {
    this.totals = new Float64Array(length);
    this.sizes = new Float64Array(length);
  }

  add(index: number, value: number, size: number = Math.abs(value)): void {
    if (size === 0) return;
    if (this.sizes[index] === 0) this.touched.push(index);
    this.totals[index] += value;
    this.sizes[index] += size;
  }

  addVector({ indices, values, sizes }: SparseVector & { sizes?: number[] }, multiple = 1): void {
    for (let k = 0; k < indices.length; k++) {
      this.add(indices[k], multiple * values[k], Math.abs(multiple * (sizes ?? values)[k]));
    }
  }

  /** The sum so far, with each index once. The sum then begins again. */
  take(): SummedVector {
    const { touched: indices, totals, sizes } = this;
    const summed = {
      indices,
      values: indices.map((index) => totals[index]),
      sizes: indices.map((index) => sizes[index]),
    };
    for (const index of indices) totals[index] = sizes[index] = 0;
    this.touched = [];
    return summed;
  }
}
