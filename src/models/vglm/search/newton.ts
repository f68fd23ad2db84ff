// Newton's method with a line search. Convergence is judged by the score, never by a change in the value.
import { solveUphill } from "../../../numerics/linear-algebra/symmetric";
import { addScaled, type Columns, dot, norm } from "../../../numerics/vectors";
import { type Drift, DRIFTING, largestDrift, measureDrift, SETTLED } from "../boundary/divergence";
import type { Derivatives } from "../coordinates/information-sum";
import type { Likelihood } from "../likelihood/likelihood";
import type { FitStatus } from "../model";

/** score'·H⁻¹·score, per unit of weight, below which the likelihood has nothing left to give. */
export const DEFAULT_EPSILON = 1e-12;
/** The same, for a score that comes from differences. The step after it still squares the error. */
const DIFFERENCED_EPSILON = 1e-8;
/** Where rounding stops the search first, this much is accepted: a thousandth of a standard error. */
const ROUNDING_DECREMENT = 1e-6;
/**
 * Beside rows that carry much information, such as counts in the millions, the curvature towards a boundary
 * is lost in rounding before the decrement is small. It counts as flat just before that happens.
 */
const FADING = { pivot: 1e-11, decrement: 0.1 };

/** So many flat steps in a row that still drift mark a boundary. */
const FLAT_STEPS = 4;
/**
 * Newton first. The fallback opens with short steps of Fisher scoring, which keep to the nearest hill where the
 * likelihood is unbounded further off. A stride limits the step in a bounded parameter, which could otherwise
 * land on a plateau beyond the maximum.
 */
const GAITS = [
  { stride: 3, scoringSteps: 0 },
  { stride: 0.5, scoringSteps: 30 },
];
const FEW_ROWS = 500;
const NEAR = 0.5;

export interface SearchControl {
  maxit: number;
  epsilon: number;
  stepsize: number;
  /** A decrement, per unit of weight, at which a rough search may stop. */
  enough?: number;
  /** The value after every step is wanted. */
  traced?: boolean;
}

interface Point {
  gamma: Float64Array;
  etas: Float64Array[];
  value: number;
  /** The observed ones, where they were found along with the value. */
  derivatives?: Derivatives;
}

export interface SearchResult extends Point {
  status: FitStatus;
  /** The last Newton step, and its drift. */
  step: Float64Array;
  drifts: Drift[];
  /** The log-likelihood after each iteration. */
  path: number[];
}

/**
 * A likelihood can have several maxima, above all on few rows. There every start is followed and the highest is
 * kept. On many rows the first ordinary maximum ends the search.
 */
export function maximise(
  likelihood: Likelihood,
  starts: readonly Float64Array[],
  control: SearchControl,
): SearchResult {
  const several = likelihood.family.links.length > 1;
  const results: SearchResult[] = [];
  for (const gait of GAITS) {
    for (const start of starts) {
      const result = climb(likelihood, start, { ...control, ...gait });
      results.push(result);
      if (
        several ? result.status === "converged" && likelihood.rowCount > FEW_ROWS : result.status !== "failed"
      ) {
        break;
      }
    }
    if (results.some(({ status }) => status !== "failed")) break;
  }
  return highest(results);
}

/** One that failed counts only if all did. Of results that differ only by rounding, the first. */
export function highest(results: readonly SearchResult[]): SearchResult {
  const ended = results.filter(({ status }) => status !== "failed");
  return (ended.length > 0 ? ended : results).reduce((best, result) =>
    result.value > best.value + 1e-9 * Math.abs(best.value) ? result : best,
  );
}

/** Newton's method from one start, without a fallback. */
export function maximiseFrom(
  likelihood: Likelihood,
  start: Float64Array,
  control: SearchControl,
): SearchResult {
  return climb(likelihood, start, { ...control, ...GAITS[0] });
}

function climb(
  likelihood: Likelihood,
  start: Float64Array,
  control: SearchControl & (typeof GAITS)[number],
): SearchResult {
  const least = likelihood.family.distribution.differenced ? DIFFERENCED_EPSILON : 0;
  const tolerance = Math.max(control.epsilon, least) * likelihood.totalWeight;
  const path: number[] = [];
  let point = pointAt(likelihood, start, control.scoringSteps === 0);
  const meanWeight = likelihood.totalWeight / (likelihood.samples.length * point.etas[0].length);
  let previous = Infinity;
  let flatSteps = 0;
  for (;;) {
    const kind = path.length < control.scoringSteps && flatSteps === 0 ? "expected" : "observed";
    const { score, information } =
      (kind === "observed" && point.derivatives) || likelihood.derivatives(point.etas, kind);
    if (
      point.value === -Infinity ||
      ![score, ...information].every((values) => values.every(Number.isFinite))
    ) {
      return { ...point, status: "failed", step: new Float64Array(score.length), drifts: [], path };
    }
    const { solution: step, definiteness } = solveUphill(information, score);
    const decrement = dot(step, score);
    if (control.enough && decrement < control.enough * likelihood.totalWeight) {
      return { ...point, status: "converged", step, drifts: [], path };
    }
    const fading =
      definiteness > 0 && definiteness < FADING.pivot && decrement < FADING.decrement * meanWeight;
    // On a plateau beyond the maximum the decrement is small too, but it grows.
    const flat = fading || (decrement <= tolerance && (definiteness > 0 || decrement <= previous));
    previous = decrement;
    flatSteps = flat ? flatSteps + 1 : 0;

    const stepsize = flat ? 1 : control.stepsize;
    // Near a maximum the whole step is nearly always taken, and its derivatives are needed next.
    const hopeful =
      !flat && kind === "observed" && definiteness > 0 && decrement < NEAR * likelihood.totalWeight;
    const next =
      path.length < control.maxit
        ? advance(likelihood, point, step, stepsize, control.stride, hopeful)
        : undefined;
    if (flat || !next) {
      const drifts = measureDrift(likelihood, point.etas, step);
      const drift = largestDrift(drifts);
      // The expected information grows without bound towards an edge, so its decrement proves nothing.
      const close =
        kind === "observed" &&
        decrement <= (next ? tolerance : Math.max(tolerance, ROUNDING_DECREMENT * meanWeight));
      // Along a curved ridge the steps are short too, so one that is cut off there must not pass for the last.
      const stalled = !next && path.length < control.maxit && least === 0;
      if (close && definiteness > 0 && drift < (stalled ? DRIFTING : SETTLED)) {
        return {
          ...(next ?? point),
          status: "converged",
          step,
          drifts,
          path: next ? [...path, next.value] : path,
        };
      }
      if (drift > DRIFTING && (flatSteps >= FLAT_STEPS || (close && !next))) {
        return { ...point, status: "boundary", step, drifts, path };
      }
      if (!next) return { ...point, status: "failed", step, drifts, path };
    }
    point = next;
    path.push(point.value);
  }
}

function pointAt(likelihood: Likelihood, gamma: Float64Array, withDerivatives: boolean): Point {
  const etas = likelihood.predictors(gamma);
  if (!withDerivatives) return { gamma, etas, value: likelihood.value(etas) };
  const { value, derivatives } = likelihood.survey(etas, "observed", "value");
  return { gamma, etas, value, derivatives: value > -Infinity ? derivatives : undefined };
}

/** Halves the step until the likelihood does not fall by more than its own rounding. */
function advance(
  likelihood: Likelihood,
  from: Point,
  step: Float64Array,
  stepsize: number,
  stride: number,
  hopeful: boolean,
): Point | undefined {
  const rounding = 1e-13 * (Math.abs(from.value) + likelihood.totalWeight);
  let length = Math.min(stepsize, longestStep(likelihood, from.etas, step, stride));
  for (let halving = 0; halving < 40; halving++, length /= 2) {
    const gamma = from.gamma.slice();
    addScaled(gamma, length, step);
    const point = pointAt(likelihood, gamma, hopeful && halving === 0);
    if (point.value > from.value - (halving === 0 ? rounding : 0)) return point;
  }
  return undefined;
}

/** Limits the typical change of each linear predictor whose link maps the whole line to a bounded range. */
function longestStep(
  { family, coordinates }: Likelihood,
  etas: Columns,
  step: Float64Array,
  stride: number,
): number {
  // The coordinates are orthonormal, so no linear predictor changes by more than the step's length.
  if (norm(step) <= stride * Math.sqrt(etas[0].length)) return Infinity;
  const limits = coordinates.predictors(step).map((change, j) => {
    const { image, floor } = family.links[j % family.links.length];
    if (floor !== undefined || !image.some(Number.isFinite)) return Infinity;
    return (stride * Math.max(Math.sqrt(change.length), norm(etas[j]) / 6)) / norm(change);
  });
  return Math.min(...limits);
}
