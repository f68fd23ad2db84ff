// Says in plain words why a search did not end at an ordinary maximum, and what to do about it.
import { counted, listed } from "../../../errors";
import type { Censoring } from "../../../families/response/censored-samples";
import type { Limit } from "../../../families/contract/distribution";
import { type Columns, largestMagnitude, norm, range } from "../../../numerics/vectors";
import { errorVectorOfCoefficient } from "../../uncertainty";
import type { Coordinates } from "../coordinates/coordinates";
import { DRIFTING, FOLLOWING, isDrifting, largestDrift } from "./divergence";
import { ON_EDGE } from "../search/barrier";
import type { Estimates } from "../search/search";
import type { Likelihood } from "../likelihood/likelihood";
import type { VglmModel } from "../model";
import type { SearchResult } from "../search/newton";
import {
  ENDS,
  limitAt,
  type LinearPredictor,
  type VglmCoefficient,
} from "../specification/linear-predictors";

/** A coefficient takes part in a drift if it moves the predictor by this share of the most that any does. */
const TAKES_PART = 1e-5;
/** A standard error this many times what ordinary rows would give means that no row informs the coefficient. */
const UNINFORMED = 1e4;
/** A standard error that an edge shrinks to this share belongs to a coefficient that the edge fixes. */
const PINNED = 1e-2;

/** The logarithm of an exposure is seldom above this. */
const LARGE_OFFSET = 30;

/** Which coefficients a boundary affects. */
export function locateBoundary(
  result: Estimates,
  coordinates: Coordinates,
  coefficientList: readonly VglmCoefficient[],
  matrix: Columns,
  predictors: readonly LinearPredictor[],
): Pick<VglmModel, "drift" | "unsettled"> {
  const { root, freeRoot, status } = result;
  if (!root || status !== "boundary")
    return { drift: new Float64Array(coefficientList.length), unsettled: [] };
  const drifting = result.drifts.map(isDrifting);
  // A step that has units, as under the identity and power links, is counted by its drift instead.
  const scales = coordinates.predictors(result.step).map((change, j) => {
    if (!drifting[j]) return 0;
    const plain = isUnitless(predictors[j]) && !predictors[j].parameter.stride;
    return plain ? 1 : largestDrift([result.drifts[j]]) / largestMagnitude(change);
  });
  const step = coordinates.coefficients(result.step);
  const lengths = matrix.map(norm);
  const effects = coefficientList.map(
    ({ column, constraintColumn }, index) =>
      Math.abs(step[index]) *
      lengths[column] *
      Math.max(...scales.map((scale, j) => (constraintColumn[j] ? scale : 0))),
  );
  const threshold = TAKES_PART * largestMagnitude(effects);
  const drift = step.map((value, index) => (effects[index] > threshold ? value : 0));
  const error = (columns: Float64Array[], index: number): number =>
    norm(errorVectorOfCoefficient({ root: columns }, index));
  // Under the identity and power links, a large error may be only a matter of units.
  const unitless = predictors.map((predictor, j) => drifting[j] || isUnitless(predictor));
  const uninformed = (index: number): boolean =>
    coefficientList[index].constraintColumn.some((multiple, j) => multiple !== 0 && unitless[j]) &&
    error(root, index) > UNINFORMED * error(coordinates.inverse, index);
  return {
    drift,
    unsettled: range(coefficientList.length).filter(
      (index) =>
        drift[index] !== 0 ||
        uninformed(index) ||
        (freeRoot && error(root, index) < PINNED * error(freeRoot, index)),
    ),
  };
}

function isUnitless({ link }: LinearPredictor): boolean {
  return link.floor === undefined && link.image.some(Number.isFinite);
}

interface Structure {
  predictors: readonly LinearPredictor[];
  coefficientList: readonly VglmCoefficient[];
  unsettled: readonly number[];
}

export function endingWarnings(
  result: Estimates,
  likelihood: Likelihood,
  structure: Structure,
  maxit: number,
): string[] {
  const { edge, mean, meanNeeds, ifFailed } = likelihood.family.distribution;
  if (result.status === "failed") {
    const jammed = edge && likelihood.countRows(result.etas, (state) => state.slack() < ON_EDGE) > 0;
    const cause = jammed ? [`The search stopped where ${edge.breach}. ${edge.advice}`] : [];
    if (likelihood.offsets.some((offset) => largestMagnitude(offset) > LARGE_OFFSET)) {
      cause.push(
        "The offset is large. It is added on the link's scale, so an exposure t needs offset(log(t)).",
      );
    }
    return [failureWarning(result, structure.predictors, maxit), ...cause, ...(ifFailed ? [ifFailed] : [])];
  }
  const warnings = result.status === "boundary" ? boundaryWarnings(result, structure) : [];
  if (edge && result.edgeRows > 0) {
    warnings.push(
      `On ${counted(result.edgeRows, "row")} the fit is held just short of where ${edge.breach}. ` +
        `The standard errors take it as given that it stays there. ${edge.advice}`,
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

/** Why no standard error is valid, where the search itself ended well. */
export function irregularWarnings(result: Estimates, likelihood: Likelihood, censoring: Censoring): string[] {
  const { irregular } = likelihood.family.distribution;
  if (result.status === "failed") return [];
  if (censoring !== "none" && result.edgeRows > 0) {
    return ["With censoring, a fit that is held in this way has no standard errors."];
  }
  const rows = irregular
    ? likelihood.countRows(result.etas, (state) => irregular.at(state.parameters, state))
    : 0;
  return rows > 0 ? [`On ${counted(rows, "row")} ${irregular?.advice}`] : [];
}

interface Run {
  predictor: LinearPredictor;
  /** The ends of its range, in words. */
  where: string;
  limit?: Limit;
}

/** For each linear predictor, where it runs, if it does. */
function runsOf({ drifts }: SearchResult, predictors: readonly LinearPredictor[]): (Run | undefined)[] {
  return predictors.map((predictor, j) => {
    const least = largestDrift([drifts[j]]) > DRIFTING ? DRIFTING : FOLLOWING;
    const ends = ENDS.filter((end) => drifts[j][end] > least);
    if (ends.length === 0) return undefined;
    const where = ends.map((end) =>
      String(predictor.range[ENDS.indexOf(end)]).replace("Infinity", "infinity"),
    );
    const reached = ends.flatMap((end) => limitAt(predictor, end) ?? []);
    return {
      predictor,
      where: where.join(" or "),
      limit: reached.find(({ nested }) => !nested) ?? reached.at(0),
    };
  });
}

/** False where a limit leaves no standard error valid. */
export function isRegular(result: SearchResult, predictors: readonly LinearPredictor[]): boolean {
  return (
    result.status !== "boundary" ||
    !runsOf(result, predictors).some((run) => run?.limit?.others === "irregular")
  );
}

function boundaryWarnings(
  result: SearchResult,
  { predictors, coefficientList, unsettled }: Structure,
): string[] {
  const runs = runsOf(result, predictors);
  return runs.flatMap((run, j) => {
    if (!run) return [];
    const { name, response } = run.predictor;
    const terms = coefficientList
      .filter(({ constraintColumn }, index) => constraintColumn[j] !== 0 && unsettled.includes(index))
      .map(({ columnName }) => columnName);
    const through = terms.length > 0 ? `, through ${listed(terms, 500)}` : "";
    // Another parameter's limit may explain this one's movement.
    const leader = run.limit?.others
      ? undefined
      : runs.find((other) => other?.predictor.response === response && other.limit?.others);
    if (leader?.limit?.others === "idle" && !run.limit?.nested) {
      return [
        `${name} is not determined on some rows${through}. It has no bearing where ${leader.predictor.name} has run to its limit.`,
      ];
    }
    const follows = leader && leader.limit?.others !== "idle" && !run.limit?.nested;
    const advice = follows
      ? ""
      : ` ${run.limit?.advice ?? "Simplify the model, or choose another link or family."}`;
    return [`${name} runs to ${run.where}${through}.${advice}`];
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
  const relinked = predictors.some(
    ({ link, parameter }) => !parameter.link.startsWith(link.name) && link.name !== "multilogitlink",
  );
  const remedies = [
    path.length >= maxit && "raise maxit",
    relinked && "use the default links",
    "simplify the model",
  ];
  const remedy = remedies.filter(Boolean).join(", or ");
  return `The fit did not converge in ${counted(path.length, "iteration")}, so these numbers are not estimates.${cause} ${remedy[0].toUpperCase()}${remedy.slice(1)}.`;
}
