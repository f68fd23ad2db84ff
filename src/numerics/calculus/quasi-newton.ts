// BFGS, for a few parameters of about unit size with an analytic gradient.
import { countIteration } from "../../progress";
import { invertTriangle } from "../linear-algebra/symmetric";
import { addScaled, dot, largestMagnitude, range, zeroColumns } from "../vectors";

export interface Height {
  /** -Infinity where it is undefined. */
  value: number;
  gradient: Float64Array;
}

export interface Summit extends Height {
  point: Float64Array;
  iterations: number;
  converged: boolean;
  /** The estimate of the inverse curvature there, if a step was taken or one was given. */
  inverse?: Float64Array[];
}

/** The gain that a Newton step promises: below the first the search ends, and below the second it has succeeded. */
const [FINISHED, ACCEPTABLE] = [1e-20, 1e-9];

/** The inverse of the curvature at a point, by differences of the gradient. Negative curvature is reversed, and 1 is added, so that a flat direction gives a step of about unit size. */
export function inverseCurvature(
  height: (point: Float64Array) => Height,
  point: Float64Array,
): Float64Array[] {
  const { gradient } = height(point);
  const triangle = range(point.length).flatMap((j) => {
    const moved = height(point.map((value, k) => value + (j === k ? 1e-6 : 0))).gradient;
    return range(j + 1).map((k) => (gradient[k] - moved[k]) / 1e-6 + Number(j === k));
  });
  const inverse = zeroColumns(point.length, point.length);
  for (const column of invertTriangle(triangle, point.length).root) {
    column.forEach((value, j) => addScaled(inverse[j], value, column));
  }
  return inverse;
}

/** `guess` is an estimate of the inverse curvature, which the search goes on to improve in place. */
export function climbQuasiNewton(
  height: (point: Float64Array) => Height,
  start: Float64Array,
  maxit: number,
  finished: number = FINISHED,
  guess?: Float64Array[],
): Summit {
  let point = start;
  let here = height(point);
  const size = Math.max(1, largestMagnitude(here.gradient));
  const inverse = guess ?? range(start.length).map((j) => start.map((_, k) => Number(j === k) / size));
  let iterations = 0;
  let promised = Infinity;
  for (; here.value > -Infinity; iterations++) {
    countIteration();
    const direction = Float64Array.from(inverse, (row) => dot(row, here.gradient));
    promised = dot(direction, here.gradient);
    if (promised < finished || iterations >= maxit) break;
    const next = searchLine(height, point, here, direction);
    if (!next) break;
    const step = next.point.map((value, j) => value - point[j]);
    update(
      inverse,
      step,
      here.gradient.map((value, j) => value - next.gradient[j]),
      iterations === 0 && !guess,
    );
    [point, here] = [next.point, next];
  }
  const converged = promised < Math.max(ACCEPTABLE, 1e6 * finished);
  return { ...here, point, iterations, converged, inverse: iterations > 0 ? inverse : guess };
}

/** Wolfe's conditions, by doubling and bisection. Near the top the value is all rounding, so the slope decides. */
function searchLine(
  height: (point: Float64Array) => Height,
  from: Float64Array,
  here: Height,
  direction: Float64Array,
): (Height & { point: Float64Array }) | undefined {
  const slope = dot(direction, here.gradient);
  const rounding = 1e-13 * (1 + Math.abs(here.value));
  let [low, high] = [0, Infinity];
  let length = Math.min(1, (1 + largestMagnitude(from)) / largestMagnitude(direction));
  for (let trial = 0; trial < 40; trial++) {
    const point = from.map((value, j) => value + length * direction[j]);
    const there = height(point);
    const remaining = dot(direction, there.gradient) / slope;
    const gain = there.value - here.value;
    if (!(gain >= 1e-4 * length * slope || (gain >= -rounding && remaining > -0.9))) high = length;
    else if (remaining > 0.9) low = length;
    else return { ...there, point };
    length = high < Infinity ? (low + high) / 2 : 2 * length;
  }
  return undefined;
}

/**
 * Updates the inverse Hessian, where `change` is the fall of the gradient over `step`. The first step also sets the
 * scale.
 */
function update(inverse: Float64Array[], step: Float64Array, change: Float64Array, first: boolean): void {
  const curvature = dot(step, change);
  if (first) inverse.forEach((row, j) => (row[j] = curvature / dot(change, change)));
  const mapped = Float64Array.from(inverse, (row) => dot(row, change));
  const weight = (1 + dot(change, mapped) / curvature) / curvature;
  inverse.forEach((row, j) => {
    addScaled(row, weight * step[j] - mapped[j] / curvature, step);
    addScaled(row, -step[j] / curvature, mapped);
  });
}
