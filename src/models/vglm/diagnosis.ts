// Says in plain words why a search did not end at an ordinary maximum, and what to do about it.
import { counted, listed } from "../../errors";
import { type Columns, largestMagnitude, norm, range } from "../../numerics/vectors";
import { spreadOfCoefficient } from "../uncertainty";
import type { Coordinates } from "./coordinates";
import { DRIFTING, FOLLOWING, isDrifting, largestDrift } from "./drift";
import { ON_EDGE } from "./edge-search";
import type { Estimates } from "./estimate";
import type { Likelihood } from "./likelihood";
import type { VglmModel } from "./model";
import type { SearchResult } from "./search";
import { ENDS, limitAt, type LinearPredictor, type Slot } from "./structure";

/** A coefficient takes part in a drift if it moves the predictor by this share of the most that any does. */
const TAKES_PART = 1e-5;
/** A standard error this many times what ordinary rows would give means that no row informs the coefficient. */
const UNINFORMED = 1e4;

/** Which coefficients a boundary affects. */
export function locateBoundary(
  result: Estimates,
  coordinates: Coordinates,
  slots: readonly Slot[],
  matrix: Columns,
): Pick<VglmModel, "drift" | "unsettled"> {
  const { root, status } = result;
  if (!root || status !== "boundary") return { drift: new Float64Array(slots.length), unsettled: [] };
  const drifting = result.drifts.map(isDrifting);
  const exposed = slots.map(({ loadings }) => loadings.some((loading, j) => loading !== 0 && drifting[j]));
  const step = coordinates.coefficients(result.step);
  const lengths = matrix.map(norm);
  const effects = slots.map(({ column }, index) =>
    exposed[index] ? Math.abs(step[index]) * lengths[column] : 0,
  );
  const threshold = TAKES_PART * largestMagnitude(effects);
  const drift = step.map((value, index) => (effects[index] > threshold ? value : 0));
  const error = (columns: Float64Array[], index: number): number =>
    norm(spreadOfCoefficient({ root: columns }, index));
  const uninformed = (index: number): boolean =>
    error(root, index) > UNINFORMED * error(coordinates.inverse, index);
  return {
    drift,
    unsettled: range(slots.length).filter(
      (index) => drift[index] !== 0 || (exposed[index] && uninformed(index)),
    ),
  };
}

interface Structure {
  predictors: readonly LinearPredictor[];
  slots: readonly Slot[];
  unsettled: readonly number[];
}

export function endingWarnings(
  result: Estimates,
  likelihood: Likelihood,
  structure: Structure,
  maxit: number,
): string[] {
  const { edge, mean, meanNeeds } = likelihood.family.distribution;
  if (result.status === "failed") {
    const jammed = edge && likelihood.countRows(result.etas, (state) => state.slack() < ON_EDGE) > 0;
    const cause = jammed ? [`The search stopped where ${edge.breach}. ${edge.advice}`] : [];
    return [failureWarning(result, structure.predictors, maxit), ...cause];
  }
  const warnings = result.status === "boundary" ? boundaryWarnings(result, structure) : [];
  if (edge && result.edgeRows > 0) {
    warnings.push(
      `On ${counted(result.edgeRows, "row")} the fit is held just short of where ${edge.breach}. ` +
        `The standard errors come from the observed information, and are approximate. ${edge.advice}`,
    );
  }
  const meanless = meanNeeds
    ? likelihood.countRows(result.etas, (state) => mean(state.parameters, state) === Infinity)
    : 0;
  if (meanless > 0) {
    warnings.push(
      `The mean does not exist on ${counted(meanless, "row")}, because it needs ${meanNeeds}. It is #N/A there: predict quantiles instead.`,
    );
  }
  return warnings;
}

function boundaryWarnings({ drifts }: SearchResult, { predictors, slots, unsettled }: Structure): string[] {
  const runs = predictors.flatMap((predictor, j) => {
    const least = largestDrift([drifts[j]]) > DRIFTING ? DRIFTING : FOLLOWING;
    const ends = ENDS.filter((end) => drifts[j][end] > least);
    if (ends.length === 0) return [];
    const limits = { low: predictor.range[0], high: predictor.range[1] };
    const where = ends.map((end) => String(limits[end]).replace("Infinity", "infinity")).join(" or ");
    const terms = slots
      .filter(({ loadings }, index) => loadings[j] !== 0 && unsettled.includes(index))
      .map(({ columnName }) => columnName);
    const reached = ends.flatMap((end) => limitAt(predictor, end) ?? []);
    return [
      {
        fact: `${predictor.name} runs to ${where}, through ${listed(terms, 500)}.`,
        limit: reached.find(({ nested }) => !nested) ?? reached.at(0),
        response: predictor.response,
        weak: !!predictor.parameter.weak,
      },
    ];
  });
  return runs.map((run) => {
    // A main parameter that runs beside a weak one is on a ridge with it, and that one's limit explains both.
    const leader = runs.find(
      (other) => other !== run && other.response === run.response && other.weak && other.limit,
    );
    const advice =
      run.limit?.advice ?? (leader ? "" : "Simplify the model, or choose another link or family.");
    return `${run.fact} ${advice}`.trim();
  });
}

function failureWarning(
  { drifts, path }: SearchResult,
  predictors: readonly LinearPredictor[],
  maxit: number,
): string {
  const pressed = predictors.filter((_, j) => j < drifts.length && largestDrift([drifts[j]]) > DRIFTING);
  const cause =
    pressed.length > 0
      ? ` ${listed(pressed.map(({ name }) => name))} had not settled, and may be pressing on the end of its range, as when rows are fitted exactly.`
      : "";
  const remedy = path.length >= maxit ? "Raise maxit, use the default links" : "Use the default links";
  return `The fit did not converge in ${counted(path.length, "iteration")}, so these numbers are not estimates.${cause} ${remedy} or simplify the model.`;
}
