// On many rows, a fit to a few thousand of them is a start so near the maximum that three Newton steps finish.
import { type Sample, SLACK_ROUNDING } from "../../../families/contract/distribution";
import { specialCasesOf } from "../../../families/special-cases/cases";
import { inverseRoot, solveUphill } from "../../../numerics/linear-algebra/symmetric";
import { addScaled, type Columns, dot, select } from "../../../numerics/vectors";
import { largestDrift, measureDrift, SETTLED } from "../boundary/divergence";
import type { Estimates } from "./search";
import { BLOCK, type Derivatives, InformationSum } from "../coordinates/information-sum";
import { Likelihood } from "../likelihood/likelihood";
import type { InformationKind } from "../../../families/evaluation/row-derivatives";
import { maximiseFrom, type SearchControl } from "./newton";
import { shortcutFor } from "./shortcuts";
import { aboveSpecialCases } from "./special-cases";
import { startingPoints } from "./starts";

const LEAST_ROWS = 1500;
const ROWS_PER_COEFFICIENT = 60;
/** With a larger share of the rows, a pilot costs about what it saves. */
const MOST_SHARE = 1 / 4;

/** The rows on which special cases are first tried, and the decrement per unit of weight at which those fits stop. */
const SCREEN = { rows: 150, rowsPerCoefficient: 10, decrement: 2e-3 };

const MOST_STEPS = 15;
/** Decrements per unit of weight. The pilot need only come well within its own sampling error. */
const DECREMENT = { pilot: 1e-4, beforeLast: 1e-9, last: 1e-16 };
/** K changes from step to step, by less than this. */
const MARGIN = 10;
/** A smaller pivot may be the rounding of a level ridge. */
const DEFINITE = 1e-8;

/** Undefined unless both the pilot and the whole end at an ordinary maximum. The full search then decides. */
export function estimateFromPilot(
  likelihood: Likelihood,
  control: SearchControl,
  kind: InformationKind,
): Estimates | undefined {
  const { settings, distribution, definition } = likelihood.family;
  const special =
    settings.flag("bred") || distribution.smoothed || definition.hasRegressors || control.traced;
  const pilot = special ? undefined : pilotOf(likelihood);
  if (!pilot) return undefined;
  const { own, hinted } = startingPoints(pilot);
  if (own.length === 0 || hinted.length > 0) return undefined;
  const maxit = Math.min(control.maxit - 1, MOST_STEPS);
  const rough = maximiseFrom(pilot, own[0], { ...control, maxit, enough: DECREMENT.pilot });
  if (rough.status !== "converged" || hidesSpecialCase(likelihood, pilot, rough.gamma, control)) {
    return undefined;
  }
  const { family, samples, coordinates, offsets } = likelihood;
  const whole = new Likelihood(
    family,
    samples,
    samples.length > 1 ? coordinates : coordinates.byDifferences(),
    offsets,
  );
  const near = approach(whole, rough.gamma, maxit);
  return near && finish(whole, near, control, kind);
}

/** Whether a special case leads higher than the hill of `gamma`: first on a few rows, and if so on the pilot's. */
function hidesSpecialCase(
  likelihood: Likelihood,
  pilot: Likelihood,
  gamma: Float64Array,
  control: SearchControl,
): boolean {
  if (specialCasesOf(likelihood.family).length === 0) return false;
  const few = spreadOf(likelihood, Math.max(SCREEN.rows, SCREEN.rowsPerCoefficient * gamma.length));
  const rough = { ...control, enough: SCREEN.decrement, maxit: Math.min(control.maxit, MOST_STEPS) };
  return [few, pilot].every((rows) => {
    const local = maximiseFrom(rows, gamma, rough);
    return aboveSpecialCases(rows, local, rough).value > local.value + SCREEN.decrement * rows.totalWeight;
  });
}

interface Approach {
  gamma: Float64Array;
  etas: Float64Array[];
  /** The observed information before the last step. */
  information: Float64Array[];
  steps: number;
}

/** Whole Newton steps, for as long as each does far better than the last. They need no values. */
function approach(likelihood: Likelihood, start: Float64Array, maxit: number): Approach | undefined {
  const gamma = start.slice();
  const etas = likelihood.predictors(gamma);
  for (let steps = 1, previous = Infinity; steps <= maxit; steps++) {
    const { score, information } = steering(likelihood, etas);
    if (![score, ...information].every((values) => values.every(Number.isFinite))) break;
    const { solution: step, definiteness } = solveUphill(information, score);
    const decrement = dot(step, score) / likelihood.totalWeight;
    if (!(definiteness > DEFINITE && decrement < previous / 4)) break;
    addScaled(gamma, 1, step);
    likelihood.predictors(gamma, etas);
    // Newton's decrements fall as d' = K·d², and the last two give K.
    const next = steps > 2 ? decrement ** 3 / previous ** 2 : Infinity;
    if (decrement < DECREMENT.beforeLast || MARGIN * next < DECREMENT.last) {
      return { gamma, etas, information, steps };
    }
    previous = decrement;
  }
  return undefined;
}

function steering(likelihood: Likelihood, etas: Columns): Derivatives {
  const { family, samples, coordinates, rowCount } = likelihood;
  const shortcut = samples.length === 1 ? shortcutFor(family, samples[0]) : undefined;
  if (!shortcut) return likelihood.derivatives(etas, "observed");
  const sums = new InformationSum(coordinates, etas.length);
  for (let from = 0; from < rowCount; from += BLOCK) {
    const to = Math.min(from + BLOCK, rowCount);
    shortcut(etas, samples[0], { from, to, scores: sums.scores, curvatures: sums.curvatures });
    sums.addBlock(0, from, to);
  }
  return sums.total();
}

/** One pass proves the maximum, and gives the value, the information and the deviance there. */
function finish(
  likelihood: Likelihood,
  near: Approach,
  { epsilon }: SearchControl,
  kind: InformationKind,
): Estimates | undefined {
  const { coordinates, totalWeight } = likelihood;
  const { gamma, etas } = near;
  const { value, derivatives, deviance, slack } = likelihood.survey(etas, kind, "everything");
  if (value === -Infinity || slack < SLACK_ROUNDING) return undefined;
  const { score, information } = derivatives;
  const { solution: step } = solveUphill(near.information, score);
  if (!(dot(step, score) <= Math.min(epsilon, DECREMENT.last) * totalWeight)) {
    return undefined;
  }
  const drifts = measureDrift(likelihood, etas, step);
  const root = inverseRoot(information)?.map((column) => coordinates.coefficients(column));
  if (!root || largestDrift(drifts) >= SETTLED) return undefined;
  // Too small to change anything else, but it gives the estimates their last digits.
  addScaled(gamma, 1, step);
  // Only the last value is known, which is why a trace takes the full search.
  const path = new Array<number>(near.steps + 1).fill(NaN).fill(value, near.steps);
  return {
    gamma,
    etas,
    value,
    status: "converged",
    step,
    drifts,
    path,
    root,
    edgeRows: 0,
    deviance,
  };
}

/** Undefined where there are too few rows. */
function pilotOf(likelihood: Likelihood): Likelihood | undefined {
  const count = Math.max(LEAST_ROWS, ROWS_PER_COEFFICIENT * likelihood.coordinates.inverse.length);
  return count > MOST_SHARE * likelihood.rowCount ? undefined : spreadOf(likelihood, count);
}

/** The likelihood of a spread of the rows, in the same coordinates. */
function spreadOf(
  { family, samples, coordinates, offsets, rowCount }: Likelihood,
  count: number,
): Likelihood {
  const rows = new Int32Array(count);
  // One row from each stretch, at an irregular place, so as not to fall in step with a pattern in the data.
  for (let i = 0; i < count; i++) rows[i] = ((i + ((i * 0.6180339887498949) % 1)) * rowCount) / count;
  const pick = (column: Float64Array): Float64Array => select(column, rows);
  const fewer = samples.map((sample): Sample => ({
    ...sample,
    columns: sample.columns.map(pick),
    weights: pick(sample.weights),
    trials: sample.trials && pick(sample.trials),
    regressors: sample.regressors?.map(pick),
  }));
  return new Likelihood(family, fewer, coordinates.onRows(rows), offsets.map(pick));
}
