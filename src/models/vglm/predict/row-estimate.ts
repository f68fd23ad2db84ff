// One response on one row, and the standard error of anything computed from its parameters.
import type { Quantity } from "../../../families/contract/row";
import { hasTrials } from "../../../families/contract/support";
import { RowParameters } from "../../../families/evaluation/row-parameters";
import { addScaled, clamp, norm, range } from "../../../numerics/vectors";
import { type ErrorCell, type Estimate, finiteOr, isError, notAvailable } from "../../../table/cell";
import { ON_BOUNDARY } from "../model";

/** A linear combination of the coefficients. */
export interface Combination {
  value: number;
  /** A vector whose length is the standard error. Dot products of these are covariances. */
  errorVector: Float64Array;
  /** How far the last step of the search moved the combination, if it runs to a boundary, and otherwise 0. */
  divergence: number;
  /** This is false on a boundary where no standard error is valid. */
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
  /** Why a parameter has no usable value on this row, if one has none. */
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
function scaleOf({ etas, state }: RowEstimate, j: number): number {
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
  // A quantity that equals its parameter at two different points is that parameter, as a mean often is. The link
  // then gives the slope exactly, where differences would cost three more evaluations and lose digits near a limit.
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

/**
 * The linear predictors on which a quantity depends. A saturated link has no slope to show it, so each is moved to
 * either side, and to 0, where no link is saturated.
 */
export function predictorsFollowed(rowEstimate: RowEstimate, quantity: Quantity): number[] {
  const { etas, state } = rowEstimate;
  const value = quantity(state.parameters, state);
  const moved = new RowParameters(state.family);
  return range(etas.length).filter((j) => {
    const scale = scaleOf(rowEstimate, j);
    return [scale / 2, -scale / 2, -etas[j].value].some((shift) => {
      shiftedState(rowEstimate, (k) => (k === j ? shift : 0), moved);
      return quantity(moved.parameters, moved) !== value;
    });
  });
}

/** The error vector of a quantity, by the delta method. */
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
