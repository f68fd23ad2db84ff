// The covariance V of some of a model's coefficients, solved level by level, so that a factor with 10,000 levels can
// be tested without a matrix of that order. With β = U·e, the Wald statistic β'·V⁻¹·β is the squared length of the
// shortest e that gives those coefficients their values.
import { appendTo } from "../../grouping";
import { invertTriangle } from "../../linear-algebra/symmetric";
import { addScaled, dot, norm, range, sum, triangular } from "../../vectors";
import { unitEntry } from "../sparse-vector";
import { sparseRootTransposeTimes } from "./error-vectors";
import { type InverseRoot, rankOf } from "./inverse-root";

/** An equation with less than this share of itself left by the earlier ones repeats them. */
const DEPENDENT = 1e-10;

export interface Marginal {
  /** The log-determinant of V. */
  logDeterminant: number;
  /** The shortest errors e, for each list of values. */
  errors: Float64Array[];
}

/** own · e(own) + carried · e(border) = each of the values. */
interface Equation {
  own: Float64Array;
  carried: Float64Array;
  values: Float64Array;
}

/** Each list of `values` has an entry for every coefficient of the model. Undefined if V is singular. */
export function marginalOf(
  inverse: InverseRoot,
  coefficients: readonly number[],
  values: readonly ArrayLike<number>[] = [],
): Marginal | undefined {
  const size = inverse.root.length;
  const byLevel = new Map<number, Equation[]>();
  const inBorder: Equation[] = [];
  for (const coefficient of coefficients) {
    const entries = sparseRootTransposeTimes(inverse, unitEntry(coefficient));
    const errors = Float64Array.from(entries.values);
    const equation = {
      own: errors.subarray(size),
      carried: errors.subarray(0, size),
      values: Float64Array.from(values, (each) => each[coefficient]),
    };
    const start = entries.indices[size];
    if (norm(equation.own) === 0) inBorder.push(equation);
    else appendTo(byLevel, start, equation);
    if (inBorder.length > size) return undefined;
  }
  const levelVolume = sum([...byLevel.values()].map(orthonormalise));

  // The levels' errors are then values − carried · e(border), which leaves a ridge regression for the border's.
  const squares = new Float64Array(triangular(size, 0));
  for (let j = 0; j < size; j++) squares[triangular(j, j)] = 1;
  const products = values.map(() => new Float64Array(size));
  for (const { carried, values: own } of [...byLevel.values()].flat()) {
    for (let j = 0, at = 0; j < size; j++) {
      for (let k = 0; k <= j; k++) squares[at++] += carried[j] * carried[k];
    }
    products.forEach((total, list) => addScaled(total, own[list], carried));
  }
  const ridge = invertTriangle(squares, size);
  const whitened = (vector: Float64Array): Float64Array =>
    Float64Array.from(ridge.root, (column) => dot(column, vector));
  const centres = products.map(whitened);
  const held = inBorder.map(({ carried, values: given }): Equation => {
    const own = whitened(carried);
    return {
      own,
      carried: new Float64Array(),
      values: given.map((value, list) => value - dot(own, centres[list])),
    };
  });
  const logDeterminant = levelVolume + ridge.logDeterminant + orthonormalise(held);
  if (!Number.isFinite(logDeterminant)) return undefined;

  const errors = range(values.length).map((list) => {
    for (const { own, values: given } of held) addScaled(centres[list], given[list], own);
    const all = new Float64Array(rankOf(inverse));
    ridge.root.forEach((column, k) => addScaled(all, centres[list][k], column));
    for (const [start, equations] of byLevel) {
      for (const { own, carried, values: given } of equations) {
        addScaled(all.subarray(start), given[list] - dot(carried, all), own);
      }
    }
    return all;
  });
  return { logDeterminant, errors };
}

/** Gram-Schmidt on the `own` parts, in place. It gives log det of their cross-products, or NaN if they are dependent. */
function orthonormalise(equations: readonly Equation[]): number {
  let logVolume = 0;
  for (const [position, equation] of equations.entries()) {
    const whole = norm(equation.own);
    // A second pass removes the rounding of the first.
    for (let step = 0; step < 2 * position; step++) {
      const earlier = equations[step % position];
      const along = dot(earlier.own, equation.own);
      for (const part of PARTS) addScaled(equation[part], -along, earlier[part]);
    }
    const left = norm(equation.own);
    if (!(left > DEPENDENT * whole)) return NaN;
    for (const part of PARTS) equation[part].forEach((value, k, entries) => (entries[k] = value / left));
    logVolume += 2 * Math.log(left);
  }
  return logVolume;
}

const PARTS = ["own", "carried", "values"] as const;
