// Tells a maximum from a boundary. Near a maximum, Newton steps shrink to nothing. Towards a boundary the
// likelihood flattens, yet each step still closes a fixed share of the distance to the end of the range.
import type { Family } from "../../../families/call/family";
import type { Columns } from "../../../numerics/vectors";
import type { Likelihood } from "../likelihood/likelihood";

/** For one linear predictor, the largest share of its distance from an end that a step changes on any row. */
export interface Drift {
  /** Towards the lower end of the parameter's range. */
  low: number;
  /** The drift towards the upper end. */
  high: number;
}

/** After a step with this little drift, the error is of the order of its square. */
export const SETTLED = 1e-5;
/** A drift above this persists only on a boundary. */
export const DRIFTING = 0.1;
/** Once there is a boundary, a drift above this goes along with it: on a ridge, one parameter may move slowly. */
export const FOLLOWING = 2e-3;

export function measureDrift(likelihood: Likelihood, etas: Columns, step: Float64Array): Drift[] {
  const { state } = likelihood;
  const size = state.parameters.length;
  const bound = likelihood.coordinates.changeBound(step);
  if (bound < SETTLED && boundsShares(likelihood.family)) {
    return etas.map(() => ({ low: bound, high: bound }));
  }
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

/**
 * Whether a share is at most the change in the linear predictor, as it is under a log or logit link onto the whole
 * range.
 */
function boundsShares({ links, ranges, distribution }: Family): boolean {
  return distribution.parameters.every(({ boundary }, j) => {
    const { name, image } = links[j];
    const whole = ranges[j][0] === image[0] && ranges[j][1] === image[1];
    return (
      ["loglink", "logitlink", "multilogitlink"].includes(name) &&
      whole &&
      !boundary?.decay &&
      !boundary?.stride
    );
  });
}

export function isDrifting(drift: Drift): boolean {
  return largestDrift([drift]) > FOLLOWING;
}

export function largestDrift(drifts: readonly Drift[]): number {
  return Math.max(...drifts.map(({ low, high }) => Math.max(low, high)));
}
