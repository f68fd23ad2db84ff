// A design matrix that keeps categories as indices. A factor with 10,000 levels, or its product with a number, takes
// one index and one value on each row, so work and memory follow the non-zeros.
import { extentOf } from "../extent";
import { rememberEach } from "../remember";
import { addScaled, type Columns, dot, norm, select, sum } from "../vectors";
import { addFromCells } from "./by-cell";
import type { SparseVector } from "./sparse-vector";

/** Columns in which each row has at most one non-zero: the indicators of a factor's cells, each times `values`. */
export interface ColumnSet {
  values: Float64Array;
  /** Each row's cell. A plain numeric column has none, and counts as one cell. Sets of the same factors share it. */
  cells?: Int32Array;
  /** The column of each cell, or -1 for a cell without one, such as the reference category. */
  columns: Int32Array;
  /**
   * Set where a numeric column has other values in each linear predictor, and so has a set for each. `magnitude` is the
   * largest in any of those sets.
   */
  part?: { predictor: number; magnitude: number };
}

/** The columns of one term. They count from 0 within the block. */
export interface ColumnBlock {
  width: number;
  sets: ColumnSet[];
  /** The level of each column, if the term holds the factor that is eliminated. */
  levels?: Int32Array;
}

export interface DesignMatrix {
  rowCount: number;
  blocks: ColumnBlock[];
}

export function denseBlock(columns: Columns): ColumnBlock {
  return {
    width: columns.length,
    sets: columns.map((values, column) => ({ values, columns: Int32Array.of(column) })),
  };
}

export function widthOfMatrix({ blocks }: DesignMatrix): number {
  return sum(blocks.map(({ width }) => width));
}

/** Every block's sets, with their columns counted across the whole matrix. */
export function setsOf({ blocks }: DesignMatrix): ColumnSet[] {
  let first = 0;
  return blocks.flatMap(({ width, sets }) => {
    const start = first;
    first += width;
    return sets.map((set) => ({ ...set, columns: set.columns.map((own) => (own < 0 ? -1 : start + own)) }));
  });
}

export function rowOf({ blocks }: DesignMatrix, row: number): SparseVector {
  const entries: SparseVector = { indices: [], values: [] };
  let first = 0;
  for (const { width, sets } of blocks) {
    for (const { values, cells, columns } of sets) {
      const column = columns[cells ? cells[row] : 0];
      if (column < 0) continue;
      entries.indices.push(first + column);
      entries.values.push(values[row]);
    }
    first += width;
  }
  return entries;
}

/** One column with its zeros written out. */
export function columnOf(matrix: DesignMatrix, column: number): Float64Array {
  for (const set of setsOf(matrix)) {
    const cell = set.columns.indexOf(column);
    if (cell >= 0) return cellColumn(set, cell);
  }
  throw new RangeError(`The design has no column ${column}.`);
}

/** Every column with its zeros written out, for the models whose rows are few or are mixed together. */
export function denseColumns(matrix: DesignMatrix): Float64Array[] {
  const dense: Float64Array[] = [];
  for (const set of setsOf(matrix)) {
    set.columns.forEach((column, cell) => {
      if (column >= 0) dense[column] = cellColumn(set, cell);
    });
  }
  return dense;
}

function cellColumn({ values, cells }: ColumnSet, cell: number): Float64Array {
  return cells ? values.map((value, row) => (cells[row] === cell ? value : 0)) : values;
}

/** Adds a multiple of the set's columns to `total`, each times its coefficient. */
export function addProduct(
  total: Float64Array,
  { values, cells, columns }: ColumnSet,
  coefficients: ArrayLike<number>,
  multiple = 1,
): void {
  const byCell = new Float64Array(columns.length);
  for (let cell = 0; cell < columns.length; cell++) {
    if (columns[cell] >= 0) byCell[cell] = multiple * coefficients[columns[cell]];
  }
  if (cells) addFromCells(total, byCell, cells, values);
  else addScaled(total, byCell[0], values);
}

/** Adds to `totals` the product of each of the set's columns with a vector, which begins at the row `from`. */
export function addColumnProducts(
  totals: Float64Array,
  { values, cells, columns }: ColumnSet,
  vector: Float64Array,
  from = 0,
  to: number = values.length,
): void {
  if (!cells) {
    if (columns[0] >= 0) totals[columns[0]] += dot(values.subarray(from, to), vector);
    return;
  }
  for (let row = from; row < to; row++) {
    const column = columns[cells[row]];
    if (column >= 0) totals[column] += values[row] * vector[row - from];
  }
}

/** The product X'v. */
export function columnProducts(matrix: DesignMatrix, vector: Float64Array): Float64Array {
  const totals = new Float64Array(widthOfMatrix(matrix));
  for (const set of setsOf(matrix)) addColumnProducts(totals, set, vector);
  return totals;
}

/** The Euclidean length of each column. */
export function columnLengths(matrix: DesignMatrix): Float64Array {
  const lengths = new Float64Array(widthOfMatrix(matrix));
  for (const { values, cells, columns } of setsOf(matrix)) {
    const whole = norm(values) || 1;
    const squares = new Float64Array(columns.length);
    for (let row = 0; row < values.length; row++) {
      squares[cells ? cells[row] : 0] += (values[row] / whole) ** 2;
    }
    columns.forEach((column, cell) => {
      if (column >= 0) lengths[column] = whole * Math.sqrt(squares[cell]);
    });
  }
  return lengths;
}

/** The least and the greatest entry of each column. */
export function columnRanges(matrix: DesignMatrix): { least: Float64Array; most: Float64Array } {
  const least = new Float64Array(widthOfMatrix(matrix));
  const most = new Float64Array(least.length);
  for (const { values, cells, columns } of setsOf(matrix)) {
    if (!cells) {
      const extent = extentOf(values);
      [least[columns[0]], most[columns[0]]] = [extent.least, extent.most];
      continue;
    }
    // An indicator is 0 on the rows of every other cell.
    for (let row = 0; row < values.length; row++) {
      const column = columns[cells[row]];
      if (column < 0) continue;
      if (values[row] < least[column]) least[column] = values[row];
      if (values[row] > most[column]) most[column] = values[row];
    }
  }
  return { least, most };
}

/** The sets on the given rows, which may repeat. Sets that shared their values or cells still do. */
export function rowSelector(rows: Int32Array): <Set extends ColumnSet>(set: Set) => Set {
  const values = rememberEach((own: Float64Array) => select(own, rows));
  const cells = rememberEach((own: Int32Array) => rows.map((row) => own[row]));
  return (set) => ({ ...set, values: values(set.values), cells: set.cells && cells(set.cells) });
}

export function selectRows({ blocks }: DesignMatrix, rows: Int32Array): DesignMatrix {
  const onRows = rowSelector(rows);
  return {
    rowCount: rows.length,
    blocks: blocks.map((block) => ({ ...block, sets: block.sets.map(onRows) })),
  };
}

/** The matrix with each row multiplied by its own factor. */
export function scaleRows({ rowCount, blocks }: DesignMatrix, factors: Float64Array): DesignMatrix {
  const scaled = rememberEach((values: Float64Array) => values.map((value, row) => value * factors[row]));
  return {
    rowCount,
    blocks: blocks.map((block) => ({
      ...block,
      sets: block.sets.map((set) => ({ ...set, values: scaled(set.values) })),
    })),
  };
}
