// The steps of an estimate: an unweighted fit, then one or more that are weighted by the residuals of the last.
import { quote, refuse } from "../../../errors";
import { identitySquare, type Square } from "../../../numerics/linear-algebra/small-matrices";
import { norm } from "../../../numerics/vectors";
import { countIteration } from "../../../progress";
import { type SystemFitOptions, type SystemMethod, type ThreeStageForm, weightingOf } from "../model";
import type { Estimator, Solution } from "./estimator";
import { solveThreeStage } from "./three-stage";

/** Residuals below this share of the response are rounding. */
const EXACT = 1e-13;

export interface Steps {
  /** The solution of the unweighted first step. */
  first: Solution;
  last: Solution;
  working: Square;
  iterations: number;
  converged: boolean;
}

export function iterate(
  estimator: Estimator,
  method: SystemMethod,
  form: ThreeStageForm,
  options: SystemFitOptions,
): Steps {
  const { restricted, stages } = estimator;
  const { maxiter = 1, tol = 1e-5, singleEqSigma = !restricted } = options;
  const weighting = weightingOf(method);
  const identity = identitySquare(stages.length);
  const first = estimator.solve(identity);
  const exact = stages.find(({ response }, index) => norm(first.residuals[index]) <= EXACT * norm(response));
  if (exact) {
    refuse(
      `The equation ${quote(exact.label)} fits exactly, so it is an identity with no error to estimate. Leave it out.`,
    );
  }
  if (weighting === "none") {
    // The variances give the standard errors, and leave the estimates as they were.
    const working = estimator.variances(first.residuals, !singleEqSigma);
    const last = { ...first, root: estimator.solve(working).root };
    return { first, last, working, iterations: 1, converged: true };
  }
  let last = options.residCovRestricted === false ? estimator.solve(identity, false) : first;
  if (options.residCovWeighted && weighting === "covariances") {
    last = estimator.solve(estimator.variances(last.residuals, false));
  }
  for (let iterations = 1; ; iterations++) {
    countIteration();
    const working =
      weighting === "covariances"
        ? estimator.covariance(last.residuals)
        : estimator.variances(last.residuals, false);
    const previous = last.coefficients;
    last = form === "GLS" ? estimator.solve(working) : solveThreeStage(estimator, working, form, first);
    const change = norm(last.coefficients.map((value, index) => value - previous[index]));
    const converged = maxiter === 1 || change <= tol * norm(previous);
    if (converged || iterations >= maxiter) return { first, last, working, iterations, converged };
  }
}
