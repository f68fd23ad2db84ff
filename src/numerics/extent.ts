// A column's least and greatest value and its sum. Several steps of a fit need them, so they are found only once.

export interface Extent {
  /** The least and the greatest value pass over NaN. */
  least: number;
  most: number;
  /** If the total is finite, so is every value. */
  total: number;
}

/** A column is read in stretches of so many rows, so that `widen` is compiled once, and not again in mid-loop. */
const STRETCH = 512;

const known = new WeakMap<Float64Array, Extent>();

export function emptyExtent(): Extent {
  return { least: Infinity, most: -Infinity, total: 0 };
}

/** Takes the values at `from` to `to` into the extent. */
export function widen(extent: Extent, values: Float64Array, from: number, to: number): void {
  let { least, most, total } = extent;
  for (let i = from; i < to; i++) {
    const value = values[i];
    if (value < least) least = value;
    if (value > most) most = value;
    total += value;
  }
  extent.least = least;
  extent.most = most;
  extent.total = total;
}

/** A column's extent, which is not worked out again if it has been fixed. */
export function extentOf(values: Float64Array): Extent {
  const found = known.get(values);
  if (found) return found;
  const extent = emptyExtent();
  for (let from = 0; from < values.length; from += STRETCH) {
    widen(extent, values, from, Math.min(from + STRETCH, values.length));
  }
  return extent;
}

/** Remembers the extent of a column that will not change again. */
export function fixExtent(values: Float64Array, extent: Extent = extentOf(values)): Extent {
  known.set(values, extent);
  return extent;
}

/** The largest magnitude in a column, or NaN if it holds one. */
export function reachOf(values: Float64Array): number {
  const { least, most, total } = extentOf(values);
  return Number.isNaN(total) && values.includes(NaN) ? NaN : Math.max(0, -least, most);
}
