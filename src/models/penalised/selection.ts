// Chooses the penalties' parameters: by the criterion's maximum, or to meet degrees of freedom that the user has fixed.
import { climbQuasiNewton, type Height, type Summit } from "../../numerics/calculus/quasi-newton";
import { range } from "../../numerics/vectors";
import { type Assessment, type Criterion, heightOf } from "./criterion";
import { isNegligible } from "./shapes";

const MOST_ITERATIONS = 200;
/** The search ends when a step promises no more gain than this. */
const GAIN = 1e-12;
/** A variance of 0 is a stationary point, so a search never starts this close to it. */
const LEAST_START = 0.05;
/** The range of θ in which fixed degrees of freedom are sought, and how often they and the rest are settled in turn. */
const FIXED = { most: 25, halvings: 40, rounds: 3 };

export interface PenaltyChoice extends Assessment {
  theta: number[][];
  converged: boolean;
  /** The inverse curvature in the free parameters, which a search of a like criterion can start from. */
  guess?: Float64Array[];
}

/**
 * Undefined if the criterion is undefined at the start.
 * @param shrinkages for each component with one parameter that is fixed, the degrees of freedom that it must take away.
 * @param enough a gain too small to seek, for a choice that will be made again.
 */
export function selectPenalties(
  criterion: Criterion,
  start: readonly number[][],
  shrinkages: readonly (number | undefined)[],
  enough: number = GAIN,
  guess?: Float64Array[],
): PenaltyChoice | undefined {
  const theta = start.map((own) => own.slice());
  const free = range(theta.length).filter((c) => shrinkages[c] === undefined);
  const fixed = range(theta.length).filter((c) => shrinkages[c] !== undefined);
  let summit: Summit | undefined;
  for (let round = 0; round < (fixed.length > 0 && theta.length > 1 ? FIXED.rounds : 1); round++) {
    if (free.length > 0) summit = maximise(criterion, theta, free, enough, guess);
    for (const c of fixed) meetShrinkage(criterion, theta, c, shrinkages[c] ?? 0);
  }
  const assessment = criterion.at(theta);
  return assessment && { ...assessment, theta, converged: summit?.converged ?? true, guess: summit?.inverse };
}

/** Updates the `free` components of `theta`. */
function maximise(
  criterion: Criterion,
  theta: number[][],
  free: readonly number[],
  enough: number,
  guess?: Float64Array[],
): Summit {
  const place = (point: Float64Array): void => {
    let next = 0;
    for (const c of free) theta[c] = theta[c].map(() => point[next++]);
  };
  const height = (point: Float64Array): Height => {
    place(point);
    const { value = -Infinity, gradient = theta } = criterion.briefly(theta, heightOf) ?? {};
    return { value, gradient: Float64Array.from(free.flatMap((c) => gradient[c])) };
  };
  const climbFrom = (point: ArrayLike<number>, inverse?: Float64Array[]): Summit =>
    climbQuasiNewton(
      height,
      Float64Array.from(point, (value) => (Math.abs(value) < LEAST_START ? LEAST_START : value)),
      MOST_ITERATIONS,
      enough,
      inverse,
    );
  const first = climbFrom(
    free.flatMap((c) => theta[c]),
    guess,
  );
  // A long step can land on a variance of 0 where that is only a trough, so the search leaves it once more.
  const second = first.point.some(isNegligible) ? climbFrom(first.point, first.inverse) : first;
  const summit = second.value > first.value ? second : first;
  place(summit.point);
  return summit;
}

/** A larger variance shrinks less, so bisection finds it. */
function meetShrinkage(criterion: Criterion, theta: number[][], component: number, target: number): void {
  let [low, high] = [0, FIXED.most];
  for (let halving = 0; halving < FIXED.halvings; halving++) {
    const middle = (low + high) / 2;
    theta[component] = [middle];
    const shrinkage = criterion.briefly(theta, (assessment) => criterion.shrinkage(assessment, component));
    if (shrinkage !== undefined && shrinkage > target) low = middle;
    else high = middle;
  }
  theta[component] = [low];
}
