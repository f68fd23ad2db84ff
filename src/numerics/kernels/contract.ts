/**
 * Loops over columns in the kernels' own memory. Each argument that names numbers is their position in that memory.
 * Columns begin `COLUMN_STEP` apart, and their length, `rows`, is a multiple of `ROW_STEP`.
 */
export interface Kernels {
  /** The memory, with room for so many values. It keeps its contents, but an earlier result of this call is void. */
  reserve(length: number): Float64Array;
  /** target = source · factor · weights, row by row. */
  multiply(target: number, source: number, factor: number, weights: number, rows: number): void;
  /** target += first · second, row by row. */
  addProducts(target: number, first: number, second: number, rows: number): void;
  /** target = (target + Σ multiples[k] · columns[k]) / divisor, added in that order. */
  addCombination(
    target: number,
    columns: number,
    count: number,
    multiples: number,
    divisor: number,
    rows: number,
  ): void;
  /**
   * out[j · width + k] = left[j] · right[k]. It may leave out the entries with j < k < shared, and may read two columns
   * beyond the last of each side.
   */
  innerProducts(
    out: number,
    left: number,
    height: number,
    right: number,
    width: number,
    shared: number,
    rows: number,
  ): void;
  /**
   * first · second in double-double arithmetic, as the compensated dot product of Ogita, Rump and Oishi (2005). The
   * high parts of the even and the odd rows go to `out`, and then their low parts.
   */
  wideProduct(out: number, first: number, second: number, rows: number): void;
  /** Replaces each value by its exponential. It must be within 708 of 0. */
  exponentials(values: number, rows: number): void;
  /** Replaces each x by log(x + `shift`), where `shift` is 0 or 1. It gives NaN unless that sum is a normal number above 0. */
  logarithms(values: number, shift: number, rows: number): void;
}

export const ROW_STEP = 8;
/** A sum in double precision over this many rows loses about one digit. */
export const MOST_ROWS = 512;
/** A constant step saves the inner loop its registers. A power of two would crowd the columns out of the cache. */
export const COLUMN_STEP = MOST_ROWS + ROW_STEP;
