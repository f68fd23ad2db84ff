// A family's maximum is at least that of each of its special cases and limits. Each is fitted in the model's own
// coordinates, and the search goes on from any that is higher than the result so far.
import { SpillfitError } from "../../../errors";
import { specialCasesOf } from "../../../families/special-cases/cases";
import { embed, type Embedded } from "../../../families/special-cases/embedded";
import { addScaled, type Columns, range } from "../../../numerics/vectors";
import { measureDrift } from "../boundary/divergence";
import { Likelihood } from "../likelihood/likelihood";
import { maximiseFrom, type SearchControl, type SearchResult } from "./newton";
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

interface Point {
  gamma: Float64Array;
  etas: Float64Array[];
  value: number;
}

/** `found`, unless a special case leads higher. Those in `fitted` have been tried already. */
export function aboveSpecialCases(
  likelihood: Likelihood,
  found: SearchResult,
  control: SearchControl,
  fitted: Set<string> = new Set(),
): SearchResult {
  const { family, samples, coordinates, offsets } = likelihood;
  const brief = { ...control, stepsize: 1, maxit: Math.min(control.maxit, MOST_STEPS) };
  let best = found;
  for (const special of specialCasesOf(family)) {
    if (fitted.has(special.family)) continue;
    try {
      const embedded = embed(family, special);
      if (!embedded) continue;
      fitted.add(special.family);
      const simpler = new Likelihood(embedded.family, samples, coordinates, offsets);
      const [start] = startingPoints(simpler).own;
      if (!start) continue;
      const reached = aboveSpecialCases(simpler, maximiseFrom(simpler, start, brief), brief, fitted);
      best = continued(likelihood, best, { embedded, simpler, reached }, control);
    } catch (error) {
      // The simpler family may refuse data or a wrapper that the larger one accepts.
      if (!(error instanceof SpillfitError)) throw error;
    }
  }
  return best;
}

interface Fitted {
  embedded: Embedded;
  simpler: Likelihood;
  reached: SearchResult;
}

function continued(
  likelihood: Likelihood,
  best: SearchResult,
  special: Fitted,
  control: SearchControl,
): SearchResult {
  const { embedded, reached } = special;
  const slight = SLIGHT * likelihood.totalWeight;
  // A search that failed on its way to a limit may have come as high as the limit itself.
  const toBeat = best.value + (best.status === "failed" ? -slight : slight);
  if (!(reached.value > toBeat)) return best;

  let [far, start] = [APPROACH[0], lifted(likelihood, special, APPROACH[0])];
  for (const further of embedded.isLimit ? APPROACH.slice(1) : []) {
    if (start.value > reached.value - slight / 1000) break;
    const point = lifted(likelihood, special, further);
    if (point.value > start.value) [far, start] = [further, point];
  }
  if (start.value === -Infinity) return best;

  // The likelihood rises all the way to the limit, along a ridge that may be too curved for Newton's method.
  const rising = embedded.isLimit && reached.status !== "failed" && start.value < reached.value + slight;
  const maxit = rising ? Math.min(control.maxit, MOST_STEPS) : control.maxit;
  const result = maximiseFrom(likelihood, start.gamma, { ...control, stepsize: 1, maxit });
  const arrived = rising && start.value > reached.value - NEAR * likelihood.totalWeight;
  if (arrived && result.value < reached.value + slight) {
    const step = towardsLimit(likelihood, special, far);
    const drifts = measureDrift(likelihood, start.etas, step);
    return { ...start, status: "boundary", step, drifts, path: [...reached.path, start.value] };
  }
  return result.value > toBeat ? result : best;
}

/** The tangent step that would multiply `far` by e, and take the special case on towards any boundary of its own. */
function towardsLimit(likelihood: Likelihood, special: Fitted, far: number): Float64Array {
  const { simpler, reached } = special;
  const [behind, ahead] = [-NUDGE, NUDGE].map((share) => {
    const gamma = reached.gamma.slice();
    if (reached.status === "boundary") addScaled(gamma, share, reached.step);
    const moved = { ...special, reached: { ...reached, etas: simpler.predictors(gamma) } };
    return lifted(likelihood, moved, far * Math.exp(share)).gamma;
  });
  return ahead.map((value, k) => (value - behind[k]) / (2 * NUDGE));
}

/** The point of the larger family that is nearest to the fitted special case. */
function lifted(likelihood: Likelihood, { embedded, simpler, reached }: Fitted, far: number): Point {
  const { state } = simpler;
  const size = state.parameters.length;
  const targets: Columns = reached.etas.map((eta) => new Float64Array(eta.length));
  for (let first = 0; first < targets.length; first += size) {
    for (let row = 0; row < likelihood.rowCount; row++) {
      for (let j = 0; j < size; j++) state.setWithin(j, reached.etas[first + j][row]);
      embedded.lift(state.parameters, far).forEach((eta, j) => (targets[first + j][row] = eta));
    }
  }
  likelihood.offsets.forEach((offset, j) => addScaled(targets[j], -1, offset));
  const gamma = likelihood.coordinates.project(targets);
  const etas = likelihood.predictors(gamma);
  return { gamma, etas, value: likelihood.value(etas) };
}
