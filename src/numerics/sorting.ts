// Sorting many numbers. The built-in sort is several times quicker on values that are nearly in order already.

import { extentOf } from "./extent";
import { countEach } from "./sparse/by-cell";
import { dot } from "./vectors";
import { Workspace } from "./workspace";

/** While a typical value shares its bucket with fewer others than this, insertion finishes sooner than the built-in sort. */
const MOST_SHARING = 16;

/** A sorted copy, with NaN last. */
export function sortedCopy(values: Float64Array, workspace: Workspace = new Workspace()): Float64Array {
  const ordered = workspace.uncleared(values.length);
  const isSpread = workspace.lend(() => {
    const { least, most, total } = extentOf(values);
    const count = 1 + values.length;
    const buckets = workspace.indices(values.length);
    placeInBuckets(buckets, values, least, (count - 1) / (most - least));
    const ends = countEach(buckets, workspace.column(count));
    const squares = dot(ends, ends);
    accumulate(ends);
    distribute(ordered, values, buckets, ends);
    return Number.isFinite(total) && squares < MOST_SHARING * values.length;
  });
  return isSpread ? sortByInsertion(ordered) : ordered.sort();
}

function sortByInsertion(values: Float64Array): Float64Array {
  for (let i = 1; i < values.length; i++) {
    const value = values[i];
    let at = i;
    for (; at > 0 && values[at - 1] > value; at--) values[at] = values[at - 1];
    values[at] = value;
  }
  return values;
}

/** Numbers each value's bucket among equal stretches of their range. A value that is not finite gets the first. */
function placeInBuckets(buckets: Int32Array, values: Float64Array, origin: number, scale: number): void {
  for (let i = 0; i < values.length; i++) buckets[i] = (values[i] - origin) * scale;
}

function accumulate(counts: Float64Array): void {
  for (let k = 1; k < counts.length; k++) counts[k] += counts[k - 1];
}

function distribute(
  ordered: Float64Array,
  values: Float64Array,
  buckets: Int32Array,
  ends: Float64Array,
): void {
  for (let i = 0; i < buckets.length; i++) ordered[--ends[buckets[i]] | 0] = values[i];
}
