// The cross-products of a stacked design in double-double arithmetic, in the layout of a bordered pattern.
import { extentOf, reachOf } from "../../extent";
import type { ScaledMatrix } from "../../linear-algebra/cross-products";
import { leadingHalf, productError, sumError, WideVector } from "../../linear-algebra/double-double";
import { inversePowerOfTwo } from "../../linear-algebra/least-squares";
import { rememberEach } from "../../remember";
import { sparseWork } from "../bordered/level-rows";
import type { BorderedPattern } from "../bordered/pattern";
import { countEach } from "../by-cell";
import type { StackedDesign, StackedSet } from "../stacked-design";

export class SparseProducts {
  /** The distinct plain numeric columns, whose products the dense kernels find. */
  readonly dense: ScaledMatrix;
  /** The power of two by which each unknown's column is multiplied, so that no square overflows. */
  readonly scales: Float64Array;
  /** About how many products involve a factor. */
  readonly work: number;
  private readonly denseSets: StackedSet[];
  private readonly pattern: BorderedPattern;
  /** The whole matrix, which at first has only the products that involve a factor. */
  private readonly whole: WideVector;

  constructor(design: StackedDesign, pattern: BorderedPattern, weights?: Float64Array) {
    const rowScales = weights?.map(Math.sqrt);
    const rowSize = rowScales ? reachOf(rowScales) : 1;
    const parts = new Map(design.sets.map(({ values, part }) => [values, part]));
    const scaleOf = rememberEach((values: Float64Array) =>
      inversePowerOfTwo((parts.get(values)?.magnitude ?? reachOf(values)) * rowSize),
    );
    this.pattern = pattern;
    this.denseSets = design.sets.filter(({ cells }) => !cells);
    const columns = [...new Set(this.denseSets.map(({ values }) => values))];
    this.dense = { columns, rowScales, columnScales: Float64Array.from(columns, scaleOf) };
    this.scales = new Float64Array(design.size);
    for (const { values, columns: own } of design.sets) {
      for (const unknown of own) if (unknown >= 0) this.scales[unknown] = scaleOf(values);
    }

    const rowCount = design.sets[0]?.values.length ?? 0;
    this.work =
      rowCount * (design.sets.length ** 2 - this.denseSets.length ** 2) + sparseWork(pattern.levelRows);

    const { workspace } = pattern;
    const zeros = (length: number): WideVector =>
      new WideVector(length, workspace.column(length), workspace.column(length));
    const isOnes = rememberEach((values: Float64Array) => {
      const { least, most } = extentOf(values);
      return !rowScales && least === 1 && most === 1 && scaleOf(values) === 1;
    });
    const sumsOf = (cells: Int32Array, count: number, a: Float64Array, b: Float64Array): WideVector => {
      const sums = zeros(count);
      const [plain, other] = isOnes(a) ? [a, b] : [b, a];
      if (!isOnes(plain)) {
        addProductsByCell(sums.high, sums.low, cells, a, scaleOf(a), b, scaleOf(b), rowScales);
      } else if (!isOnes(other)) addByCell(sums.high, sums.low, cells, other, scaleOf(other));
      else countEach(cells, sums.high);
      return sums;
    };
    this.whole = zeros(pattern.length);
    design.sets.forEach((first, position) => {
      for (const second of design.sets.slice(0, position + 1)) {
        const factor =
          (first.cells || second.cells) && innerProduct(first.constraintColumn, second.constraintColumn);
        if (!factor || factor.high[0] === 0) continue;
        const { cells, addresses } = pattern.plan(first, second);
        workspace.lend(() =>
          addAt(this.whole, addresses, factor, sumsOf(cells, addresses.length, first.values, second.values)),
        );
      }
    });
  }

  /** The whole matrix, given the products of the `dense` columns. The next call writes over it. */
  completed(products: readonly WideVector[]): WideVector {
    const { whole, denseSets, pattern } = this;
    const addressOf = (j: number, k: number): number =>
      pattern.address(denseSets[j].columns[0], denseSets[k].columns[0]);
    const positions = denseSets.map(({ values }) => this.dense.columns.indexOf(values));
    for (let j = 0; j < denseSets.length; j++) {
      for (let k = 0; k <= j; k++) whole.high[addressOf(j, k)] = whole.low[addressOf(j, k)] = 0;
    }
    denseSets.forEach((first, j) => {
      for (let k = 0; k <= j; k++) {
        whole.addProduct(
          addressOf(j, k),
          innerProduct(first.constraintColumn, denseSets[k].constraintColumn),
          0,
          products[Math.max(positions[j], positions[k])],
          Math.min(positions[j], positions[k]),
        );
      }
    });
    return whole;
  }
}

function addByCell(
  high: Float64Array,
  low: Float64Array,
  cells: Int32Array,
  values: Float64Array,
  scale: number,
): void {
  for (let row = 0; row < cells.length; row++) {
    const cell = cells[row];
    const before = high[cell];
    const value = values[row] * scale;
    const total = (high[cell] = before + value);
    low[cell] += sumError(before, value, total);
  }
}

function addProductsByCell(
  high: Float64Array,
  low: Float64Array,
  cells: Int32Array,
  first: Float64Array,
  firstScale: number,
  second: Float64Array,
  secondScale: number,
  rowScales?: Float64Array,
): void {
  for (let row = 0; row < cells.length; row++) {
    const cell = cells[row];
    const rowScale = rowScales ? rowScales[row] : 1;
    const a = first[row] * firstScale * rowScale;
    const b = second[row] * secondScale * rowScale;
    const product = a * b;
    const total = high[cell] + product;
    low[cell] +=
      sumError(high[cell], product, total) + productError(a, leadingHalf(a), b, leadingHalf(b), product);
    high[cell] = total;
  }
}

function addAt(target: WideVector, addresses: Int32Array, factor: WideVector, sums: WideVector): void {
  const isOne = factor.high[0] === 1 && factor.low[0] === 0;
  for (let cell = 0; cell < addresses.length; cell++) {
    if (isOne) target.add(addresses[cell], sums.high[cell], sums.low[cell]);
    else target.addProduct(addresses[cell], factor, 0, sums, cell);
  }
}

function innerProduct(first: readonly number[], second: readonly number[]): WideVector {
  const total = new WideVector(1);
  for (let j = 0; j < first.length; j++) {
    const [a, b] = [first[j], second[j]];
    if (a !== 0 && b !== 0) total.add(0, a * b, productError(a, leadingHalf(a), b, leadingHalf(b), a * b));
  }
  return total;
}
