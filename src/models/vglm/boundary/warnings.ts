// Says in plain words why a search did not end at an ordinary maximum, and what to do about it.
import { counted, listed } from "../../../errors";
import type { Censoring } from "../../../families/response/censored-samples";
import { largestMagnitude } from "../../../numerics/vectors";
import { ON_EDGE } from "../search/barrier";
import { collapseWarnings } from "../search/mixtures";
import type { SearchResult } from "../search/newton";
import type { Solution } from "../solve";
import type { VglmCoefficient } from "../specification/coefficient-map";
import type { LinearPredictor } from "../specification/linear-predictors";
import { DRIFTING, largestDrift } from "./divergence";
import { divergenceOf } from "./limits";

/** The logarithm of an exposure is seldom above this. */
const LARGE_OFFSET = 30;

interface Structure {
  predictors: readonly LinearPredictor[];
  coefficientList: readonly VglmCoefficient[];
  unsettled: readonly number[];
}

export function endingWarnings(result: Solution, structure: Structure, maxit: number): string[] {
  const { likelihood } = result.objective;
  const { mean, boundary, reporting } = likelihood.family.distribution;
  const { edge, ifFailed } = boundary ?? {};
  const meanNeeds = reporting?.meanNeeds;
  if (result.status === "failed") {
    const jammed = edge && likelihood.countRows(result.etas, (state) => state.slack() < ON_EDGE) > 0;
    const cause = jammed ? [`The search stopped where ${edge.breach}. ${edge.advice}`] : [];
    if (likelihood.offsets.some((offset) => largestMagnitude(offset) > LARGE_OFFSET)) {
      cause.push(
        "The offset is large. It is added on the link's scale, so an exposure t needs offset(log(t)).",
      );
    }
    cause.push(...collapseWarnings(likelihood, result));
    return [failureWarning(result, structure.predictors, maxit), ...cause, ...(ifFailed ? [ifFailed] : [])];
  }
  const warnings = result.status === "boundary" ? boundaryWarnings(result, structure) : [];
  warnings.push(...collapseWarnings(likelihood, result));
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
export function irregularWarnings(result: Solution, censoring: Censoring): string[] {
  const { likelihood } = result.objective;
  const irregular = likelihood.family.distribution.boundary?.irregular;
  if (result.status === "failed") return [];
  if (censoring !== "none" && result.edgeRows > 0) {
    return ["With censoring, a fit that is held in this way has no standard errors."];
  }
  const rows = irregular
    ? likelihood.countRows(result.etas, (state) => irregular.at(state.parameters, state))
    : 0;
  return rows > 0 ? [`On ${counted(rows, "row")} ${irregular?.advice}`] : [];
}

function boundaryWarnings(
  result: SearchResult,
  { predictors, coefficientList, unsettled }: Structure,
): string[] {
  const runs = predictors.map((predictor, j) => {
    const divergence = divergenceOf(predictor, result.drifts[j]);
    return divergence && { predictor, ...divergence };
  });
  return runs.flatMap((run, j) => {
    if (!run) return [];
    const { name, response } = run.predictor;
    const terms = unsettled
      .map((index) => coefficientList[index])
      .filter(({ constraintColumn }) => constraintColumn[j] !== 0)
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
    return [
      `${name} runs to ${run.ends.join(" or ").replaceAll("Infinity", "infinity")}${through}.${advice}`,
    ];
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
