// A brief search, for when many families are tried on many rows. The family and its special cases are first fitted
// roughly to a few rows. The highest of them is the start on all the rows, where only a few steps are allowed.
import { SLACK_ROUNDING } from "../../../families/contract/distribution";
import type { Support } from "../../../families/contract/support";
import { dot, norm, scatteredRows } from "../../../numerics/vectors";
import type { Objective } from "../likelihood/objective";
import { along } from "./line-search";
import { newton, type SearchControl, type SearchResult } from "./newton";
import { aboveSpecialCases } from "./special-cases";
import { startingPoints } from "./starts";

/** The rows of the first fit, and the decrement per unit of weight and the steps at which it stops. */
const PILOT = { leastRows: 300, rowsPerCoefficient: 25, mostShare: 1 / 3, decrement: 1e-3, steps: 25 };
/** From the pilot's estimates an ordinary maximum takes about three steps. */
const MOST_STEPS = 6;
/** A search gets as many steps again if its last gained less than this share of the one before, as near a maximum. */
const CLOSING = 0.2;
/**
 * Only the log-likelihood is wanted. A step below this decrement is the last, if it gains what a quadratic foresees
 * to within this share. About a millionth is then left to gain. A step that is `foreseeable` is so short that the
 * quadratic's own error is less than that, so its gain is added without another pass over the rows.
 */
const LAST_STEP = { decrement: 0.05, share: 0.005, foreseeable: 5e-4 };

/** The most that such a step may change a typical linear predictor. */
const SHORT_STEP = 5e-3;

/** The search was still climbing when its steps ran out, as it is on the way to a limit of the family. */
export class SearchStopped extends Error {
  readonly logLikelihood: number;
  /** What the last step added to the log-likelihood. */
  readonly lastGain: number;
  readonly parameterCount: number;
  readonly support: Support;

  constructor({ likelihood }: Objective, { path, logLikelihood }: SearchResult) {
    super("The search was stopped before it settled.");
    this.logLikelihood = logLikelihood;
    this.lastGain = logLikelihood - path[path.length - 2];
    this.parameterCount = likelihood.coordinates.size;
    this.support = likelihood.family.distribution.support;
  }
}

/** Gives an ordinary maximum, or throws `SearchStopped`. Undefined where the full search has to decide. */
export function screeningSearch(objective: Objective, control: SearchControl): SearchResult | undefined {
  const { likelihood } = objective;
  const { rowCount, coordinates } = likelihood;
  const count = Math.max(PILOT.leastRows, PILOT.rowsPerCoefficient * coordinates.size);
  if (count > PILOT.mostShare * rowCount) return undefined;
  const pilot = pilotMaximum(objective.onRows(scatteredRows(rowCount, count)), control);
  const from = (start?: Float64Array): SearchResult | undefined => start && climb(objective, start, control);
  let result = from(pilot);
  // The pilot's estimates can make one of the other rows impossible.
  if (!result || result.value === -Infinity) result = from(startingPoints(likelihood).own[0]);
  if (result && isClosing(result)) result = from(result.gamma);
  if (!result || result.slack < SLACK_ROUNDING) return undefined;
  if (result.status === "converged") return result;
  if (result.path.length < MOST_STEPS) return undefined;
  throw new SearchStopped(objective, result);
}

/** Newton's method, with a last step that finds no derivatives. The result keeps those from before that step. */
function climb(objective: Objective, start: Float64Array, control: SearchControl): SearchResult {
  const brief = { ...control, maxit: MOST_STEPS };
  const enough = LAST_STEP.decrement / objective.likelihood.totalWeight;
  const near = newton(objective, start, { ...brief, enough });
  if (near.status !== "converged") return near;
  const foreseen = near.derivatives ? dot(near.step, near.derivatives.score) / 2 : NaN;
  if (foreseen < LAST_STEP.foreseeable && isForeseeable(objective, near)) {
    return { ...near, value: near.value + foreseen, logLikelihood: near.logLikelihood + foreseen };
  }
  const { gamma, etas, value, logLikelihood, slack } = objective.at(along(near.gamma, 1, near.step));

  const ended = Math.abs(value - near.value - foreseen) <= LAST_STEP.share * foreseen;
  return ended ? { ...near, gamma, etas, value, logLikelihood, slack } : newton(objective, near.gamma, brief);
}

/** On the way to a limit a step gains little too, but it moves the linear predictors far. */
function isForeseeable({ likelihood }: Objective, { step }: SearchResult): boolean {
  const { coordinates, rowCount } = likelihood;
  const isShort = (change: Float64Array): boolean => norm(change) < SHORT_STEP * Math.sqrt(rowCount);
  return coordinates.changeBound(step) < SHORT_STEP || coordinates.predictors(step).every(isShort);
}

function isClosing({ status, path }: SearchResult): boolean {
  const [first, second, last] = path.slice(MOST_STEPS - 3);
  return status === "failed" && last - second < CLOSING * (second - first);
}

function pilotMaximum(pilot: Objective, control: SearchControl): Float64Array | undefined {
  const [start] = startingPoints(pilot.likelihood).own;
  if (!start) return undefined;
  const rough = { ...control, maxit: PILOT.steps, enough: PILOT.decrement };
  const { status, gamma } = aboveSpecialCases(pilot, newton(pilot, start, rough), rough);
  return status === "converged" ? gamma : undefined;
}
