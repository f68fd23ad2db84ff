// Learns what a family's linear predictors do by trying them, so that a new family, link or wrapper needs no entry.
import type { Family } from "../call/family";
import type { Quantity } from "../contract/row";
import { RowParameters } from "../evaluation/row-parameters";

/** Some of these linear predictors suit a long tail's mean, and some a probability's log link. */
const POINTS = [1.1, 1.9, -0.7, -1.6];
/** The step of a linear predictor in a trial, and how closely two such steps must agree. */
export const TRIAL_STEP = 0.25;
const AGREEMENT = 1e-7;

/** A quantity at these linear predictors, or NaN where they are not valid. */
export function valueAt(family: Family, etas: readonly number[], quantity: Quantity): number {
  const state = new RowParameters(family);
  return etas.every((eta, j) => state.set(j, eta)) ? quantity(state.parameters, state) : NaN;
}

/**
 * The power by which adding d to linear predictor j multiplies the quantity by exp(power · d). It is 0 if there is
 * none, and NaN where the quantity cannot be found.
 */
export function powerAt(family: Family, etas: readonly number[], j: number, quantity: Quantity): number {
  const [low, middle, high] = [-TRIAL_STEP, 0, TRIAL_STEP].map((step) => {
    const moved = etas.map((eta, k) => (k === j ? eta + step : eta));
    return valueAt(family, moved, quantity);
  });
  if (!Number.isFinite(low + middle + high)) return NaN;
  const slopes = [middle / low, high / middle].map((ratio) => Math.log(ratio) / TRIAL_STEP);
  // Only a round power is one that the family's mathematics gives. A large location can mimic a small one.
  const power = Math.round(2 * slopes[1]) / 2;
  return slopes.every((slope) => Math.abs(slope - power) < AGREEMENT) ? power : 0;
}

/** Whether a measure of the linear predictors is 1 at every trial point where it is a number, and is so at some. */
export function isAlwaysOne(family: Family, measure: (etas: number[]) => number): boolean {
  const found = POINTS.map((point) => measure(family.links.map((_, j) => point + j / 7))).filter(
    Number.isFinite,
  );
  return found.length > 0 && found.every((value) => Math.abs(value - 1) <= 1e-8);
}
