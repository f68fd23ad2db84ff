// Newton's method, which every fit uses. At each point it solves H·step = score, moves along the step, and then asks
// `classifyStep` whether it has reached a maximum, is running towards a boundary, or is stuck.
import type { Request } from "../../../families/contract/block";
import type { InformationKind } from "../../../families/evaluation/row-derivatives";
import { reachOf } from "../../../numerics/extent";
import { type BorderedInverse, invertBordered } from "../../../numerics/sparse/bordered/inverse";
import { inverseTimes } from "../../../numerics/sparse/covariance/inverse-root";
import { dot } from "../../../numerics/vectors";
import { countIteration } from "../../../progress";
import { type Drift, largestDrift, measureDrift } from "../boundary/divergence";
import { type Objective, type Point, VALUE } from "../likelihood/objective";
import type { FitStatus } from "../model";
import { along, lineSearch, longestShare } from "./line-search";
import { classifyStep, isFlat, type NewtonStep, type Thresholds } from "./step-outcome";

/** The decrement, per unit of weight, below which the objective has nothing left to give. */
export const DEFAULT_EPSILON = 1e-12;
/** The least decrement asked of a score that comes from differences. The step after it still squares the error. */
const DIFFERENCED_EPSILON = 1e-8;
/** Below this decrement per unit of weight, the whole step is nearly always taken. */
const NEAR_MAXIMUM = 0.5;
/**
 * Close to an ordinary maximum each decrement is about a constant times the square of the one before. A search that
 * counts on that gives up unless each is this many times smaller, or at a pivot that may be the rounding of a ridge.
 * It expects to end after a decrement of `beforeLast`, or where the next is foreseen to be well below `last`.
 */
const QUADRATIC = { leastCut: 4, leastPivot: 1e-8, beforeLast: 1e-9, last: 1e-16, margin: 10 };

export interface SearchControl {
  maxit: number;
  epsilon: number;
  stepsize: number;
  /** A decrement, per unit of weight, at which a rough search may stop. */
  enough?: number;
}

export interface StepStrategy {
  /** The most that a step may change a typical row's linear predictor, where its parameter is bounded. */
  largestChange: number;
  /** How many steps of Fisher scoring come first. */
  scoringSteps: number;
  /**
   * Set for a start that is very close to a maximum. Every step is then taken whole, which needs no values, and the
   * last pass over the rows also finds the deviance and this kind of information.
   */
  wholeSteps?: InformationKind;
  /** With whole steps: the inverse information of a step that led to the start, and should have been the last. */
  arrival?: BorderedInverse;
  /** Without whole steps: a step that should be the last also finds the deviance and this kind of information. */
  finalInformation?: InformationKind;
}

export const NEWTON_STEPS: StepStrategy = { largestChange: 3, scoringSteps: 0 };
/** Short steps of Fisher scoring keep to the nearest hill where the likelihood is unbounded further off. */
export const CAUTIOUS_STEPS: StepStrategy = { largestChange: 0.5, scoringSteps: 30 };

export interface SearchResult extends Point {
  status: FitStatus;
  /** The last Newton step, and its drift. */
  step: Float64Array;
  drifts: Drift[];
  /** The log-likelihood after each iteration. NaN where a whole step did not need it. */
  path: number[];
  /** The least pivot of the observed information next to the maximum, which a search by whole steps has found. */
  observedPivot?: number;
}

interface Direction extends NewtonStep {
  step: Float64Array;
  inverse: BorderedInverse;
}

export function newton(
  objective: Objective,
  start: Float64Array,
  control: SearchControl,
  strategy: StepStrategy = NEWTON_STEPS,
): SearchResult {
  const { likelihood } = objective;
  const { totalWeight, samples, rowCount } = likelihood;
  const { wholeSteps, arrival, scoringSteps, finalInformation } = strategy;
  const differenced = !!likelihood.family.distribution.numerics?.differenced;
  const epsilon = wholeSteps
    ? QUADRATIC.last
    : Math.max(control.epsilon, differenced ? DIFFERENCED_EPSILON : 0);
  const thresholds: Thresholds = {
    tolerance: epsilon * totalWeight,
    meanWeight: totalWeight / (samples.length * rowCount),
    differenced,
  };
  const path: number[] = [];
  let point = objective.at(
    start,
    wholeSteps && arrival
      ? lastRequest(wholeSteps)
      : {
          value: !wholeSteps,
          information: scoringSteps > 0 ? "expected" : "observed",
        },
  );
  let previous: Direction | undefined;
  let flatSteps = 0;
  const ending = (status: FitStatus, step: Float64Array, drifts: Drift[] = []): SearchResult => ({
    ...point,
    status,
    step,
    drifts,
    path,
  });

  for (;;) {
    countIteration();
    // The last pass of whole steps may have found only the expected information, so it steps with the one before.
    const isLast = !!wholeSteps && point.value > -Infinity;
    const kind = path.length < scoringSteps && flatSteps === 0 ? "expected" : "observed";
    const direction = directionAt(
      objective,
      point,
      kind,
      isLast ? (previous?.inverse ?? arrival) : undefined,
    );
    if (!direction) return ending("failed", new Float64Array(start.length));
    const { step, decrement, definiteness, observed } = direction;
    if (control.enough && decrement < control.enough * totalWeight) return ending("converged", step);
    const flat = isFlat(direction, previous?.decrement ?? Infinity, thresholds) && (isLast || !wholeSteps);
    flatSteps = flat ? flatSteps + 1 : 0;

    const exhausted = path.length >= control.maxit;
    let next: Point | undefined;
    if (wholeSteps) {
      if (exhausted || (!flat && !convergesQuadratically(direction, previous))) return ending("failed", step);
      const gamma = along(point.gamma, 1, step);
      const request = nextRequest(direction, previous, totalWeight, wholeSteps);
      // The last step is too small to change anything but the last digits of the estimates.
      next = flat ? { ...point, gamma } : objective.at(gamma, request, point.etas);
    } else if (!exhausted) {
      const longest = Math.min(
        flat ? 1 : control.stepsize,
        longestShare(likelihood, point.etas, step, strategy.largestChange),
      );
      const goesOn = !flat && observed && definiteness > 0 && decrement < NEAR_MAXIMUM * totalWeight;
      const ends = flat && flatSteps === 1 && convergesQuadratically(direction, previous) && finalInformation;
      const request: Request = ends
        ? lastRequest(ends)
        : goesOn
          ? { value: true, information: "observed" }
          : VALUE;
      next = lineSearch(objective, point, step, longest, request);
    }

    const drifts = flat || !next ? measureDrift(likelihood, point.etas, step) : undefined;
    const progress = next ? "taken" : exhausted ? "exhausted" : "blocked";
    const status =
      drifts && classifyStep({ ...direction, flatSteps, progress, drift: largestDrift(drifts) }, thresholds);
    if (next && (!status || status === "converged")) {
      point = next;
      path.push(point.logLikelihood);
    }
    if (status || (wholeSteps && flat)) {
      return { ...ending(status ?? "failed", step, drifts), observedPivot: wholeSteps && definiteness };
    }
    previous = direction;
  }
}

/** Undefined where the point is impossible, or a derivative is not finite. */
function directionAt(
  objective: Objective,
  point: Point,
  kind: InformationKind,
  known?: BorderedInverse,
): Direction | undefined {
  if (point.value === -Infinity) return undefined;
  const { derivatives } =
    known || point.information === kind
      ? point
      : objective.evaluate(point, { value: false, information: kind });
  if (!derivatives) return undefined;
  const { score, information } = derivatives;
  if (!Number.isFinite(reachOf(score)) || !Number.isFinite(reachOf(information.entries))) return undefined;
  const inverse = known ?? invertBordered(information);
  const step = inverseTimes(inverse, score);
  return {
    step,
    inverse,
    decrement: dot(step, score),
    definiteness: inverse.definiteness,
    observed: kind === "observed",
  };
}

function convergesQuadratically({ decrement, definiteness }: Direction, previous?: Direction): boolean {
  return (
    definiteness > QUADRATIC.leastPivot && decrement < (previous?.decrement ?? Infinity) / QUADRATIC.leastCut
  );
}

/** What to find after a whole step: the derivatives for another, or everything if it should be the last. */
function nextRequest(
  { decrement }: Direction,
  previous: Direction | undefined,
  totalWeight: number,
  information: InformationKind,
): Request {
  const foreseen = previous ? decrement ** 3 / previous.decrement ** 2 : Infinity;
  const ends =
    decrement < QUADRATIC.beforeLast * totalWeight ||
    QUADRATIC.margin * foreseen < QUADRATIC.last * totalWeight;
  return ends ? lastRequest(information) : { value: false, information: "observed" };
}

function lastRequest(information: InformationKind): Request {
  return { value: true, deviance: true, information };
}
