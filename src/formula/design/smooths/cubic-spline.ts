// Cubic regression splines (Wood, 2017, section 5.3). A spline is fixed by its values f at the knots, which give its
// second derivatives there, and its roughness ∫f''² is a quadratic form in f. The basis is turned so that this form is
// diagonal: a constant, a straight line, and then ever rougher curves.
import { EigenvalueDecomposition, LuDecomposition, Matrix } from "ml-matrix";
import { BLOCK_ROWS } from "../../../numerics/linear-algebra/row-blocks";
import { range, sum } from "../../../numerics/vectors";

import { Workspace } from "../../../numerics/workspace";

export interface SplineBasis {
  /** For a cyclic spline, the last is one period after the first. */
  knots: Float64Array;
  cyclic: boolean;
  /** Knot by knot, each curve's value there. */
  values: Float64Array;
  /** Knot by knot, each curve's second derivative there. */
  secondDerivatives: Float64Array;
  /** Of each curve. It is 0 for the constant, which is first, and for the straight line. */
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
  const centre = line.reduce((total, x) => total + x) / size;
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

/** Each curve at each x, or with `slopes` its derivative. A missing x gives NaN. */
export function splineColumns(
  basis: SplineBasis,
  xs: Float64Array,
  slopes = false,
  workspace: Workspace = new Workspace(),
): Float64Array[] {
  const columns = range(basis.roughness.length).map(() => workspace.column(xs.length));
  const located = { knots: new Int32Array(BLOCK_ROWS), multiples: new Float64Array(4 * BLOCK_ROWS) };
  for (let from = 0; from < xs.length; from += BLOCK_ROWS) {
    const count = Math.min(BLOCK_ROWS, xs.length - from);
    for (let i = 0; i < count; i++) {
      located.knots[i] = locate(basis, xs[from + i], slopes, located.multiples, 4 * i);
    }
    for (let k = 0; k < columns.length; k++) fillCurve(columns[k], from, count, basis, k, located);
  }
  return columns;
}

/** Writes curve k on a block of rows, from what `locate` found for each. */
function fillCurve(
  column: Float64Array,
  from: number,
  count: number,
  { values, secondDerivatives, roughness: { length: size } }: SplineBasis,
  k: number,
  { knots, multiples }: { knots: Int32Array; multiples: Float64Array },
): void {
  for (let i = 0; i < count; i++) {
    const at = knots[i] * size + k;
    column[from + i] =
      multiples[4 * i] * values[at] +
      multiples[4 * i + 1] * values[at + size] +
      multiples[4 * i + 2] * secondDerivatives[at] +
      multiples[4 * i + 3] * secondDerivatives[at + size];
  }
}

/** Each curve's mean over the x that are known. A curve is linear in its values at the knots, so no column is built. */
export function splineMeans(basis: SplineBasis, xs: Float64Array): Float64Array {
  const { knots, values, secondDerivatives, roughness } = basis;
  const [ofValues, ofBends] = [new Float64Array(knots.length), new Float64Array(knots.length)];
  const multiples = new Float64Array(4);
  let count = 0;
  for (let row = 0; row < xs.length; row++) {
    if (!Number.isFinite(xs[row])) continue;
    const knot = locate(basis, xs[row], false, multiples);
    ofValues[knot] += multiples[0];
    ofValues[knot + 1] += multiples[1];
    ofBends[knot] += multiples[2];
    ofBends[knot + 1] += multiples[3];
    count++;
  }
  const totalOf = (k: number): number =>
    sum(
      ofValues.map((multiple, knot) => {
        const at = knot * roughness.length + k;
        return multiple * values[at] + ofBends[knot] * secondDerivatives[at];
      }),
    );
  return roughness.map((_, k) => totalOf(k) / Math.max(count, 1));
}

/**
 * Gives the knot below x. Fills in what the values at that knot and the next are multiplied by, and then their second
 * derivatives, to make a curve at x or its `slope` there.
 */
function locate(
  { knots, cyclic }: SplineBasis,
  given: number,
  slope: boolean,
  multiples: Float64Array,
  at = 0,
): number {
  const first = knots[0];
  const last = knots[knots.length - 1];
  const x = cyclic ? given - (last - first) * Math.floor((given - first) / (last - first)) : given;
  const inside = Math.min(Math.max(x, first), last);
  let j = 0;
  while (j < knots.length - 2 && inside >= knots[j + 1]) j++;
  const gap = knots[j + 1] - knots[j];
  const right = (inside - knots[j]) / gap;
  const left = 1 - right;
  // Beyond the outer knots the curve goes on along its slope.
  const own = slope ? 0 : 1;
  const along = slope ? 1 + 0 * x : x - inside;
  multiples[at] = own * left - along / gap;
  multiples[at + 1] = own * right + along / gap;
  multiples[at + 2] = (own * gap * gap * left * (left * left - 1) - along * gap * (3 * left * left - 1)) / 6;
  multiples[at + 3] =
    (own * gap * gap * right * (right * right - 1) + along * gap * (3 * right * right - 1)) / 6;
  return j;
}
