/** Smaller arrays are cheap to allocate. */
const LEAST_BYTES = 2 ** 14;
/** 64 MB, which is the most that a workspace keeps between uses. */
const MOST_BYTES = 2 ** 26;

/**
 * Lends working columns. Fresh memory can cost as much as the arithmetic of a quick fit, so a caller that fits again
 * and again passes the same workspace each time.
 */
export class Workspace {
  /** The first `used` are lent out. A fit asks for the same sizes in the same order as the one before it. */
  private readonly kept: ArrayBuffer[] = [];
  private keptBytes = 0;
  /** The list that `slice` lends, and the depth at which it did, or 0. */
  private readonly list: unknown[] = [];
  private listDepth = 0;
  private used = 0;
  private depth = 0;

  /** A column of zeros. One that is taken inside `lend` lasts only until that returns. */
  column(length: number): Float64Array {
    const buffer = this.take(8 * length);
    return buffer ? new Float64Array(buffer, 0, length).fill(0) : new Float64Array(length);
  }

  /** A column of zeros that holds whole numbers, and lasts as `column`'s does. */
  indices(length: number): Int32Array {
    const buffer = this.take(4 * length);
    return buffer ? new Int32Array(buffer, 0, length).fill(0) : new Int32Array(length);
  }

  /** `indices` for an object that fills its caches later. They last as long as those taken now, even from an inner `lend`. */
  lastingIndices(): (length: number) => Int32Array {
    const { depth } = this;
    return (length) => (this.depth === depth ? this.indices(length) : new Int32Array(length));
  }

  /** A column that may hold anything, for a caller that writes every entry. */
  uncleared(length: number): Float64Array {
    const buffer = this.take(8 * length);
    return buffer ? new Float64Array(buffer, 0, length) : new Float64Array(length);
  }

  copy(values: Float64Array): Float64Array {
    const copy = this.uncleared(values.length);
    copy.set(values);
    return copy;
  }

  /** A copy of a list from an entry on, which lasts as a column does. Only one is lent at a time. */
  slice<Item>(items: readonly Item[], from: number): Item[] {
    const length = items.length - from;
    if (this.depth === 0 || this.listDepth > 0 || 8 * length < LEAST_BYTES) return items.slice(from);
    const list = this.list as Item[];
    this.listDepth = this.depth;
    list.length = length;
    for (let index = 0; index < length; index++) list[index] = items[from + index];
    return list;
  }

  /** Takes back the columns that `work` took, so it must be synchronous and its result must hold none of them. */
  lend<Result>(work: () => Result): Result {
    const before = this.used;
    this.depth++;
    try {
      return work();
    } finally {
      if (this.listDepth === this.depth) {
        this.list.fill(undefined);
        this.listDepth = 0;
      }
      this.depth--;
      this.used = before;
    }
  }

  private take(bytes: number): ArrayBuffer | undefined {
    const { kept, used } = this;
    if (this.depth === 0 || bytes < LEAST_BYTES) return undefined;
    const present = used < kept.length ? kept[used].byteLength : 0;
    if (present < bytes) {
      while (this.keptBytes + bytes - present > MOST_BYTES && kept.length > used + 1) {
        this.keptBytes -= kept.pop()?.byteLength ?? 0;
      }
      if (this.keptBytes + bytes - present > MOST_BYTES) return undefined;
      kept[used] = new ArrayBuffer(bytes);
      this.keptBytes += bytes - present;
    }
    return kept[this.used++];
  }
}
