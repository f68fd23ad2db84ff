// Fresh memory can cost as much as the arithmetic of a quick fit, so one fit's columns serve the next.

/** Shorter ones are cheap. An equation never has this many coefficients. */
const SHORTEST = 4096;
/** 64 MB, which is the most that stays in memory between fits. */
const MOST_VALUES = 2 ** 23;

/** All of one length. The first `used` are lent out. */
let kept: Float64Array[] = [];
let used = 0;
let lending = false;

/** `work` must be synchronous, and its result must hold no scratch column. */
export function withScratch<Result>(work: () => Result): Result {
  if (lending) return work();
  lending = true;
  try {
    return work();
  } finally {
    lending = false;
    used = 0;
  }
}

/** Zeros. Within `withScratch` they last only until it returns. */
export function scratchColumn(length: number): Float64Array {
  if (!lending || length < SHORTEST) return new Float64Array(length);
  if (used === 0 && kept[0]?.length !== length) kept = [];
  if ((used > 0 && kept[0].length !== length) || (used + 1) * length > MOST_VALUES) {
    return new Float64Array(length);
  }
  if (used < kept.length) return kept[used++].fill(0);
  kept.push(new Float64Array(length));
  return kept[used++];
}
