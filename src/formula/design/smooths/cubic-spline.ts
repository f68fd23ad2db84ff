// Cubic regression splines (Wood, 2017, section 5.3). A spline is fixed by its values f at the knots, which give its
// second derivatives there, and its roughness ∫f''² is a quadratic form in f. The basis is turned so that this form is
// diagonal: a constant, a straight line, and then ever rougher curves.
import { EigenvalueDecomposition, LuDecomposition, Matrix } from "ml-matrix";
import { extentOf } from "../../../numerics/extent";
import { COLUMN_STEP, MOST_ROWS } from "../../../numerics/kernels/contract";
import { forEachStage, type Panel, type StagedRows } from "../../../numerics/kernels/staged-rows";
import { addScaled, range, sum } from "../../../numerics/vectors";
import { Workspace } from "../../../numerics/workspace";

export interface SplineBasis {
  /** For a cyclic spline, the last is one period after the first. */
  knots: Float64Array;
  cyclic: boolean;
  /** Knot by knot, each curve's value there. */
  values: Float64Array;
  /** Knot by knot, each curve's second derivative there. */
  secondDerivatives: Float64Array;
  /** Each curve's roughness, which is 0 for the constant, which is first, and for the straight line. */
  roughness: Float64Array;
}

/** A natural spline, which is straight beyond its outer knots, or one whose ends meet smoothly. */
export function splineBasis(knots: Float64Array, cyclic: boolean): SplineBasis {
  const size = knots.length - Number(cyclic);
  const span = knots[knots.length - 1] - knots[0];
  const gaps = range(knots.length - 1).map((j) => (knots[j + 1] - knots[j]) / span);
  const inner = cyclic ? range(size) : range(size - 2).map((j) => j + 1);
  // The slope is continuous at each inner knot when B·f'' = D·f.
  const [b, d] = [new Matrix(inner.length, inner.length), new Matrix(inner.length, size)];
  const add = (matrix: Matrix, row: number, column: number, value: number): void => {
    if (column >= 0) matrix.set(row, column, matrix.get(row, column) + value);
  };
  inner.forEach((knot, row) => {
    const before = (knot + size - 1) % size;
    for (const [other, gap] of [
      [before, gaps[before]],
      [(knot + 1) % size, gaps[knot]],
    ]) {
      add(b, row, row, gap / 3);
      add(b, row, inner.indexOf(other), gap / 6);
      add(d, row, knot, -1 / gap);
      add(d, row, other, 1 / gap);
    }
  });
  const second = new LuDecomposition(b).solve(d);
  const penalty = d.transpose().mmul(second);
  const { realEigenvalues, eigenvectorMatrix: curves } = new EigenvalueDecomposition(penalty, {
    assumeSymmetric: true,
  });
  // The eigenvalues rise. Those of the smooth curves are 0, and any rotation of them would do, so they are set here.
  const line = range(size).map((j) => (knots[j] - knots[0]) / span);
  const centre = sum(line) / size;
  const smooth = [line.map(() => 1), ...(cyclic ? [] : [line.map((x) => x - centre)])];
  smooth.forEach((curve, k) =>
    curves.setColumn(
      k,
      curve.map((value) => value / Math.hypot(...curve)),
    ),
  );
  const bent = second.mmul(curves);
  const byKnot = (entry: (knot: number, k: number) => number): Float64Array =>
    Float64Array.from({ length: knots.length * size }, (_, at) =>
      entry(Math.floor(at / size) % size, at % size),
    );
  return {
    knots,
    cyclic,
    values: byKnot((knot, k) => curves.get(knot, k)),
    secondDerivatives: byKnot((knot, k) =>
      k >= smooth.length && inner.includes(knot) ? bent.get(inner.indexOf(knot), k) / span ** 2 : 0,
    ),
    roughness: Float64Array.from(realEigenvalues, (value, k) => (k < smooth.length ? 0 : value)),
  };
}

export interface SplineOptions {
  /** Asks for the derivatives. */
  slopes?: boolean;
  /** What to take off each curve. */
  centres?: Float64Array;
  workspace?: Workspace;
}

/** Each curve at each x. A missing x gives NaN. */
export function splineColumns(
  basis: SplineBasis,
  xs: Float64Array,
  options: SplineOptions = {},
): Float64Array[] {
  const {
    knots,
    values,
    secondDerivatives,
    roughness: { length: size },
  } = basis;
  const { slopes = false, centres, workspace = new Workspace() } = options;
  const height = 2 * knots.length + 1;
  const matrix = new Float64Array(size * height);
  for (let k = 0; k < size; k++) {
    for (let knot = 0; knot < knots.length; knot++) {
      matrix[k * height + 2 * knot] = values[knot * size + k];
      matrix[k * height + 2 * knot + 1] = secondDerivatives[knot * size + k];
    }
    matrix[(k + 1) * height - 1] = centres ? -centres[k] : 0;
  }
  const columns = range(size).map(() => workspace.uncleared(xs.length));
  forEachLocated(basis, xs, slopes, (block, located, from, to) => {
    const curves = block.entriesOf(block.times(located, matrix));
    for (let k = 0; k < size; k++) {
      columns[k].set(curves.subarray(k * COLUMN_STEP, k * COLUMN_STEP + to - from), from);
    }
  });
  return columns;
}

/** Each curve's mean over the x that are known. A curve is linear in its values at the knots, so no column is built. */
export function splineMeans(basis: SplineBasis, xs: Float64Array): Float64Array {
  const { knots, values, secondDerivatives, roughness } = basis;
  const known = Number.isFinite(extentOf(xs).total) ? xs : xs.filter(Number.isFinite);
  const totals = new Float64Array(2 * knots.length + 1);
  const ones = new Float64Array(MOST_ROWS).fill(1);
  forEachLocated(basis, known, false, (block, located) =>
    addScaled(totals, 1, block.products(located, ones)),
  );
  const totalOf = (k: number): number =>
    sum(
      knots.map((_, knot) => {
        const at = knot * roughness.length + k;
        return totals[2 * knot] * values[at] + totals[2 * knot + 1] * secondDerivatives[at];
      }),
    );
  return roughness.map((_, k) => totalOf(k) / Math.max(known.length, 1));
}

/** Visits blocks of rows with what each knot's value and second derivative are multiplied by, and then a column of ones. */
function forEachLocated(
  { knots, cyclic }: SplineBasis,
  xs: Float64Array,
  slopes: boolean,
  visit: (block: StagedRows, located: Panel, from: number, to: number) => void,
): void {
  forEachStage(xs.length, (block, from, to) => {
    const located = block.blank(2 * knots.length + 1);
    const entries = block.entriesOf(located).fill(1, 2 * knots.length * COLUMN_STEP);
    locate(entries, knots, cyclic, xs.subarray(from, to), slopes);
    visit(block, located, from, to);
  });
}

/** Writes the multiples of the two knots around each x, which make a curve there or its slope. */
function locate(
  entries: Float64Array,
  knots: Float64Array,
  cyclic: boolean,
  xs: Float64Array,
  slopes: boolean,
): void {
  const first = knots[0];
  const last = knots[knots.length - 1];
  const own = slopes ? 0 : 1;
  for (let i = 0; i < xs.length; i++) {
    const x = cyclic ? xs[i] - (last - first) * Math.floor((xs[i] - first) / (last - first)) : xs[i];
    const inside = x < first ? first : x > last ? last : x;
    // The binary search has no branch, which would be unpredictable.
    let j = 0;
    for (let length = knots.length - 1; length > 1; length -= length >> 1) {
      j += (length >> 1) * +(inside >= knots[j + (length >> 1)]);
    }
    const gap = knots[j + 1] - knots[j];
    const right = (inside - knots[j]) / gap;
    const left = 1 - right;
    // Beyond the outer knots the curve goes on along its slope.
    const along = (slopes ? 1 + 0 * x : x - inside) / gap;
    const sixth = (gap * gap) / 6;
    const at = 2 * j * COLUMN_STEP + i;
    entries[at] = own * left - along;
    entries[at + COLUMN_STEP] = sixth * (own * left * (left * left - 1) - along * (3 * left * left - 1));
    entries[at + 2 * COLUMN_STEP] = own * right + along;
    entries[at + 3 * COLUMN_STEP] =
      sixth * (own * right * (right * right - 1) + along * (3 * right * right - 1));
  }
}
