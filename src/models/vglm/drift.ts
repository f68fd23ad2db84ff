// Tells a maximum from a boundary. Near a maximum, Newton steps shrink to nothing. Towards a boundary the
// likelihood flattens, yet each step still closes a fixed share of the distance to the end of the range.
import type { Columns } from "../../numerics/vectors";
import type { Likelihood } from "./likelihood";

/** For one linear predictor, the largest share of its distance from an end that a step changes on any row. */
export interface Drift {
  /** Towards the lower end of the parameter's range. */
  low: number;
  /** Towards the upper end. */
  high: number;
}

/** A drift above this persists only on a boundary. */
export const DRIFTING = 0.1;
/** Once there is a boundary, a drift above this goes along with it: on a ridge, one parameter may move slowly. */
export const FOLLOWING = 2e-3;

export function measureDrift(likelihood: Likelihood, etas: Columns, step: Float64Array): Drift[] {
  const { state } = likelihood;
  const size = state.parameters.length;
  const changes = likelihood.coordinates.predictors(step);
  const drifts = etas.map((): Drift => ({ low: 0, high: 0 }));
  likelihood.forEachRow(etas, (row, _, first) => {
    for (let j = 0; j < size; j++) {
      const drift = drifts[first + j];
      const share = state.share(j, changes[first + j][row]);
      if (!Number.isFinite(share)) continue;
      drift.low = Math.max(drift.low, -share);
      drift.high = Math.max(drift.high, share);
    }
  });
  return drifts;
}

export function isDrifting(drift: Drift): boolean {
  return largestDrift([drift]) > FOLLOWING;
}

export function largestDrift(drifts: readonly Drift[]): number {
  return Math.max(...drifts.map(({ low, high }) => Math.max(low, high)));
}
