// What a fitted model keeps about its smooth terms and groups.
import type { Square } from "../../numerics/linear-algebra/small-matrices";
import type { InverseRoot } from "../../numerics/sparse/covariance/inverse-root";
import { sum } from "../../numerics/vectors";

export const PENALISED_METHODS = ["reml", "ml"] as const;

export type PenalisedMethod = (typeof PENALISED_METHODS)[number];

export const SEPARATE_RESPONSES =
  "With smooth terms or groups each response is fitted on its own, so their estimates have no covariance. Ask about one response at a time.";

/** The coefficients that one penalty covers. */
export interface PenalisedPlace {
  /** The term's position in the design. */
  term: number;
  /** Which column of the term's constraint. */
  constraintColumn: number;
  /** For one of the curves of s(x, by=g), the category. */
  level?: number;
}

export interface SmoothFit extends PenalisedPlace {
  /** Effective degrees of freedom: 1 for a straight line. */
  edf: number;
  /** Wald's χ² for the curve being 0, and its degrees of freedom. */
  statistic: number;
  testDf: number;
}

export interface GroupFit extends PenalisedPlace {
  /** The covariance of one group's effects. A variance of 0 and a correlation of ±1 are exact. */
  covariance: Square;
  /** The variance that the groups add to a row, averaged over the training rows. */
  meanVariance: number;
}

/** One standard error of a linear model's estimated variances, in one of their independent directions of error. */
export interface VarianceError {
  /** The change in the logarithm of the residual variance. */
  logScale: number;
  /** For each term of groups, the change in its covariance over the residual variance. */
  covariances: Square[];
  /** The change in the inverse of that. */
  precisions: Square[];
}

export interface PenalisedFit {
  method: PenalisedMethod;
  smooths: SmoothFit[];
  groups: GroupFit[];
  /** The effective degrees of freedom of all the coefficients. */
  edf: number;
  /** With the penalised coefficients integrated out, and under REML the others too. */
  marginalLogLikelihood: number;
  /** How many coefficients no penalty touches, and how many variances and smoothing parameters were estimated. */
  fixedCount: number;
  varianceCount: number;
}

/** What a linear model keeps for each response. */
export interface ResponsePenalties {
  fit: PenalisedFit;
  sigma: number;
  /** For Satterthwaite's degrees of freedom. None without groups. */
  varianceErrors: VarianceError[];
  /** The root of (X'WX + S)⁻¹. The first response's is the model's `uncertainty`. */
  covariance?: InverseRoot;
}

/**
 * The log-likelihood that a report gives, and the degrees of freedom that AIC charges for it. With groups it is the
 * marginal one, as in lme4. With smooths alone it is the `conditional` one at the estimates, as in mgcv.
 */
export function reportedLikelihood(
  fit: PenalisedFit,
  conditional: number,
): { value: number; parameterCount: number } {
  return fit.groups.length > 0
    ? { value: fit.marginalLogLikelihood, parameterCount: fit.fixedCount + fit.varianceCount }
    : { value: conditional, parameterCount: fit.edf };
}

/** The marginal likelihood of fits that report another, summed over them. `further` counts their other parameters. */
export function unreportedLikelihood(
  fits: readonly PenalisedFit[],
  further = 0,
): { value: number; parameterCount: number; restricted: boolean } | undefined {
  if (fits.length === 0 || fits[0].groups.length > 0) return undefined;
  return {
    value: sum(fits.map((fit) => fit.marginalLogLikelihood)),
    parameterCount: further + sum(fits.map((fit) => fit.fixedCount + fit.varianceCount)),
    restricted: fits[0].method === "reml",
  };
}
