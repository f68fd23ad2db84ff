// A binomial that was fitted with its trials as weights reads them from new rows in the same way. So does a Poisson
// rate, whose weights are the time or size that its count was taken over.
import { newTable } from "../../../formula/rows/new-rows";
import { inheritedWeights } from "../../../formula/rows/new-weights";
import type { Grid } from "../../../table/cell";
import { hasWideResponse, type VglmModel } from "../model";
import { familyOf } from "../specification/linear-predictors";

/** The default of the option trials, for a result that depends on them. */
export function inheritedTrials(model: VglmModel, newdata: Grid | undefined): string | undefined {
  return hasTrialsAsWeights(model) || familyOf(model).settings.flag("rates")
    ? inheritedWeights(model.observed, newTable([model.design], newdata))
    : undefined;
}

/** Whether the training rows stated their trials, as counts in several columns or as weights. */
export function hadTrials(model: VglmModel): boolean {
  const isJoint = familyOf(model).distribution.support.kind === "joint";
  return isJoint ? (model.averageRow?.trials ?? 1) > 1 : hasWideResponse(model) || hasTrialsAsWeights(model);
}

/** The weights of cbind(successes, failures), or of outcomes of 0 and 1, count rows instead. */
function hasTrialsAsWeights(model: VglmModel): boolean {
  const { observed, responses, deviance, logLikelihood } = model;
  if (observed.weights === null || familyOf(model).distribution.support.kind !== "trials") return false;
  // A perfect fit to outcomes of 0 and 1 has a likelihood of 1, so only for them is the deviance -2 · logLik.
  const singleTrials = Math.abs(deviance + 2 * logLikelihood) <= 1e-9 * (1 + deviance);
  return model.weightsAreTrials || (observed.responses.length === responses.length && !singleTrials);
}
