// On many rows, a fit to a few thousand of them is a start so near the maximum that three Newton steps finish.
import { type Sample, SLACK_ROUNDING } from "../../families/distribution";
import { inverseRoot, solveUphill } from "../../numerics/symmetric";
import { addScaled, dot, select } from "../../numerics/vectors";
import { largestDrift, measureDrift, SETTLED } from "./drift";
import type { Estimates } from "./estimate";
import { Likelihood } from "./likelihood";
import type { InformationKind } from "./row-derivatives";
import { converge, type SearchControl, type SearchResult } from "./search";
import { startingPoints } from "./starts";

const LEAST_ROWS = 1500;
const ROWS_PER_COEFFICIENT = 60;
/** With a larger share of the rows, a pilot costs about what it saves. */
const MOST_SHARE = 1 / 4;

const MOST_STEPS = 15;
/** Decrements per unit of weight. The pilot need only come well within its own sampling error. */
const DECREMENT = { pilot: 1e-4, beforeLast: 1e-9, last: 1e-16 };
/** A smaller pivot may be the rounding of a level ridge. */
const DEFINITE = 1e-8;

/** Undefined unless both the pilot and the whole end at an ordinary maximum. The full search then decides. */
export function estimateFromPilot(
  likelihood: Likelihood,
  control: SearchControl,
  kind: InformationKind,
): Estimates | undefined {
  const { settings, distribution, definition } = likelihood.family;
  const special = settings.flag("bred") || distribution.smoothed || definition.hasRegressors;
  const pilot = special ? undefined : pilotOf(likelihood);
  if (!pilot) return undefined;
  const { own, hinted } = startingPoints(pilot);
  if (own.length === 0 || hinted.length > 0) return undefined;
  const maxit = Math.min(control.maxit - 1, MOST_STEPS);
  const rough = converge(pilot, own[0], { ...control, maxit, enough: DECREMENT.pilot });
  const near =
    rough && converge(likelihood, rough.gamma, { ...control, maxit, enough: DECREMENT.beforeLast });
  return near && finish(likelihood, near, control, kind);
}

/** Takes the last step. One pass then proves the maximum, and gives the information and the deviance there. */
function finish(
  likelihood: Likelihood,
  near: SearchResult,
  { epsilon }: SearchControl,
  kind: InformationKind,
): Estimates | undefined {
  const { coordinates, state, totalWeight } = likelihood;
  const gamma = near.gamma.slice();
  addScaled(gamma, 1, near.step);
  const etas = likelihood.predictors(gamma);
  const seen = { deviance: 0, slack: 1 };
  const { value, score, information } = likelihood.valueAndDerivatives(etas, kind, (_, weight) => {
    seen.deviance += weight * likelihood.rowDeviance();
    if (likelihood.family.distribution.edge) seen.slack = Math.min(seen.slack, state.slack());
  });
  if (value === -Infinity || seen.slack < SLACK_ROUNDING) return undefined;
  const before = near.derivatives ?? likelihood.derivatives(near.etas, "observed");
  const { solution: step, definiteness } = solveUphill(before.information, score);
  if (!(definiteness > DEFINITE && dot(step, score) <= Math.min(epsilon, DECREMENT.last) * totalWeight)) {
    return undefined;
  }
  const drifts = measureDrift(likelihood, etas, step);
  const root = inverseRoot(information)?.map((column) => coordinates.coefficients(column));
  if (!root || largestDrift(drifts) >= SETTLED) return undefined;
  // Too small to change anything else, but it gives the estimates their last digits.
  addScaled(gamma, 1, step);
  const path = [...near.path, value];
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
    deviance: seen.deviance,
  };
}

/** The likelihood of a spread of the rows, in the same coordinates. Undefined where there are too few. */
function pilotOf({ family, samples, coordinates, offsets, rowCount }: Likelihood): Likelihood | undefined {
  const count = Math.max(LEAST_ROWS, ROWS_PER_COEFFICIENT * coordinates.inverse.length);
  if (count > MOST_SHARE * rowCount) return undefined;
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
