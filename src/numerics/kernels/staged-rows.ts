// A block of rows, copied into the kernels' memory for the products that are taken of it.
import type { WideVector } from "../linear-algebra/double-double";
import type { Columns } from "../vectors";
import { type Kernels, ROW_STEP } from "./contract";
import { hostKernels } from "./kernels";

/** Columns that lie end to end in the kernels' memory. */
export interface Panel {
  start: number;
  count: number;
}

/** All blocks share that memory, so a block lasts until the next is made, and a result until the next call. */
export class StagedRows {
  private readonly kernels: Kernels;
  private readonly from: number;
  private readonly length: number;
  /** The length of a column in the memory, where it is padded with zeros. */
  private readonly rows: number;
  private readonly panels = new Map<Columns, Panel>();
  private top = 0;

  constructor(from: number, to: number, kernels: Kernels = hostKernels()) {
    this.kernels = kernels;
    this.from = from;
    this.length = to - from;
    this.rows = Math.ceil(this.length / ROW_STEP) * ROW_STEP;
  }

  /** The block's rows of these columns. A list that was staged before is not copied again. */
  stage(columns: Columns): Panel {
    let panel = this.panels.get(columns);
    if (panel) return panel;
    this.panels.set(columns, (panel = { start: this.top, count: columns.length }));
    for (const column of columns) this.top = this.put(this.top, column, this.from);
    return panel;
  }

  /** Multiplies each of the panel's columns by its scale, and each row by its own, which is counted as in the columns. */
  scale({ start, count }: Panel, columnScales?: Float64Array, rowScales?: Float64Array): void {
    const { kernels, top, rows } = this;
    if (rowScales) this.put(top, rowScales, this.from);
    else kernels.reserve(top + rows).fill(1, top, top + rows);
    for (let j = 0; j < count; j++) {
      kernels.multiply(start + j * rows, start + j * rows, columnScales ? columnScales[j] : 1, top, rows);
    }
  }

  /** The product of each column with a vector that has only the block's rows. */
  products(panel: Panel, vector: Float64Array): Float64Array {
    const { top } = this;
    return this.productsAt(this.put(top, vector, 0), panel, { start: top, count: 1 }, 0);
  }

  /**
   * left'·diag(weights)·right by rows, where `weights` has only the block's rows. Among the first `shared` columns,
   * which the two have in common, only the lower triangle is found.
   */
  crossProducts(left: Panel, right: Panel, shared: number, weights?: Float64Array): Float64Array {
    const { kernels, top, rows } = this;
    if (!weights) return this.productsAt(top, left, right, shared);
    const { count } = right;
    const start = this.put(top, weights, 0);
    kernels.reserve(start + count * rows);
    for (let k = 0; k < count; k++) kernels.multiply(start + k * rows, right.start + k * rows, 1, top, rows);
    return this.productsAt(start + count * rows, left, { start, count }, shared);
  }

  /** Adds the exact product of columns j and k to entry k of `totals`. */
  addWideProduct(totals: WideVector, { start }: Panel, j: number, k: number): void {
    const { kernels, top, rows } = this;
    const memory = kernels.reserve(top + 4);
    kernels.wideProduct(top, start + j * rows, start + k * rows, rows);
    totals.add(k, memory[top], memory[top + 2]);
    totals.add(k, memory[top + 1], memory[top + 3]);
  }

  /** For each row, left'·M·right. `matrix` has M by rows, and zeros at the end of a row cost nothing. */
  quadraticForms(left: Panel, matrix: Float64Array, right: Panel): Float64Array {
    const { kernels, top: total, rows } = this;
    const [partial, entries] = [total + rows, total + 2 * rows];
    const memory = kernels.reserve(entries + matrix.length);
    memory.fill(0, total, partial).set(matrix, entries);
    for (let j = 0; j < left.count; j++) {
      let used = right.count;
      while (used > 0 && matrix[j * right.count + used - 1] === 0) used--;
      kernels.combine(partial, right.start, used, entries + j * right.count, rows);
      kernels.addProducts(total, partial, left.start + j * rows, rows);
    }
    return memory.subarray(total, total + this.length);
  }

  private productsAt(out: number, left: Panel, right: Panel, shared: number): Float64Array {
    const end = out + left.count * right.count;
    const memory = this.kernels.reserve(end);
    this.kernels.innerProducts(out, left.start, left.count, right.start, right.count, shared, this.rows);
    return memory.subarray(out, end);
  }

  /** Copies the block's length of values to a position, and gives the position after them. */
  private put(position: number, values: Float64Array, from: number): number {
    const { length, rows } = this;
    const memory = this.kernels.reserve(position + rows);
    memory.set(values.length === length ? values : values.subarray(from, from + length), position);
    if (length < rows) memory.fill(0, position + length, position + rows);
    return position + rows;
  }
}
