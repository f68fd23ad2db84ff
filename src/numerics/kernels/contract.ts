/**
 * Loops over columns in the kernels' own memory. Each argument that names numbers is their position in that memory.
 * Columns lie end to end, and their length, `rows`, is a multiple of `ROW_STEP`.
 */
export interface Kernels {
  /** The memory, with room for so many values. It keeps its contents, but an earlier result of this call is void. */
  reserve(length: number): Float64Array;
  /** target = source · factor · weights, row by row. */
  multiply(target: number, source: number, factor: number, weights: number, rows: number): void;
  /** target += first · second, row by row. */
  addProducts(target: number, first: number, second: number, rows: number): void;
  /** out = Σ multiples[k] · columns[k] */
  combine(out: number, columns: number, count: number, multiples: number, rows: number): void;
  /** out[j · width + k] = left[j] · right[k]. It may leave out the entries with j < k < shared. */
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
}

export const ROW_STEP = 8;
