// A mixture's likelihood has several maxima. It is unbounded where a component narrows on to a few rows, and two
// components of one family can exchange their numbers without changing it.
import { counted } from "../../../errors";
import { range } from "../../../numerics/vectors";
import type { Likelihood } from "../likelihood/likelihood";
import type { Objective } from "../likelihood/objective";
import { newton, type SearchControl, type SearchResult } from "./newton";

/** A trial ends after these steps, or at this decrement per unit of weight. */
const TRIAL = { steps: 20, decrement: 1e-6 };
/** A component is thin if it has fewer rows than this, or than the model has coefficients. */
const FEW_ROWS = 5;
/**
 * A component is a spike if it is `narrow` beside the other and has under `rows` times those few rows, or if it is a
 * `point` beside it. Chance alone makes spikes that gain a little, so one must beat other maxima by `handicap`.
 */
const SPIKE = { narrow: 0.1, rows: 3, point: 1e-6, handicap: 10 };
/** The widths are judged on about this many rows. */
const ROWS_JUDGED = 50;
/** Maxima that differ by less than this share are equally high. */
const SAME_HEIGHT = 1e-8;

interface ComponentFit {
  number: number;
  rows: number;
  isThin: boolean;
  isSpike: boolean;
}

/** The components of each response in turn. */
function componentsAt(likelihood: Likelihood, { etas }: SearchResult): ComponentFit[] {
  const { state, samples, rowCount, coordinates, family } = likelihood;
  const { mixing, support } = family.distribution;
  const totals = samples.map(() => [0, 1].map(() => ({ rows: 0, width: 0 })));
  const step = Math.ceil(rowCount / ROWS_JUDGED);
  likelihood.forEachRow(etas, (row, weight, first) =>
    totals[first / state.parameters.length].forEach((total, k) => {
      total.rows += weight * (mixing?.share(k, state.parameters, state) ?? NaN);
      if (!support.discrete && row % step === 0) {
        total.width += mixing?.width(k, state.parameters, state) ?? NaN;
      }
    }),
  );
  // Weights that add up to less than the rows are no frequencies.
  const perWeight = Math.max(1, (rowCount * samples.length) / likelihood.totalWeight);
  return totals.flatMap((pair) =>
    pair.map(({ rows, width }, k) => {
      const [count, few] = [rows * perWeight, Math.max(FEW_ROWS, coordinates.size / samples.length)];
      const isSpike = width < (count < SPIKE.rows * few ? SPIKE.narrow : SPIKE.point) * pair[1 - k].width;
      return { number: k + 1, rows: count, isThin: count < few, isSpike };
    }),
  );
}

function hasSpike({ likelihood }: Objective, result: SearchResult): boolean {
  return componentsAt(likelihood, result).some(({ isSpike }) => isSpike);
}

/** The height by which maxima are ranked. A search that failed comes last. */
function meritOf(objective: Objective, result: SearchResult): number {
  if (result.status === "failed") return -Infinity;
  return result.value - (hasSpike(objective, result) ? SPIKE.handicap : 0);
}

/** Takes a few steps from every start, and follows the most promising to their ends. */
export function maximiseMixture(
  objective: Objective,
  starts: readonly Float64Array[],
  control: SearchControl,
): SearchResult {
  if (starts.length === 1) return inOrder(objective, newton(objective, starts[0], control), control, false);
  const brief = { ...control, maxit: Math.min(control.maxit, TRIAL.steps), enough: TRIAL.decrement };
  const trials = starts
    .map((start) => newton(objective, start, brief))
    .sort((a, b) => b.value - a.value)
    .filter(
      ({ value }, k, all) =>
        k === 0 || all[k - 1].value - value > TRIAL.decrement * objective.likelihood.totalWeight,
    );
  const spikes = trials.filter((trial) => hasSpike(objective, trial));
  const best = [...trials.filter((trial) => !spikes.includes(trial)).slice(0, 3), ...spikes.slice(0, 1)]
    .map((trial) => newton(objective, trial.gamma, control))
    .reduce((a, b) => (meritOf(objective, b) > meritOf(objective, a) ? b : a));
  return inOrder(objective, best, control, true);
}

/**
 * Gives the first component the lower first parameter, where that is the same fit. If the components have different
 * formulas it is another fit, which is kept if it is higher and the search is a `thorough` one.
 */
function inOrder(
  objective: Objective,
  found: SearchResult,
  control: SearchControl,
  thorough: boolean,
): SearchResult {
  const { likelihood } = objective;
  const { state, samples, family } = likelihood;
  const exchange = family.distribution.mixing?.exchange;
  if (!exchange || found.status === "failed") return found;
  const size = state.parameters.length;
  return range(samples.length).reduce((best, response) => {
    const first = response * size;
    const targets = best.etas.map((eta, j) => (best.etas[first + exchange[j - first]] ?? eta).slice());
    let gap = 0;
    likelihood.forEachRow(best.etas, (row, weight, at) => {
      if (at !== first) return;
      targets[first][row] = family.links[0].apply(state.complements[0]);
      gap += weight * (state.parameters[exchange[1]] - state.parameters[1]);
    });
    if (gap >= 0 && !thorough) return best;
    const other = newton(objective, likelihood.nearest(targets), control);
    const gain = (meritOf(objective, other) - meritOf(objective, best)) / Math.abs(best.value);
    const isBetter = Math.abs(gain) < SAME_HEIGHT ? gap < 0 : thorough && gain > 0;
    return isBetter ? { ...other, path: [...best.path, ...other.path] } : best;
  }, found);
}

export function collapseWarnings(likelihood: Likelihood, result: SearchResult): string[] {
  if (!likelihood.family.distribution.mixing) return [];
  return componentsAt(likelihood, result).flatMap(({ number, rows, isThin, isSpike }) =>
    isSpike || (isThin && result.status === "converged")
      ? [
          `Component ${number} has collapsed on to about ${counted(Math.round(rows) || 1, "row")}${isSpike && rows > 1.5 ? " of nearly equal value" : ""}, so its estimates and errors cannot be trusted. Look for outliers or repeated values, or fit one family.`,
        ]
      : [],
  );
}
