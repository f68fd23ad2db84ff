// Sorting many numbers. The built-in sort is several times quicker on values that are nearly in order already.

/** A sorted copy, with NaN last. */
export function sortedCopy(values: Float64Array): Float64Array {
  const buckets = bucketsOf(values, 1 + (values.length >> 1));
  return inBucketOrder(values, buckets).sort();
}

/** Each value's place among `count` equal stretches of their range. One that has none gets the first. */
function bucketsOf(values: Float64Array, count: number): Int32Array {
  let least = Infinity;
  let most = -Infinity;
  for (let i = 0; i < values.length; i++) {
    if (values[i] < least) least = values[i];
    if (values[i] > most) most = values[i];
  }
  return placed(values, least, (count - 1) / (most - least));
}

function placed(values: Float64Array, origin: number, scale: number): Int32Array {
  const places = new Int32Array(values.length);
  for (let i = 0; i < values.length; i++) places[i] = (values[i] - origin) * scale;
  return places;
}

function inBucketOrder(values: Float64Array, buckets: Int32Array): Float64Array {
  const next = new Int32Array(values.length + 2);
  const ordered = new Float64Array(values.length);
  for (let i = 0; i < buckets.length; i++) next[buckets[i] + 1]++;
  for (let k = 1; k < next.length; k++) next[k] += next[k - 1];
  for (let i = 0; i < buckets.length; i++) ordered[next[buckets[i]]++] = values[i];
  return ordered;
}
