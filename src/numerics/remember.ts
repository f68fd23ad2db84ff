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
