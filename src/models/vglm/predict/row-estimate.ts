// One response on one row, and the standard error of anything computed from its parameters.
import type { Quantity } from "../../../families/contract/row";
import { hasTrials } from "../../../families/contract/support";
import { RowParameters } from "../../../families/evaluation/row-parameters";
import { addScaled, clamp, norm } from "../../../numerics/vectors";
import { type ErrorCell, type Estimate, finiteOr, isError, notAvailable } from "../../../table/cell";
import { ON_BOUNDARY } from "../model";

/** A linear combination of the coefficients. */
export interface Combination {
  value: number;
  /** Its length is the standard error, and dot products of these are covariances. */
  errorVector: Float64Array;
  /** If it runs to a boundary, how far the last step of the search moved it. Otherwise 0. */
  divergence: number;
  /** False on a boundary where no standard error is valid. */
  regular: boolean;
}

export interface RowEstimate {
  etas: Combination[];
  state: RowParameters;
  /** The error vectors of the linear predictors, given that those which run to a boundary stay there. */
  errorVectors: Float64Array[];
  /** Set where those differ from the `etas`' own: each of them as multiples of those. */
  conditioning?: number[][];
  /** A parameter has run to a limit at which some outcome is impossible, so no interval can be trusted. */
  degenerate: boolean;
  /** The fit holds a probability at 0 on this row. */
  onEdge: boolean;
  /** The parameters that could have any value without changing the distribution. */
  arbitrary: number[];
  /** Set when a parameter has no usable value on this row. */
  problem?: ErrorCell;
}

/** A slack or a probability below this is 0 but for the barrier that kept the search off it. */
export const HELD = 1e-4;

const TOO_LARGE = "The standard error is too large to hold.";

/** The standard error of a combination times a slope. */
export function ownError({ errorVector, divergence, regular }: Combination, slope = 1): Estimate {
  return divergence !== 0 || !regular
    ? notAvailable(ON_BOUNDARY)
    : finiteOr(Math.abs(slope) * norm(errorVector), TOO_LARGE);
}

/** The parameters with each linear predictor shifted, and kept within range. `moved` may be one to write over. */
export function shiftedState(
  { etas, state }: RowEstimate,
  shift: (j: number) => number,
  moved: RowParameters = new RowParameters(state.family),
): RowParameters {
  moved.trials = state.trials;
  moved.regressors = state.regressors;
  etas.forEach(({ value }, j) => moved.setWithin(j, value + shift(j)));
  return moved;
}

/** Whether the boundary leaves a quantity no error, as it does a probability that is held at 0. */
export function isHeld({ etas, state, onEdge }: RowEstimate, quantity: Quantity): boolean {
  if (!onEdge) return !etas[0].regular;
  const value = quantity(state.parameters, state);
  return value < HELD || (hasTrials(state.family.distribution.support) && value > 1 - HELD);
}

export function deltaError(rowEstimate: RowEstimate, quantity: Quantity): Estimate {
  const total = deltaErrorVector(rowEstimate, quantity);
  return isError(total) ? total : norm(total);
}

/** The distance over which linear predictor j matters. */
export function scaleOf({ etas, state }: RowEstimate, j: number): number {
  return scaleAt(state, j, etas[j].value, norm(etas[j].errorVector));
}

export function scaleAt(state: RowParameters, j: number, eta: number, error: number): number {
  const share = Math.abs(state.share(j, 1));
  // A location may be far from 0 beside that distance.
  return share > 0 && share < Infinity ? 1 / share : clamp(Math.abs(eta), error, 100 * error);
}

/** A quantity's derivative in each linear predictor. */
export function slopesOf(rowEstimate: RowEstimate, quantity: Quantity): Float64Array {
  const { etas, state } = rowEstimate;
  const moved = shiftedState(rowEstimate, () => 0);
  const centre = quantity(state.parameters, state);
  const slopes = new Float64Array(etas.length);
  etas.forEach(({ value }, j) => {
    slopes[j] = slopeAt(state, moved, j, value, scaleOf(rowEstimate, j), quantity, centre);
    moved.setWithin(j, value);
  });
  return slopes;
}

/**
 * The derivative in linear predictor j of a quantity whose value is `centre`, by extrapolated central differences.
 * `moved` must agree with `state` in the other linear predictors, and is left changed in this one.
 */
export function slopeAt(
  state: RowParameters,
  moved: RowParameters,
  j: number,
  eta: number,
  scale: number,
  quantity: Quantity,
  centre: number,
): number {
  const step = Math.max(5e-4 * scale, 4 * Number.EPSILON * Math.abs(eta), Number.MIN_VALUE);
  const ahead = quantityAt(moved, j, eta + step, quantity);
  // A mean is often a parameter itself, whose slope the link knows exactly.
  if (centre === state.parameters[j] && ahead === moved.parameters[j] && ahead !== centre) {
    return state.chain(j, 1);
  }
  const near = (ahead - quantityAt(moved, j, eta - step, quantity)) / (eta + step - (eta - step));
  const across =
    quantityAt(moved, j, eta + 2 * step, quantity) - quantityAt(moved, j, eta - 2 * step, quantity);
  return (4 * near - across / (eta + 2 * step - (eta - 2 * step))) / 3;
}

function quantityAt(moved: RowParameters, j: number, eta: number, quantity: Quantity): number {
  moved.setWithin(j, eta);
  return quantity(moved.parameters, moved);
}

/** The delta method. */
export function deltaErrorVector(rowEstimate: RowEstimate, quantity: Quantity): Float64Array | ErrorCell {
  const { etas, state, errorVectors } = rowEstimate;
  if (isHeld(rowEstimate, quantity)) return notAvailable(ON_BOUNDARY);
  const total = new Float64Array(errorVectors[0].length);
  let movement = 0;
  slopesOf(rowEstimate, quantity).forEach((slope, j) => {
    addScaled(total, slope, errorVectors[j]);
    movement += slope * etas[j].divergence;
  });
  const error = norm(total);
  if (etas.every(({ divergence }) => divergence === 0)) {
    return Number.isFinite(error) ? total : notAvailable(TOO_LARGE);
  }
  // A quantity that the boundary leaves alone keeps its error. One that goes with it has none.
  const steady =
    Math.abs(movement) <= 1e-2 * error && error > 1e-8 * Math.abs(quantity(state.parameters, state));
  return steady ? total : notAvailable(ON_BOUNDARY);
}
