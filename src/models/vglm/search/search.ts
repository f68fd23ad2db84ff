// Chooses how to reach the maximum. The quick ways are tried first, and the full search decides whatever they cannot.
import { listed, refuse } from "../../../errors";
import { SLACK_ROUNDING } from "../../../families/contract/distribution";
import type { InformationKind } from "../../../families/evaluation/row-derivatives";
import type { BorderedInverse } from "../../../numerics/sparse/bordered/inverse";
import { facingOutwards } from "../boundary/outward-step";
import type { Objective } from "../likelihood/objective";
import type { Estimator } from "../model";
import { maximiseOnEdge } from "./barrier";
import { reduceBias } from "./firth";
import { newton, NEWTON_STEPS, type SearchControl, type SearchResult } from "./newton";
import { screeningSearch } from "./screening";
import { highest, maximise } from "./several-starts";
import { maximiseAtCorner } from "./smoothed-density";
import { aboveSpecialCases } from "./special-cases";
import { startingPoints } from "./starts";
import { MOST_STEPS, subsampleStart } from "./subsample-start";

export interface SearchOptions {
  control: SearchControl;
  /** Starts to try besides the family's own. Only the highest is used. */
  near(): Float64Array[];
  /** Where a Newton step has all but reached the maximum, and its inverse information. It is tried before any start. */
  close?: { gamma: Float64Array; inverse: BorderedInverse };
  /** Searches from the family's own starts even if the one that is near leads to a maximum. */
  thorough?: boolean;
  /** On many rows, throws `SearchStopped` unless a few steps reach a maximum. */
  screening?: boolean;
  estimator?: Estimator;
  /** The value after every step is wanted. */
  traced?: boolean;
  /** The information that will be needed at the maximum. */
  information?: InformationKind;
}

export interface Found {
  result: SearchResult;
  /** A barrier kept the search off an edge. */
  barred: boolean;
  /** The first start, which is well inside the parameters' range. */
  start: Float64Array;
  /** The screening search found it, so the observed information is at hand, and will do. */
  screened?: boolean;
}

export function search(objective: Objective, options: SearchOptions): Found {
  const { coordinates } = objective.likelihood;
  if (coordinates.size === 0) return withNothingToEstimate(objective);
  const { close, thorough } = options;
  const finished =
    close &&
    !thorough &&
    allowsQuickSearch(objective, options) &&
    wholeSteps(objective, close.gamma, options, close.inverse);
  if (finished) return finished;
  const near = options
    .near()

    .map((gamma) => objective.at(gamma))
    .filter(({ value }) => value > -Infinity)
    .sort((a, b) => b.value - a.value)
    .slice(0, 1)
    .map(({ gamma }) => gamma);
  const quick = allowsQuickSearch(objective, options) ? quickSearch(objective, near, options) : undefined;
  return quick ?? fullSearch(objective, near, options);
}

function withNothingToEstimate(objective: Objective): Found {
  const none = new Float64Array();
  const point = objective.at(none);
  const status = point.value > -Infinity ? "converged" : "failed";
  return { result: { ...point, status, step: none, drifts: [], path: [] }, barred: false, start: none };
}

function allowsQuickSearch({ likelihood }: Objective, { estimator, traced }: SearchOptions): boolean {
  return estimator !== "firth" && !likelihood.family.distribution.numerics?.smoothed && !traced;
}

/** From a start that is near, or from the fit to a subsample. Undefined unless it ends at an ordinary maximum. */
function quickSearch(
  objective: Objective,
  near: readonly Float64Array[],
  options: SearchOptions,
): Found | undefined {
  const { control, thorough } = options;
  const screened = options.screening && screeningSearch(objective, control);
  if (screened) return { result: screened, barred: false, start: screened.gamma, screened: true };
  if (near.length > 0) return thorough ? undefined : ordinary(maximise(objective, near, control), near[0]);
  const start = subsampleStart(objective, control);
  return start && wholeSteps(objective, start, options);
}

function wholeSteps(
  objective: Objective,
  start: Float64Array,
  { control, information = "observed" }: SearchOptions,
  arrival?: BorderedInverse,
): Found | undefined {
  const brief = { ...control, maxit: Math.min(control.maxit, MOST_STEPS) };
  return ordinary(
    newton(objective, start, brief, { ...NEWTON_STEPS, wholeSteps: information, arrival }),
    start,
  );
}

function ordinary(result: SearchResult, start: Float64Array): Found | undefined {
  const isOrdinary = result.status === "converged" && result.slack >= SLACK_ROUNDING;
  return isOrdinary ? { result, barred: false, start } : undefined;
}

function fullSearch(
  objective: Objective,
  near: readonly Float64Array[],
  { control, estimator, screening, information }: SearchOptions,
): Found {
  const { likelihood } = objective;
  const { own, hinted } = startingPoints(likelihood);
  const given = [...hinted, ...near];
  const starts = [...given, ...own];
  if (starts.length === 0) {
    const names = likelihood.family.distribution.parameters.map(({ name }) => name);
    refuse(
      `No starting values keep ${listed(names)} within range on every row. Use the default links, keep the intercept, and check the offset.`,
    );
  }
  const [start] = starts;
  if (estimator === "firth") return { result: reduceBias(objective, starts, control), barred: false, start };

  /** A search that failed may only have jammed against an edge. */
  const mended = (result: SearchResult): Found => {
    const onEdge =
      result.status === "failed" ? maximiseOnEdge(objective, result, starts, control) : undefined;
    return { result: onEdge ?? result, barred: !!onEdge, start };
  };
  const first = mended(
    maximiseAtCorner(objective, starts, control, screening) ??
      highest(
        [given, own].flatMap((group) =>
          group.length > 0 ? [maximise(objective, group, control, information)] : [],
        ),
      ),
  );
  const higher = aboveSpecialCases(objective, first.result, control);
  const found = higher === first.result ? first : mended(higher);
  return { ...found, result: facingOutwards(found.result, likelihood, start) };
}
