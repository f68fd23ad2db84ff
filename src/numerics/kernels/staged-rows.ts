// A block of rows, copied into the kernels' memory for the products that are taken of it.
import type { WideVector } from "../linear-algebra/double-double";
import type { Columns } from "../vectors";
import { COLUMN_STEP, type Kernels, MOST_ROWS, ROW_STEP } from "./contract";
import { hostKernels } from "./kernels";

/** Columns that follow one another in the kernels' memory. */
export interface Panel {
  start: number;
  count: number;
}

/** Visits the rows in the largest blocks that can be staged. */
export function forEachStage(
  rowCount: number,
  visit: (block: StagedRows, from: number, to: number) => void,
): void {
  for (let from = 0; from < rowCount; from += MOST_ROWS) {
    const to = Math.min(from + MOST_ROWS, rowCount);
    visit(new StagedRows(from, to), from, to);
  }
}

/**
 * At most `MOST_ROWS` rows. All blocks share the kernels' memory, so a block lasts until the next is made, and a result
 * until the next call.
 */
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
    for (let j = 0; j < columns.length; j++) this.append(columns[j]);
    return panel;
  }

  /** A new panel of zeros, for the caller to fill through `entriesOf`. */
  blank(count: number): Panel {
    const start = this.top;
    this.top += count * COLUMN_STEP;
    this.kernels.reserve(this.top).fill(0, start, this.top);
    return { start, count };
  }

  /** A panel's memory, in which row i of column j is at j · `COLUMN_STEP` + i. */
  entriesOf({ start, count }: Panel): Float64Array {
    return this.kernels.reserve(0).subarray(start, start + count * COLUMN_STEP);
  }

  /** A column for the caller to fill. Like the results of `exp` and `log`, it lasts as long as the block. */
  spare(): Float64Array {
    const start = this.top;
    this.kernels.reserve((this.top += COLUMN_STEP));
    return this.columnAt(start);
  }

  /** The exponentials of the block's rows of a column, which may have only those. Each must be within 708 of 0. */
  exp(values: Float64Array): Float64Array {
    const start = this.append(values);
    this.kernels.exponentials(start, this.rows);
    return this.columnAt(start);
  }

  /** Likewise the logarithms of the values plus `shift`. One is NaN unless that sum is a normal number above 0. */
  log(values: Float64Array, shift: 0 | 1 = 0): Float64Array {
    const start = this.append(values);
    this.kernels.logarithms(start, shift, this.rows);
    return this.columnAt(start);
  }

  log1p(values: Float64Array): Float64Array {
    return this.log(values, 1);
  }

  /** Multiplies each of the panel's columns by its scale, and each row by its own, which is counted as in the columns. */
  scale({ start, count }: Panel, columnScales?: Float64Array, rowScales?: Float64Array): void {
    const { kernels, top, rows } = this;
    if (rowScales) this.put(top, rowScales, this.from);
    else kernels.reserve(top + rows).fill(1, top, top + rows);
    for (let j = 0, at = start; j < count; j++, at += COLUMN_STEP) {
      kernels.multiply(at, at, columnScales ? columnScales[j] : 1, top, rows);
    }
  }

  /** Σ multiples[k] · column k */
  combination({ start, count }: Panel, multiples: Float64Array): Float64Array {
    const { kernels, top, rows } = this;
    const memory = kernels.reserve(top + COLUMN_STEP + count);
    memory.fill(0, top, top + rows).set(multiples, top + COLUMN_STEP);
    kernels.addCombination(top, start, count, top + COLUMN_STEP, 1, rows);
    return this.columnAt(top);
  }

  /** Turns a column of X into that of Q in X = QR, given its column of R. Those before it must be Q's already. */
  orthonormalise({ start }: Panel, factor: Float64Array): Float64Array {
    const { kernels, top } = this;
    const j = factor.length - 1;
    const memory = kernels.reserve(top + j);
    for (let k = 0; k < j; k++) memory[top + k] = -factor[k];
    const target = start + j * COLUMN_STEP;
    kernels.addCombination(target, start, j, top, factor[j], this.rows);
    return this.columnAt(target);
  }

  /** A new panel: this one times a matrix, which is given by columns. */
  times(panel: Panel, matrix: Float64Array): Panel {
    const product = this.blank(matrix.length / panel.count);
    const { kernels, top, rows } = this;
    kernels.reserve(top + matrix.length).set(matrix, top);
    for (let j = 0; j < product.count; j++) {
      const target = product.start + j * COLUMN_STEP;
      kernels.addCombination(target, panel.start, panel.count, top + j * panel.count, 1, rows);
    }
    return product;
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
    const end = start + count * COLUMN_STEP;
    kernels.reserve(end);
    for (let at = start; at < end; at += COLUMN_STEP) {
      kernels.multiply(at, right.start + at - start, 1, top, rows);
    }
    return this.productsAt(end, left, { start, count }, shared);
  }

  /** Adds the exact product of columns j and k to entry k of `totals`. */
  addWideProduct(totals: WideVector, { start }: Panel, j: number, k: number): void {
    const { kernels, top, rows } = this;
    const memory = kernels.reserve(top + 4);
    kernels.wideProduct(top, start + j * COLUMN_STEP, start + k * COLUMN_STEP, rows);
    totals.add(k, memory[top], memory[top + 2]);
    totals.add(k, memory[top + 1], memory[top + 3]);
  }

  /** For each row, left'·M·right. `matrix` has M by rows, and zeros at the end of a row cost nothing. */
  quadraticForms(left: Panel, matrix: Float64Array, right: Panel): Float64Array {
    const { kernels, top: total, rows } = this;
    const partial = total + COLUMN_STEP;
    const entries = partial + COLUMN_STEP;
    const memory = kernels.reserve(entries + matrix.length);
    memory.fill(0, total, total + rows).set(matrix, entries);
    for (let j = 0; j < left.count; j++) {
      let used = right.count;
      while (used > 0 && matrix[j * right.count + used - 1] === 0) used--;
      memory.fill(0, partial, partial + rows);
      kernels.addCombination(partial, right.start, used, entries + j * right.count, 1, rows);
      kernels.addProducts(total, partial, left.start + j * COLUMN_STEP, rows);
    }
    return this.columnAt(total);
  }

  private append(values: Float64Array): number {
    const start = this.top;
    this.top = this.put(start, values, this.from);
    return start;
  }

  private columnAt(start: number): Float64Array {
    return this.kernels.reserve(0).subarray(start, start + this.length);
  }

  private productsAt(out: number, left: Panel, right: Panel, shared: number): Float64Array {
    const end = out + left.count * right.count;
    const memory = this.kernels.reserve(end + 2 * COLUMN_STEP);
    this.kernels.innerProducts(out, left.start, left.count, right.start, right.count, shared, this.rows);
    return memory.subarray(out, end);
  }

  /** Copies the block's length of values to a position, and gives that of the next column. */
  private put(position: number, values: Float64Array, from: number): number {
    const { length, rows } = this;
    const memory = this.kernels.reserve(position + COLUMN_STEP);
    memory.set(values.length === length ? values : values.subarray(from, from + length), position);
    if (length < rows) memory.fill(0, position + length, position + rows);
    return position + COLUMN_STEP;
  }
}
