// Firth's bias reduction for a GLM with any link (Kosmidis and Firth, 2009). Each row's score gains
// h · θ'' / (2·θ'), where h is its leverage. The root is finite even under separation.
import { inverseRoot } from "../../../numerics/linear-algebra/symmetric";
import { addScaled, dot, zeroColumns } from "../../../numerics/vectors";
import type { Likelihood } from "../likelihood/likelihood";
import type { SearchControl, SearchResult } from "./newton";

/** The steps converge only linearly, so the decrement must be about the square of the usual one. */
const TIGHTER = 1e-10;
const ROUNDING = 1e-14;

interface Point {
  gamma: Float64Array;
  etas: Float64Array[];
  score: Float64Array;
  /** The step of Fisher scoring, and its product with the score. */
  step: Float64Array;
  decrement: number;
}

function pointAt(likelihood: Likelihood, gamma: Float64Array): Point | undefined {
  const { coordinates, state, row: current } = likelihood;
  const etas = likelihood.predictors(gamma);
  if (likelihood.value(etas) === -Infinity) return undefined;
  const root = inverseRoot(likelihood.derivatives(etas, "expected").information);
  if (!root) return undefined;
  const variances = zeroColumns(etas.length, likelihood.rowCount);
  for (const column of root) {
    const direction = new Float64Array(gamma.length);
    direction.set(column);
    coordinates
      .predictors(direction)
      .forEach((shifts, j) => shifts.forEach((shift, row) => (variances[j][row] += shift * shift)));
  }
  const { score } = likelihood.derivatives(etas, "expected", (row, _, j) => {
    const { slope, secondDerivative } = state.linked[0];
    if (current.curvature[0] > 0) {
      current.score[0] += (current.curvature[0] * variances[j][row] * secondDerivative) / (2 * slope);
    }
  });
  const step = new Float64Array(gamma.length);
  for (const column of root) addScaled(step, dot(column, score), column);
  return { gamma, etas, score, step, decrement: dot(step, score) };
}

/** Halves the step until it is valid, then shortens or stretches it to where the score along it is about 0. */
function advance(likelihood: Likelihood, from: Point): Point | undefined {
  const at = (length: number): Point | undefined =>
    pointAt(
      likelihood,
      from.gamma.map((value, k) => value + length * from.step[k]),
    );
  for (let length = 1; length > 1e-6; length /= 2) {
    const trial = at(length);
    const remaining = trial ? dot(trial.score, from.step) / from.decrement : NaN;
    if (!(remaining > -3)) continue;
    return Math.abs(remaining) < 0.1 ? trial : (at(length / Math.max(1 - remaining, 0.5)) ?? trial);
  }
  return undefined;
}

export function reduceBias(
  likelihood: Likelihood,
  starts: readonly Float64Array[],
  control: SearchControl,
): SearchResult {
  const path: number[] = [];
  let point = starts.reduce<Point | undefined>(
    (found, start) => found ?? pointAt(likelihood, start),
    undefined,
  );
  const { totalWeight } = likelihood;
  while (point && path.length < control.maxit && point.decrement > TIGHTER * control.epsilon * totalWeight) {
    const next = advance(likelihood, point);
    if (!next || (next.decrement >= point.decrement && point.decrement < ROUNDING * totalWeight)) break;
    point = next;
    path.push(likelihood.value(point.etas));
  }
  const gamma = point?.gamma ?? starts[0];
  const etas = likelihood.predictors(gamma);
  const status = point && point.decrement < ROUNDING * totalWeight ? "converged" : "failed";
  return { gamma, etas, value: likelihood.value(etas), status, step: gamma.map(() => 0), drifts: [], path };
}
