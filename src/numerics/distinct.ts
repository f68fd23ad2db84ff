// The distinct values of a column that holds codes or counts.

export interface Distinct {
  /** The distinct values, in the order in which they first come. */
  values: number[];
  /** Each row's position in `values`. */
  positions: Int32Array;
}

/** Whole numbers from 0 to this are looked up in a table, which is far quicker than a map. */
const MOST_TABULATED = 2 ** 14;

/** The distinct values, in the order in which they first come. The search gives up once it has found more than `most`. */
export function distinctValuesOf(column: Float64Array, most = Infinity): number[] {
  return search(column, undefined, most);
}

/** The distinct values with each row's position among them, which is written over `positions`. */
export function distinctOf(column: Float64Array, positions: Int32Array): Distinct {
  return { values: search(column, positions, Infinity), positions };
}

function search(column: Float64Array, positions: Int32Array | undefined, most: number): number[] {
  const values: number[] = [];
  const table = new Int32Array(Math.min(column.length, MOST_TABULATED));
  const others = new Map<number, number>();
  for (let row = 0; values.length <= most; row++) {
    row = placeKnown(column, row, table, positions);
    if (row === column.length) break;
    const value = column[row];
    const position = others.get(value) ?? values.push(value) - 1;
    if (positions) positions[row] = position;
    if (Number.isInteger(value) && value >= 0 && value < table.length) table[value] = position + 1;
    else others.set(value, position);
  }
  return values;
}

/** Places the rows whose value has its position plus 1 in the table, and gives the first row whose value has not. */
function placeKnown(column: Float64Array, from: number, table: Int32Array, positions?: Int32Array): number {
  let row = from;
  for (; row < column.length; row++) {
    const whole = column[row] | 0;
    if (whole !== column[row] || whole < 0 || whole >= table.length || table[whole] === 0) break;
    if (positions) positions[row] = table[whole] - 1;
  }
  return row;
}

/** The distinct values in rising order, without NaN. */
export function sortedDistinct(column: Float64Array): Float64Array {
  // Adding 0 turns -0 into 0.
  return Float64Array.from(distinctValuesOf(column), (value) => value + 0)
    .filter((value) => !Number.isNaN(value))
    .sort();
}
