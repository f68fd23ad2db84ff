/** Recomputes only when an argument changes, as an intercept-only parameter does not from row to row. */
export function rememberLast<Result>(
  compute: (first: number, second: number) => Result,
): (first: number, second?: number) => Result {
  let [lastFirst, lastSecond] = [NaN, NaN];
  let result: Result;
  return (first, second = 0) => {
    if (first !== lastFirst || second !== lastSecond) {
      result = compute(first, second);
      lastFirst = first;
      lastSecond = second;
    }
    return result;
  };
}

/** Counts up to this are remembered. */
const COUNTS = 256;

/** Remembers a function of a shape and a count. From row to row the shape is often the same, and the counts are few. */
export function rememberByCount(
  compute: (shape: number, count: number) => number,
): (shape: number, count: number) => number {
  const [shapes, values] = [new Float64Array(COUNTS).fill(NaN), new Float64Array(COUNTS)];
  return (shape, count) => {
    const slot = count | 0;
    if (slot !== count || slot < 0 || slot >= COUNTS) return compute(shape, count);
    if (shapes[slot] !== shape) {
      values[slot] = compute(shape, count);
      shapes[slot] = shape;
    }
    return values[slot];
  };
}

/** Work that waits until it is first asked for. */
export function once<Value>(compute: () => Value): () => Value {
  let value: Value | undefined;
  return () => (value ??= compute());
}

/** Works out a result once for each distinct array. */
export function rememberEach<Key extends object, Result>(
  compute: (key: Key) => Result,
): (key: Key) => Result {
  const known = new Map<Key, Result>();
  return (key) => {
    if (!known.has(key)) known.set(key, compute(key));
    return known.get(key) as Result;
  };
}
