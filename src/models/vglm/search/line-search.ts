// How far to go along a Newton step.
import type { Request } from "../../../families/contract/block";
import { addScaled, type Columns, norm } from "../../../numerics/vectors";
import type { Likelihood } from "../likelihood/likelihood";
import { type Objective, type Point, VALUE } from "../likelihood/objective";

const MOST_HALVINGS = 40;
/** The relative rounding of a sum of log-densities. */
const ROUNDING = 1e-13;

export function along(gamma: Float64Array, length: number, step: Float64Array): Float64Array {
  const moved = gamma.slice();
  addScaled(moved, length, step);
  return moved;
}

/**
 * Halves the step, from the share `longest` of it, until the objective does not fall by more than its own rounding.
 * `request` is what to find at the first try, which is nearly always taken near a maximum.
 */
export function lineSearch(
  objective: Objective,
  from: Point,
  step: Float64Array,
  longest: number,
  request: Request,
): Point | undefined {
  const rounding = ROUNDING * (Math.abs(from.value) + objective.likelihood.totalWeight);
  for (let halving = 0, length = longest; halving < MOST_HALVINGS; halving++, length /= 2) {
    const point = objective.at(along(from.gamma, length, step), halving === 0 ? request : VALUE);
    if (point.value > from.value - (halving === 0 ? rounding : 0)) return point;
  }
  return undefined;
}

/**
 * The share of a step at which the typical change of a linear predictor reaches `largestChange`. Only links that map
 * the whole line to a bounded range count, since there a long step can land on a plateau beyond the maximum.
 */
export function longestShare(
  { family, coordinates, rowCount }: Likelihood,
  etas: Columns,
  step: Float64Array,
  largestChange: number,
): number {
  if (coordinates.changeBound(step) <= largestChange) return Infinity;
  const shares = coordinates.predictors(step).map((change, j) => {
    const { image, floor } = family.links[j % family.links.length];
    if (floor !== undefined || !image.some(Number.isFinite)) return Infinity;
    // A predictor that is already far out may come back in longer steps.
    return (largestChange * Math.max(Math.sqrt(rowCount), norm(etas[j]) / 6)) / norm(change);
  });
  return Math.min(...shares);
}
