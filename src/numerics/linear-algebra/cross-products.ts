import { leadingHalf, productError, sumError, WideVector } from "./double-double";
import { lowerInnerProducts } from "./inner-products";
import { BLOCK_ROWS, forEachBlock, type ScaledMatrix } from "./row-blocks";
import { zeroColumns } from "../vectors";

/** A'A in double-double arithmetic. Entry j holds rows 0 to j of column j. */
export function wideCrossProducts(matrix: ScaledMatrix): WideVector[] {
  const products = matrix.columns.map((_, j) => new WideVector(j + 1));
  const heads = zeroColumns(products.length, BLOCK_ROWS);
  forEachBlock(matrix, (block) => {
    // Indicator columns and triangular factors are often zero over a whole block.
    const filled = block.map((column) => column.some((value) => value !== 0));
    for (let j = 0; j < block.length; j++) {
      if (!filled[j]) continue;
      for (let i = 0; i < BLOCK_ROWS; i++) heads[j][i] = leadingHalf(block[j][i]);
      for (let k = 0; k <= j; k++) {
        if (filled[k]) addDot(products[j], k, block[j], heads[j], block[k], heads[k]);
      }
    }
  });
  return products;
}

/** The cross-products of `wideCrossProducts`, but with each block of rows summed in double precision. */
export function roundedCrossProducts(matrix: ScaledMatrix): WideVector[] {
  const size = matrix.columns.length;
  const products = matrix.columns.map((_, j) => new WideVector(j + 1));
  const sums = new Float64Array(size * size);
  forEachBlock(
    matrix,
    (block) => {
      lowerInnerProducts(block, block, sums);
      for (let j = 0; j < size; j++) for (let k = 0; k <= j; k++) products[j].add(k, sums[j * size + k], 0);
    },
    4 * BLOCK_ROWS,
  );
  return products;
}

/** The compensated dot product of Ogita, Rump and Oishi (2005). */
function addDot(
  target: WideVector,
  index: number,
  a: Float64Array,
  aHeads: Float64Array,
  b: Float64Array,
  bHeads: Float64Array,
): void {
  let high = 0;
  let low = 0;
  for (let i = 0; i < BLOCK_ROWS; i++) {
    const product = a[i] * b[i];
    const total = high + product;
    low += sumError(high, product, total) + productError(a[i], aHeads[i], b[i], bHeads[i], product);
    high = total;
  }
  target.add(index, high, low);
}
