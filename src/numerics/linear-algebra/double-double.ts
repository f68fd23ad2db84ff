// A double-double is the unevaluated sum high + low: about 32 significant digits (Dekker, 1971).

const SPLITTER = 2 ** 27 + 1;

/** The leading 26 bits. Products of such halves are exact. */
export function leadingHalf(value: number): number {
  const scaled = SPLITTER * value;
  return scaled - (scaled - value);
}

/** a * b - product, exactly, given the rounded product and each factor's leading half. */
export function productError(a: number, aHead: number, b: number, bHead: number, product: number): number {
  const aTail = a - aHead;
  const bTail = b - bHead;
  return aHead * bHead - product + aHead * bTail + aTail * bHead + aTail * bTail;
}

/** a + b - total, exactly, given the rounded total. */
export function sumError(a: number, b: number, total: number): number {
  const bPart = total - a;
  return a - (total - bPart) + (b - bPart);
}

export class WideVector {
  readonly high: Float64Array;
  readonly low: Float64Array;

  constructor(
    length: number,
    high: Float64Array = new Float64Array(length),
    low: Float64Array = new Float64Array(length),
  ) {
    this.high = high;
    this.low = low;
  }

  /** A part that shares its memory with the whole. */
  view(from: number, length: number): WideVector {
    return new WideVector(
      length,
      this.high.subarray(from, from + length),
      this.low.subarray(from, from + length),
    );
  }

  slice(from: number, to: number): WideVector {
    return new WideVector(to - from, this.high.slice(from, to), this.low.slice(from, to));
  }

  copy(index: number, source: WideVector, from: number): void {
    this.high[index] = source.high[from];
    this.low[index] = source.low[from];
  }

  add(index: number, high: number, low: number): void {
    const total = this.high[index] + high;
    this.store(index, total, sumError(this.high[index], high, total) + this.low[index] + low);
  }

  /** this[index] -= a[i] * b[j] */
  subtractProduct(index: number, a: WideVector, i: number, b: WideVector, j: number): void {
    const x = a.high[i];
    const y = b.high[j];
    const product = x * y;
    const error = productError(x, leadingHalf(x), y, leadingHalf(y), product);
    this.add(index, -product, -(error + x * b.low[j] + a.low[i] * y));
  }

  /** this[index] += a[i] * b[j] */
  addProduct(index: number, a: WideVector, i: number, b: WideVector, j: number): void {
    const x = a.high[i];
    const y = b.high[j];
    const product = x * y;
    const error = productError(x, leadingHalf(x), y, leadingHalf(y), product);
    this.add(index, product, error + x * b.low[j] + a.low[i] * y);
  }

  /** this[index] -= the dot product of `length` entries of a, from i on, and of b, from j on. */
  subtractDot(index: number, a: WideVector, i: number, b: WideVector, j: number, length: number): void {
    let high = this.high[index];
    let low = this.low[index];
    for (let k = 0; k < length; k++) {
      const x = a.high[i + k];
      const y = b.high[j + k];
      const product = x * y;
      const error = productError(x, leadingHalf(x), y, leadingHalf(y), product);
      const total = high - product;
      low += sumError(high, -product, total) - (error + x * b.low[j + k] + a.low[i + k] * y);
      high = total;
    }
    this.store(index, high, low);
  }

  /**
   * Takes the outer product of a vector with itself from a lower triangle, at the given positions. The vector is
   * every `step`th entry of `source` from `from` on. The low parts grow, so `normalise` must follow the last call.
   */
  subtractSquare(positions: readonly number[], source: WideVector, from: number, step: number): void {
    const { high, low } = this;
    for (let j = 0; j < positions.length; j++) {
      const row = (positions[j] * (positions[j] + 1)) / 2;
      const x = source.high[from + j * step];
      const xLow = source.low[from + j * step];
      const xHead = leadingHalf(x);
      for (let k = 0, at = from; k <= j; k++, at += step) {
        const index = row + positions[k];
        const y = source.high[at];
        const product = x * y;
        const total = high[index] - product;
        const error = productError(x, xHead, y, leadingHalf(y), product) + x * source.low[at] + xLow * y;
        low[index] += sumError(high[index], -product, total) - error;
        high[index] = total;
      }
    }
  }

  /** Makes each high part the nearest double to its entry. */
  normalise(): void {
    for (let i = 0; i < this.high.length; i++) this.store(i, this.high[i], this.low[i]);
  }

  /** this[index] /= divisor[j] */
  divide(index: number, divisor: WideVector, j: number): void {
    const by = divisor.high[j];
    const quotient = this.high[index] / by;
    this.store(index, quotient, (this.remainder(index, quotient, by) - quotient * divisor.low[j]) / by);
  }

  /** this[index] = √this[index], which must be positive. */
  takeRoot(index: number): void {
    const root = Math.sqrt(this.high[index]);
    this.store(index, root, this.remainder(index, root, root) / (2 * root));
  }

  /** this[index] - a * b, where the two nearly cancel. */
  private remainder(index: number, a: number, b: number): number {
    const product = a * b;
    const error = productError(a, leadingHalf(a), b, leadingHalf(b), product);
    return this.high[index] - product - error + this.low[index];
  }

  private store(index: number, high: number, low: number): void {
    const total = high + low;
    this.high[index] = total;
    this.low[index] = sumError(high, low, total);
  }
}
