import { dot, zeroColumns } from "../vectors";
import type { ScaledMatrix } from "./cross-products";

/** Small enough that a block of every column stays in the processor's cache. */
const BLOCK_ROWS = 128;
/** Below this, squares lose digits to underflow. The columns arrive scaled to about 1. */
const NEGLIGIBLE_SQUARES = 1e-280;

/** The columns of R in A = QR, by Householder reflections that fold in one block of rows at a time. */
export function triangularFactor(matrix: ScaledMatrix): Float64Array[] {
  const size = matrix.columns.length;
  const factor = zeroColumns(size, size);
  forEachBlock(matrix, (block) => {
    for (let j = 0; j < size; j++) eliminate(factor, block, j);
  });
  return factor;
}

/** Reflects (R[j, j], block[:, j]) onto its first coordinate, and the later columns with it. */
function eliminate(factor: Float64Array[], block: Float64Array[], j: number): void {
  const tail = block[j];
  const squares = dot(tail, tail);
  if (squares < NEGLIGIBLE_SQUARES) return;
  const diagonal = factor[j][j];
  const reflected = (diagonal > 0 ? -1 : 1) * Math.sqrt(diagonal * diagonal + squares);
  const head = diagonal - reflected;
  const scale = 1 / (reflected * head);
  factor[j][j] = reflected;
  for (let k = j + 1; k < factor.length; k++) {
    const column = block[k];
    const multiple = (head * factor[k][j] + dot(tail, column)) * scale;
    factor[k][j] += multiple * head;
    for (let i = 0; i < BLOCK_ROWS; i++) column[i] += multiple * tail[i];
  }
}

/** Visits scaled copies of the rows, a block at a time. The last block is padded with zeros. */
function forEachBlock(matrix: ScaledMatrix, visit: (block: Float64Array[]) => void): void {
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
