// The inner loops of every large fit. Each value loaded serves several sums, which the processor runs side by side.
import { addScaled, type Columns, dot, range } from "../vectors";

/** out[j · right.length + k] = left[j] · right[k], for k ≤ j at least. */
export function lowerInnerProducts(left: Columns, right: Columns, out: Float64Array): void {
  const size = right.length;
  const tiled = size - (size % 3);
  for (let j = 0; j < tiled; j += 3) for (let k = 0; k <= j; k += 3) tile(left, right, j, k, out);
  for (let j = tiled; j < size; j++) {
    for (let k = 0; k <= j; k++) out[j * size + k] = dot(left[j], right[k]);
  }
}

/** Three columns by three: nine sums and their factors just fit the processor's registers. */
function tile(left: Columns, right: Columns, j: number, k: number, out: Float64Array): void {
  const [a, b, c] = [left[j], left[j + 1], left[j + 2]];
  const [x, y, z] = [right[k], right[k + 1], right[k + 2]];
  let ax = 0,
    ay = 0,
    az = 0,
    bx = 0,
    by = 0,
    bz = 0,
    cx = 0,
    cy = 0,
    cz = 0;
  for (let i = 0; i < a.length; i++) {
    const first = x[i];
    const second = y[i];
    const third = z[i];
    let factor = a[i];
    ax += factor * first;
    ay += factor * second;
    az += factor * third;
    factor = b[i];
    bx += factor * first;
    by += factor * second;
    bz += factor * third;
    factor = c[i];
    cx += factor * first;
    cy += factor * second;
    cz += factor * third;
  }
  const put = (row: number, first: number, second: number, third: number): void => {
    const at = row * right.length + k;
    out[at] = first;
    out[at + 1] = second;
    out[at + 2] = third;
  };
  put(j, ax, ay, az);
  put(j + 1, bx, by, bz);
  put(j + 2, cx, cy, cz);
}

/** total += Σ multiples[k] · columns[k], three columns at a time. A multiple of 0 leaves its column out. */
export function addCombination(total: Float64Array, columns: Columns, multiples: Float64Array): void {
  const used = range(columns.length).filter((k) => multiples[k] !== 0);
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

/** out = a · b, entry by entry. */
export function multiply(out: Float64Array, a: Float64Array, b: Float64Array): void {
  const { length } = out;
  for (let i = 0; i < length; i++) out[i] = a[i] * b[i];
}

export function divide(values: Float64Array, divisor: number): void {
  for (let i = 0; i < values.length; i++) values[i] /= divisor;
}
