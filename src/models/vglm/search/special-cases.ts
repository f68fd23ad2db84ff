// A family's maximum is at least that of each of its special cases and limits. Each is fitted in the model's own
// coordinates, and the search goes on from any that is higher than the result so far.
import { SpillfitError } from "../../../errors";
import { specialCasesOf } from "../../../families/special-cases/cases";
import { embed, type Embedded } from "../../../families/special-cases/embedded";
import { addScaled, type Columns, range } from "../../../numerics/vectors";
import { measureDrift } from "../boundary/divergence";
import type { Objective, Point } from "../likelihood/objective";
import { newton, type SearchControl, type SearchResult } from "./newton";
import { startingPoints } from "./starts";

/** Per unit of weight, a smaller difference is within the accuracy of a search that ends on a boundary. */
const SLIGHT = 1e-7;
/** Per unit of weight, a point that is this near to a limit's likelihood can stand for the limit. */
const NEAR = 1e-4;
/** The most steps in fitting a special case, or in trying to leave a limit. */
const MOST_STEPS = 50;
/** The share of a step that gives a tangent by central differences. */
const NUDGE = 1e-4;
/** The ever larger numbers that stand for infinity on the way to a limit. */
const APPROACH = range(23).map((k) => 10 ** (1 + k / 2));

/** `found`, unless a special case leads higher. Those in `fitted` have been tried already. */
export function aboveSpecialCases(
  objective: Objective,
  found: SearchResult,
  control: SearchControl,
  fitted: Set<string> = new Set(),
): SearchResult {
  const { family } = objective.likelihood;
  const brief = { ...control, stepsize: 1, maxit: Math.min(control.maxit, MOST_STEPS) };
  let best = found;
  for (const special of specialCasesOf(family)) {
    if (fitted.has(special.family)) continue;
    try {
      const embedded = embed(family, special);
      if (!embedded) continue;
      fitted.add(special.family);
      const simpler = objective.withFamily(embedded.family);
      const [start] = startingPoints(simpler.likelihood).own;
      if (!start) continue;
      const reached = aboveSpecialCases(simpler, newton(simpler, start, brief), brief, fitted);
      best = continued(objective, best, { embedded, simpler, reached }, control);
    } catch (error) {
      // The simpler family may refuse data or a wrapper that the larger one accepts.
      if (!(error instanceof SpillfitError)) throw error;
    }
  }
  return best;
}

interface Fitted {
  embedded: Embedded;
  simpler: Objective;
  reached: SearchResult;
}

function continued(
  objective: Objective,
  best: SearchResult,
  special: Fitted,
  control: SearchControl,
): SearchResult {
  const { likelihood } = objective;
  const { embedded, reached } = special;
  const slight = SLIGHT * likelihood.totalWeight;
  // A search that failed on its way to a limit may have come as high as the limit itself.
  const toBeat = best.value + (best.status === "failed" ? -slight : slight);
  if (!(reached.value > toBeat)) return best;

  let [far, start] = [APPROACH[0], lifted(objective, special, APPROACH[0])];
  for (const further of embedded.isLimit ? APPROACH.slice(1) : []) {
    if (start.value > reached.value - slight / 1000) break;
    const point = lifted(objective, special, further);
    if (point.value > start.value) [far, start] = [further, point];
  }
  if (start.value === -Infinity) return best;

  // The likelihood rises all the way to the limit, along a ridge that may be too curved for Newton's method.
  const rising = embedded.isLimit && reached.status !== "failed" && start.value < reached.value + slight;
  const maxit = rising ? Math.min(control.maxit, MOST_STEPS) : control.maxit;
  const result = newton(objective, start.gamma, { ...control, stepsize: 1, maxit });
  const arrived = rising && start.value > reached.value - NEAR * likelihood.totalWeight;
  if (arrived && result.value < reached.value + slight) {
    const step = towardsLimit(objective, special, far);
    const drifts = measureDrift(likelihood, start.etas, step);
    return { ...start, status: "boundary", step, drifts, path: [...reached.path, start.logLikelihood] };
  }
  return result.value > toBeat ? result : best;
}

/** The tangent step that would multiply `far` by e, and take the special case on towards any boundary of its own. */
function towardsLimit(objective: Objective, special: Fitted, far: number): Float64Array {
  const { simpler, reached } = special;
  const [behind, ahead] = [-NUDGE, NUDGE].map((share) => {
    const gamma = reached.gamma.slice();
    if (reached.status === "boundary") addScaled(gamma, share, reached.step);
    const moved = { ...special, reached: { ...reached, etas: simpler.likelihood.predictors(gamma) } };
    return lifted(objective, moved, far * Math.exp(share)).gamma;
  });
  return ahead.map((value, k) => (value - behind[k]) / (2 * NUDGE));
}

/** The point of the larger family that is nearest to the fitted special case. */
function lifted(objective: Objective, { embedded, simpler, reached }: Fitted, far: number): Point {
  const { state, rowCount } = simpler.likelihood;
  const size = state.parameters.length;
  const targets: Columns = reached.etas.map((eta) => new Float64Array(eta.length));
  for (let first = 0; first < targets.length; first += size) {
    for (let row = 0; row < rowCount; row++) {
      for (let j = 0; j < size; j++) state.setWithin(j, reached.etas[first + j][row]);
      embedded.lift(state.parameters, far).forEach((eta, j) => (targets[first + j][row] = eta));
    }
  }
  return objective.at(objective.likelihood.nearest(targets));
}
