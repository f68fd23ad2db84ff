// The direction in which a fit on a boundary runs, where rounding has turned its last step round.
import type { Likelihood } from "../likelihood/likelihood";
import type { SearchResult } from "../search/newton";
import { isDrifting, measureDrift } from "./divergence";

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
