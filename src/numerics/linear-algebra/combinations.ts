// Linear combinations of whole columns.
import { addScaled, type Columns } from "../vectors";

/** total += Σ multiples[k] · columns[k], three columns at a time. A multiple of 0 leaves its column out. */
export function addCombination(total: Float64Array, columns: Columns, multiples: Float64Array): void {
  const used: number[] = [];
  for (let k = 0; k < columns.length; k++) if (multiples[k] !== 0) used.push(k);

  let next = 0;
  for (; next + 3 <= used.length; next += 3) {
    const [j, k, m] = used.slice(next, next + 3);
    addThree(total, multiples[j], columns[j], multiples[k], columns[k], multiples[m], columns[m]);
  }
  for (const k of used.slice(next)) addScaled(total, multiples[k], columns[k]);
}

function addThree(
  total: Float64Array,
  a: number,
  x: Float64Array,
  b: number,
  y: Float64Array,
  c: number,
  z: Float64Array,
): void {
  for (let i = 0; i < total.length; i++) total[i] = total[i] + a * x[i] + b * y[i] + c * z[i];
}

export function divide(values: Float64Array, divisor: number): void {
  for (let i = 0; i < values.length; i++) values[i] /= divisor;
}
