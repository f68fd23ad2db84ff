// The cross-products A'A of a scaled matrix. Entry j of a result holds rows 0 to j of column j.
import { forEachStage, type Panel, type StagedRows } from "../kernels/staged-rows";
import { type Columns, isZero } from "../vectors";
import { WideVector } from "./double-double";

/** The matrix diag(rowScales) · columns · diag(columnScales), which is never formed whole. */
export interface ScaledMatrix {
  columns: Columns;
  rowScales?: Float64Array;
  columnScales?: Float64Array;
}

/** The cross-products, summed wholly in double-double arithmetic. */
export function wideCrossProducts(matrix: ScaledMatrix): WideVector[] {
  return summedOverBlocks(matrix, (products, block, panel, from, to) => {
    // Indicator columns and triangular factors are often zero over a whole block.
    const filled = matrix.columns.map((column) => !isZero(column, from, to));
    for (let j = 0; j < panel.count; j++) {
      for (let k = 0; filled[j] && k <= j; k++) if (filled[k]) block.addWideProduct(products[j], panel, j, k);
    }
  });
}

/** The cross-products, with each block of rows summed in double precision. */
export function roundedCrossProducts(matrix: ScaledMatrix): WideVector[] {
  return summedOverBlocks(matrix, (products, block, panel) => {
    const { count } = panel;
    const sums = block.crossProducts(panel, panel, count);
    for (let j = 0; j < count; j++) for (let k = 0; k <= j; k++) products[j].add(k, sums[j * count + k], 0);
  });
}

function summedOverBlocks(
  { columns, rowScales, columnScales }: ScaledMatrix,
  add: (products: WideVector[], block: StagedRows, panel: Panel, from: number, to: number) => void,
): WideVector[] {
  const products = columns.map((_, j) => new WideVector(j + 1));
  forEachStage(columns[0]?.length ?? 0, (block, from, to) => {
    const panel = block.stage(columns);
    block.scale(panel, columnScales, rowScales);
    add(products, block, panel, from, to);
  });
  return products;
}
