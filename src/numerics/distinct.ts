// The distinct values of a column that holds codes or counts.

export interface Distinct {
  /** In the order in which they first come. */
  values: number[];
  /** Each row's position in `values`. */
  positions: Int32Array;
}

/** Whole numbers from 0 to this are looked up in a table, which is far quicker than a map. */
const MOST_TABULATED = 2 ** 14;

/** It writes over `positions`, and gives up once it has found more than `most` values. */
export function distinctOf(column: Float64Array, positions: Int32Array, most = Infinity): Distinct {
  const distinct: Distinct = { values: [], positions };
  const table = new Int32Array(Math.min(column.length, MOST_TABULATED));
  const others = new Map<number, number>();
  for (let row = 0; distinct.values.length <= most; row++) {
    row = placeKnown(column, row, table, positions);
    if (row === column.length) break;
    const value = column[row];
    const position = others.get(value) ?? distinct.values.push(value) - 1;
    positions[row] = position;
    if (Number.isInteger(value) && value >= 0 && value < table.length) table[value] = position + 1;
    else others.set(value, position);
  }
  return distinct;
}

/** Places the rows whose value has its position plus 1 in the table, and gives the first row whose value has not. */
function placeKnown(column: Float64Array, from: number, table: Int32Array, positions: Int32Array): number {
  let row = from;
  for (; row < column.length; row++) {
    const whole = column[row] | 0;
    if (whole !== column[row] || whole < 0 || whole >= table.length || table[whole] === 0) break;
    positions[row] = table[whole] - 1;
  }
  return row;
}
