import { type Columns, zeroColumns } from "../vectors";

/** Small enough that a block of every column stays in the processor's cache. */
export const BLOCK_ROWS = 128;

/** The matrix diag(rowScales) · columns · diag(columnScales), which is never formed whole. */
export interface ScaledMatrix {
  columns: Columns;
  rowScales?: Float64Array;
  columnScales?: Float64Array;
}

/** Visits scaled copies of the rows, a block at a time. The last block is padded with zeros. */
export function forEachBlock(matrix: ScaledMatrix, visit: (block: Float64Array[]) => void): void {
  const { columns, rowScales, columnScales } = matrix;
  const rowCount = columns[0]?.length ?? 0;
  const block = zeroColumns(columns.length, BLOCK_ROWS);
  for (let first = 0; first < rowCount; first += BLOCK_ROWS) {
    const length = Math.min(BLOCK_ROWS, rowCount - first);
    for (let j = 0; j < columns.length; j++) {
      const target = block[j];
      copyScaled(target, columns[j], first, length, columnScales ? columnScales[j] : 1);
      if (rowScales) for (let i = 0; i < length; i++) target[i] *= rowScales[first + i];
      if (length < BLOCK_ROWS) target.fill(0, length);
    }
    visit(block);
  }
}

function copyScaled(
  target: Float64Array,
  source: Float64Array,
  first: number,
  length: number,
  scale: number,
): void {
  for (let i = 0; i < length; i++) target[i] = source[first + i] * scale;
}
