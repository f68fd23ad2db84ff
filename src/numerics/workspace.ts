/** Shorter columns are cheap to allocate. */
const SHORTEST = 4096;
/** 64 MB, which is the most that a workspace keeps between uses. */
const MOST_VALUES = 2 ** 23;

/**
 * Lends working columns. Fresh memory can cost as much as the arithmetic of a quick fit, so a caller that fits again
 * and again passes the same workspace each time.
 */
export class Workspace {
  /** The arrays that are kept, which all have one length. The first `used` are lent out. */
  private kept: Float64Array[] = [];
  private used = 0;
  private depth = 0;

  /** A column of zeros. One that is taken inside `lend` lasts only until that returns. */
  column(length: number): Float64Array {
    return this.take(length) ?? new Float64Array(length);
  }

  /** The same, of whole numbers. */
  indices(length: number): Int32Array {
    const lent = this.take(length);
    return lent ? new Int32Array(lent.buffer, 0, length) : new Int32Array(length);
  }

  /** Takes back the columns that `work` took, so it must be synchronous and its result must hold none of them. */
  lend<Result>(work: () => Result): Result {
    const before = this.used;
    this.depth++;
    try {
      return work();
    } finally {
      this.depth--;
      this.used = before;
    }
  }

  private take(length: number): Float64Array | undefined {
    if (this.depth === 0 || length < SHORTEST) return undefined;
    if (this.used === 0 && this.kept[0]?.length !== length) this.kept = [];
    if ((this.used > 0 && this.kept[0].length !== length) || (this.used + 1) * length > MOST_VALUES) {
      return undefined;
    }
    if (this.used < this.kept.length) return this.kept[this.used++].fill(0);
    this.kept.push(new Float64Array(length));
    return this.kept[this.used++];
  }
}
