/** Data are stored by column: one array per variable, one entry per row. */
export type Columns = readonly Float64Array[];

export function range(length: number): number[] {
  const indices: number[] = [];
  for (let index = 0; index < length; index++) indices.push(index);
  return indices;
}

/** Writes each entry's own position into it. */
export function fillPositions(indices: Int32Array): Int32Array {
  for (let index = 0; index < indices.length; index++) indices[index] = index;
  return indices;
}

/**
 * A list that the engine holds as packed doubles, whatever is put in it. Code that meets lists of only that form is not
 * compiled again for each new one.
 */
export function doubles(length: number, value: number): number[] {
  const entries = [0.5];
  entries.pop();
  while (entries.length < length) entries.push(value);
  return entries;
}

export function zeroColumns(count: number, length: number): Float64Array[] {
  return Array.from({ length: count }, () => new Float64Array(length));
}

export function transpose<Entry>(rows: readonly (readonly Entry[])[]): Entry[][] {
  return rows[0].map((_, column) => rows.map((row) => row[column]));
}

export function sum(values: ArrayLike<number>): number {
  if (values instanceof Float64Array) return sumOfColumn(values);
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

/** A loop that meets only one kind of array runs many times faster. */
function sumOfColumn(values: Float64Array): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

export function dot(a: Float64Array, b: Float64Array, length: number = a.length): number {
  // Terms are added in pairs, so that an addition need not wait for the one before.
  let total = length % 2 === 1 ? a[length - 1] * b[length - 1] : 0;
  for (let i = 1; i < length; i += 2) total += a[i - 1] * b[i - 1] + a[i] * b[i];
  return total;
}

/** target += factor * source */
export function addScaled(target: Float64Array, factor: number, source: Float64Array): void {
  if (factor === 0) return;
  // Four entries are read before any is written, since a read must otherwise wait for the write before it.
  const start = source.length % 4;
  for (let i = 0; i < start; i++) target[i] += factor * source[i];
  for (let i = start; i < source.length; i += 4) {
    const a = target[i] + factor * source[i];
    const b = target[i + 1] + factor * source[i + 1];
    const c = target[i + 2] + factor * source[i + 2];
    const d = target[i + 3] + factor * source[i + 3];
    target[i] = a;
    target[i + 1] = b;
    target[i + 2] = c;
    target[i + 3] = d;
  }
}

export function isZero(values: Float64Array, from = 0, to: number = values.length): boolean {
  for (let i = from; i < to; i++) if (values[i] !== 0) return false;
  return true;
}

export function largestMagnitude(values: ArrayLike<number>): number {
  let largest = 0;
  for (let i = 0; i < values.length; i++) {
    const size = Math.abs(values[i]);
    if (!(size <= largest)) largest = Math.max(largest, size);
  }
  return largest;
}

export function largestDifference(a: Float64Array, b: Float64Array): number {
  let largest = 0;
  for (let i = 0; i < a.length; i++) largest = Math.max(largest, Math.abs(a[i] - b[i]));
  return largest;
}

/** Euclidean length, scaled so that the squares neither overflow nor vanish. */
export function norm(values: ArrayLike<number>): number {
  const scale = largestMagnitude(values);
  if (scale === 0 || !Number.isFinite(scale)) return scale;
  let squares = 0;
  for (let i = 0; i < values.length; i++) squares += (values[i] / scale) ** 2;
  return scale * Math.sqrt(squares);
}

/** The second pass removes the rounding of the first. */
export function mean(values: Float64Array, weights?: Float64Array): number {
  const total = weights ? sum(weights) : values.length;
  let centre = 0;
  for (let pass = 0; pass < 2; pass++) {
    let excess = 0;
    for (let i = 0; i < values.length; i++) excess += (weights ? weights[i] : 1) * (values[i] - centre);
    centre += excess / total;
  }
  return centre;
}

/** A `map` into memory that the caller has. */
export function mapInto(
  target: Float64Array,
  source: Float64Array,
  change: (value: number) => number,
): Float64Array {
  for (let i = 0; i < source.length; i++) target[i] = change(source[i]);
  return target;
}

/** A copy of the values on the given rows, which may repeat and come in any order. */
export function select(
  values: Float64Array,
  rows: Int32Array,
  selected: Float64Array = new Float64Array(rows.length),
): Float64Array {
  for (let i = 0; i < rows.length; i++) selected[i] = values[rows[i]];
  return selected;
}

/** The values on the `kept` rows, which must rise. If they are all the rows, it is the same array and no copy. */
export function keepRows(values: Float64Array, kept: Int32Array): Float64Array {
  return kept.length === values.length ? values : select(values, kept);
}

/**
 * Picks one row from each of `count` stretches. The golden ratio keeps them out of step with any pattern in the data.
 */
export function scatteredRows(rowCount: number, count: number): Int32Array {
  const rows = new Int32Array(count);
  for (let i = 0; i < count; i++) rows[i] = ((i + ((i * 0.6180339887498949) % 1)) * rowCount) / count;
  return rows;
}

export function clamp(value: number, lowest: number, highest: number): number {
  return Math.min(Math.max(value, lowest), highest);
}

/** The position of entry (j, k) of a symmetric matrix whose lower triangle is stored by rows. */
export function triangular(j: number, k: number): number {
  return j >= k ? (j * (j + 1)) / 2 + k : (k * (k + 1)) / 2 + j;
}

/** The weighted mean and standard deviation. */
export function moments(values: Float64Array, weights: Float64Array): { centre: number; deviation: number } {
  const centre = mean(values, weights);
  const squares = values.map((value) => (value - centre) ** 2);
  return { centre, deviation: Math.sqrt(mean(squares, weights)) };
}

/** Weighted quantiles: for each share, the least value at which that much of the weight is reached. */
export function sampleQuantiles(
  values: Float64Array,
  weights: Float64Array,
  shares: readonly number[],
): number[] {
  const order = range(values.length).sort((a, b) => values[a] - values[b]);
  const total = sum(weights);
  return shares.map((share) => {
    let reached = 0;
    return values[order.find((row) => (reached += weights[row]) >= share * total) ?? order[order.length - 1]];
  });
}

export function unitVector(size: number, index: number): Float64Array {
  const unit = new Float64Array(size);
  unit[index] = 1;
  return unit;
}

/** Where each part begins when they are laid end to end, and last of all their total. */
export function startsOf(lengths: readonly number[]): number[] {
  const starts = [0];
  for (const length of lengths) starts.push(starts[starts.length - 1] + length);
  return starts;
}
