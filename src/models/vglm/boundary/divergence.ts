// Tells a maximum from a boundary. Near a maximum, Newton steps shrink to nothing. Towards a boundary the
// likelihood flattens, yet each step still closes a fixed share of the distance to the end of the range.
import type { Family } from "../../../families/call/read-family";
import type { Columns } from "../../../numerics/vectors";
import type { Likelihood } from "../likelihood/likelihood";
import type { SearchResult } from "../search/newton";

/** For one linear predictor, the largest share of its distance from an end that a step changes on any row. */
export interface Drift {
  /** Towards the lower end of the parameter's range. */
  low: number;
  /** Towards the upper end. */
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

/** Under a log or logit link onto the whole range, a share is at most the change in the linear predictor. */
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

/** A linear predictor that has come this far from its start has little but rounding left to steer it. */
const FAR = 25;

/** Turns the last step round in any linear predictor where it points back from far out. */
export function facingOutwards(
  result: SearchResult,
  likelihood: Likelihood,
  start: Float64Array,
): SearchResult {
  if (result.status !== "boundary") return result;
  const { coordinates, family } = likelihood;
  const journeys = coordinates.predictors(result.gamma.map((value, k) => value - start[k]));
  const changes = coordinates.predictors(result.step);
  const backwards = changes.map(
    (change, j) =>
      family.distribution.parameters[j % family.links.length].uncertainty === "weak" &&
      isDrifting(result.drifts[j]) &&
      journeys[j].every((journey, row) => Math.abs(journey) > FAR && journey * change[row] < 0),
  );
  if (!backwards.includes(true)) return result;
  const step = coordinates.project(
    changes.map((change, j) => (backwards[j] ? change.map((value) => -value) : change)),
  );
  return { ...result, step, drifts: measureDrift(likelihood, result.etas, step) };
}

export function isDrifting(drift: Drift): boolean {
  return largestDrift([drift]) > FOLLOWING;
}

export function largestDrift(drifts: readonly Drift[]): number {
  return Math.max(...drifts.map(({ low, high }) => Math.max(low, high)));
}
