// Products of the matrix that ties a factor's levels to the border. It has a row for each member of each level, and
// stores only the entries of that level's neighbours, row after row.
import { COLUMN_STEP } from "../../kernels/contract";
import { forEachStage, type Panel, type StagedRows } from "../../kernels/staged-rows";
import { triangular } from "../../vectors";

export interface LevelRows {
  /** For each row, the positions in the border that it has entries for, in rising order. */
  rows: readonly (readonly number[])[];
  /** The size of the border. */
  width: number;
}

/** The kernels are about this many times as quick as a sparse loop, so they can afford to multiply zeros. */
const KERNELS_LEAD = 16;

/** About how many products a sparse loop takes to square the rows. */
export function sparseWork({ rows }: LevelRows): number {
  return rows.reduce((work, { length }) => work + length * length, 0);
}

function isWellFilled(layout: LevelRows): boolean {
  return KERNELS_LEAD * sparseWork(layout) > layout.rows.length * layout.width ** 2;
}

/** Takes A'A from a lower triangle, where A holds the `values`. */
export function subtractSquares(triangle: Float64Array, layout: LevelRows, values: Float64Array): void {
  const { rows, width } = layout;
  if (isWellFilled(layout)) {
    return forEachFilledOut(layout, values, (block, panel) =>
      subtractLower(triangle, block.crossProducts(panel, panel, width), width),
    );
  }
  for (let row = 0, at = 0; row < rows.length; at += rows[row++].length) {
    subtractSquare(triangle, rows[row], values, at);
  }
}

/** Writes A·V at the places where A has entries, for a symmetric V that is given by its lower triangle. */
export function timesBorder(
  product: Float64Array,
  layout: LevelRows,
  values: Float64Array,
  triangle: Float64Array,
): void {
  const { rows, width } = layout;
  if (isWellFilled(layout)) {
    const matrix = new Float64Array(width * width);
    for (let j = 0; j < width; j++) {
      for (let k = 0; k < width; k++) matrix[j * width + k] = triangle[triangular(j, k)];
    }
    return forEachFilledOut(layout, values, (block, panel, from, to, at) =>
      gather(product, at, rows, from, to, block.entriesOf(block.times(panel, matrix))),
    );
  }
  for (let row = 0, at = 0; row < rows.length; at += rows[row++].length) {
    rowTimesBorder(product, at, rows[row], values, triangle);
  }
}

/** Visits blocks of rows with their zeros written out. `at` is where the block's first row begins among the values. */
function forEachFilledOut(
  { rows, width }: LevelRows,
  values: Float64Array,
  visit: (block: StagedRows, panel: Panel, from: number, to: number, at: number) => void,
): void {
  let at = 0;
  forEachStage(rows.length, (block, from, to) => {
    const panel = block.blank(width);
    const end = scatter(block.entriesOf(panel), rows, from, to, values, at);
    visit(block, panel, from, to, at);
    at = end;
  });
}

/** Gives the position after the values that it has placed. */
function scatter(
  entries: Float64Array,
  rows: LevelRows["rows"],
  from: number,
  to: number,
  values: Float64Array,
  first: number,
): number {
  let at = first;
  for (let row = from; row < to; row++) {
    const positions = rows[row];
    for (let s = 0; s < positions.length; s++) {
      entries[positions[s] * COLUMN_STEP + row - from] = values[at++];
    }
  }
  return at;
}

function gather(
  values: Float64Array,
  first: number,
  rows: LevelRows["rows"],
  from: number,
  to: number,
  entries: Float64Array,
): void {
  for (let row = from, at = first; row < to; row++) {
    const positions = rows[row];
    for (let s = 0; s < positions.length; s++) {
      values[at++] = entries[positions[s] * COLUMN_STEP + row - from];
    }
  }
}

function subtractLower(triangle: Float64Array, square: Float64Array, width: number): void {
  for (let j = 0, at = 0; j < width; j++) {
    for (let k = 0; k <= j; k++) triangle[at++] -= square[j * width + k];
  }
}

function subtractSquare(
  triangle: Float64Array,
  positions: readonly number[],
  values: Float64Array,
  from: number,
): void {
  for (let j = 0; j < positions.length; j++) {
    const row = triangular(positions[j], 0);
    const value = values[from + j];
    for (let k = 0; k <= j; k++) triangle[row + positions[k]] -= value * values[from + k];
  }
}

function rowTimesBorder(
  product: Float64Array,
  from: number,
  positions: readonly number[],
  values: Float64Array,
  triangle: Float64Array,
): void {
  for (let s = 0; s < positions.length; s++) {
    const row = triangular(positions[s], 0);
    const value = values[from + s];
    let total = triangle[row + positions[s]] * value;
    for (let t = 0; t < s; t++) {
      total += triangle[row + positions[t]] * values[from + t];
      product[from + t] += triangle[row + positions[t]] * value;
    }
    product[from + s] = total;
  }
}
