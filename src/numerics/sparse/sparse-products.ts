// The cross-products of a stacked design in double-double arithmetic, in the layout of a bordered pattern.
import { leadingHalf, productError, sumError, WideVector } from "../linear-algebra/double-double";
import { inversePowerOfTwo } from "../linear-algebra/least-squares";
import type { ScaledMatrix } from "../linear-algebra/row-blocks";
import { rememberEach } from "../remember";
import { largestMagnitude } from "../vectors";
import type { BorderedPattern } from "./bordered-pattern";
import type { StackedDesign, StackedSet } from "./stacked-design";

export class SparseProducts {
  /** The distinct plain numeric columns, whose products the dense kernels find. */
  readonly dense: ScaledMatrix;
  /** The power of two by which each unknown's column is multiplied, so that no square overflows. */
  readonly scales: Float64Array;
  private readonly denseSets: StackedSet[];
  private readonly pattern: BorderedPattern;
  /** Every product that involves a factor. */
  private readonly indexed: WideVector;

  constructor(design: StackedDesign, pattern: BorderedPattern, weights?: Float64Array) {
    const rowScales = weights?.map(Math.sqrt);
    const rowSize = rowScales ? largestMagnitude(rowScales) : 1;
    const parts = new Map(design.sets.map(({ values, part }) => [values, part]));
    const scaleOf = rememberEach((values: Float64Array) =>
      inversePowerOfTwo((parts.get(values)?.magnitude ?? largestMagnitude(values)) * rowSize),
    );
    this.pattern = pattern;
    this.denseSets = design.sets.filter(({ cells }) => !cells);
    const columns = [...new Set(this.denseSets.map(({ values }) => values))];
    this.dense = { columns, rowScales, columnScales: Float64Array.from(columns, scaleOf) };
    this.scales = new Float64Array(design.size);
    for (const { values, columns: own } of design.sets) {
      for (const unknown of own) if (unknown >= 0) this.scales[unknown] = scaleOf(values);
    }

    this.indexed = new WideVector(pattern.length);
    const scaled = ({ values }: StackedSet): ScaledColumn => ({ values, scale: scaleOf(values) });
    const isOnes = rememberEach(
      (values: Float64Array) => !rowScales && scaleOf(values) === 1 && areOnes(values),
    );
    design.sets.forEach((first, position) => {
      for (const second of design.sets.slice(0, position + 1)) {
        const factor =
          (first.cells || second.cells) && innerProduct(first.constraintColumn, second.constraintColumn);
        if (!factor || factor.high[0] === 0) continue;
        const { cells, addresses } = pattern.plan(first, second);
        const sums = new WideVector(addresses.length);
        if (isOnes(first.values) && isOnes(second.values)) countByCell(sums.high, cells);
        else addByCell(sums, cells, scaled(first), scaled(second), rowScales);
        addAt(this.indexed, addresses, factor, sums);
      }
    });
  }

  /** The whole matrix, given the products of the `dense` columns. */
  completed(products: readonly WideVector[]): WideVector {
    const whole = this.indexed.slice();
    const positions = this.denseSets.map(({ values }) => this.dense.columns.indexOf(values));
    this.denseSets.forEach((first, j) => {
      for (let k = 0; k <= j; k++) {
        const second = this.denseSets[k];
        whole.addProduct(
          this.pattern.address(first.columns[0], second.columns[0]),
          innerProduct(first.constraintColumn, second.constraintColumn),
          0,
          products[Math.max(positions[j], positions[k])],
          Math.min(positions[j], positions[k]),
        );
      }
    });
    return whole;
  }
}

interface ScaledColumn {
  values: Float64Array;
  scale: number;
}

function areOnes(values: Float64Array): boolean {
  for (let row = 0; row < values.length; row++) if (values[row] !== 1) return false;
  return true;
}

function countByCell(counts: Float64Array, cells: Int32Array): void {
  for (let row = 0; row < cells.length; row++) counts[cells[row]]++;
}

function addByCell(
  { high, low }: WideVector,
  cells: Int32Array,
  { values: first, scale: firstScale }: ScaledColumn,
  { values: second, scale: secondScale }: ScaledColumn,
  rowScales?: Float64Array,
): void {
  for (let row = 0; row < cells.length; row++) {
    const cell = cells[row];
    const rowScale = rowScales ? rowScales[row] : 1;
    const a = first[row] * firstScale * rowScale;
    const b = second[row] * secondScale * rowScale;
    const product = a * b;
    const total = high[cell] + product;
    const rounding = a === 1 || b === 1 ? 0 : productError(a, leadingHalf(a), b, leadingHalf(b), product);
    low[cell] += sumError(high[cell], product, total) + rounding;
    high[cell] = total;
  }
}

function addAt(target: WideVector, addresses: Int32Array, factor: WideVector, sums: WideVector): void {
  for (let cell = 0; cell < addresses.length; cell++) {
    target.addProduct(addresses[cell], factor, 0, sums, cell);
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
