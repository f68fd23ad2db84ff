// Cubic regression splines (Wood, 2017, section 5.3). A spline is fixed by its values f at the knots, which give its
// second derivatives there, and its roughness ∫f''² is a quadratic form in f. The basis is turned so that this form is
// diagonal: a constant, a straight line, and then ever rougher curves.
import { EigenvalueDecomposition, Matrix, solve } from "ml-matrix";
import { range } from "../../../numerics/vectors";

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
  const second = solve(b, d);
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
export function splineColumns(basis: SplineBasis, xs: Float64Array, slopes = false): Float64Array[] {
  const { knots, cyclic, values, secondDerivatives, roughness } = basis;
  const size = roughness.length;
  const [first, last] = [knots[0], knots[knots.length - 1]];
  const columns = range(size).map(() => new Float64Array(xs.length));
  for (let row = 0; row < xs.length; row++) {
    const x = cyclic ? xs[row] - (last - first) * Math.floor((xs[row] - first) / (last - first)) : xs[row];
    const inside = Math.min(Math.max(x, first), last);
    let j = 0;
    while (j < knots.length - 2 && inside >= knots[j + 1]) j++;
    const gap = knots[j + 1] - knots[j];
    const right = (inside - knots[j]) / gap;
    const left = 1 - right;
    // The multiples of the values and second derivatives at the two knots: the curve's, and those of its slope.
    const [own, along] = slopes ? [0, 1 + 0 * x] : [1, x - inside];
    const a = own * left - along / gap;
    const b = own * right + along / gap;
    const c = (own * gap * gap * left * (left * left - 1) - along * gap * (3 * left * left - 1)) / 6;
    const d = (own * gap * gap * right * (right * right - 1) + along * gap * (3 * right * right - 1)) / 6;
    for (let k = 0, at = j * size; k < size; k++, at++) {
      columns[k][row] =
        a * values[at] + b * values[at + size] + c * secondDerivatives[at] + d * secondDerivatives[at + size];
    }
  }
  return columns;
}
