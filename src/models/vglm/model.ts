import { refuse } from "../../errors";
import type { Censoring } from "../../families/response/censored-samples";
import type { Constraint } from "../../numerics/sparse/stacked-design";
import type { ModelBase, OneDesign } from "../model";
import { type PenalisedFit, reportedLikelihood } from "../penalised/model";
import type { Uncertainty } from "../uncertainty/uncertainty";

/** Maximum likelihood, or Firth's reduction of its bias. */
export type Estimator = "likelihood" | "firth";

export type FitStatus = "converged" | "boundary" | "failed";

export interface AverageRow {
  /** Each linear predictor, with its offset. */
  etas: number[];
  trials: number;
}

/** An estimate that is added up over the training rows. */
export interface OverallEstimate {
  name: "kendall" | "N.hat";
  estimate: number;
  standardError: number;
}

export interface VglmModel extends ModelBase, OneDesign {
  kind: "vglm";
  /** The call that the user wrote, with every name in full. */
  family: string;
  /** Each response's categories, in order. A binomial with labels has failure, then success. */
  categories: string[][];
  /** The responses are counts of successes, out of their weights. */
  weightsAreTrials: boolean;
  censoring: Censoring;
  /** The design columns of form2. */
  regressors: number[];
  /** The constraint matrix of each term of the design. */
  constraints: Constraint[];
  /**
   * The coefficients by design column, then by column of its constraint. A collinear one is 0 and listed in the
   * aliases.
   */
  coefficients: Float64Array;
  uncertainty: Uncertainty;
  /** The direction in which coefficients run to infinity. All 0 unless the fit is on a boundary. */
  drift: Float64Array;
  /** The coefficients that run, or that the likelihood no longer depends on once others have. */
  unsettled: number[];
  /** This is false on a boundary where no standard error is valid. */
  regular: boolean;
  /** The means of the design columns, on which predicted terms are centred. */
  columnMeans: Float64Array;
  /** The trials of a new row: the number that all training rows share, or else 1. */
  trials: number;
  /** The weighted mean of the training rows, for a family with a spread. Older models lack it. */
  averageRow?: AverageRow;
  /** With smooth terms or groups. `logLikelihood` is then that at the estimates, without the penalty. */
  penalised?: PenalisedFit;
  status: FitStatus;
  iterations: number;
  logLikelihood: number;
  /** The deviance, which is NaN where the family has none. */
  deviance: number;
  /** The log-likelihood with intercepts alone. It is NaN for a continuous family, and absent from format 1. */
  nullLogLikelihood?: number;
  /** A quasi family's dispersion, which `uncertainty` includes. `logLikelihood` is then only what was maximised. */
  dispersion?: number;
  /** Kendall's tau for each pair of a copula, or the size of a population that was sampled by capture. */
  overall?: OverallEstimate[];
}

export const NOT_CONVERGED =
  "The fit did not converge, so it has no estimates to use. See the Notes column of its report.";

export const ON_BOUNDARY =
  "This depends on an estimate that runs to a boundary, so it has no standard error or interval. See the Notes column of the report.";

/** Refuses a model whose search failed. */
export function requireEstimates({ status }: VglmModel): void {
  if (status === "failed") refuse(NOT_CONVERGED, "#N/A");
}

/** Whether a response was given in several columns, as successes and failures are. */
export function hasWideResponse({ observed, responses }: VglmModel): boolean {
  return observed.responses.length > responses.length;
}

/** The degrees of freedom that the coefficients use in fitting the rows. */
export function effectiveDf({ coefficients, uncertainty, penalised }: VglmModel): number {
  return penalised?.edf ?? coefficients.length - uncertainty.aliases.length;
}

/** The degrees of freedom that AIC charges for. */
export function vglmParameterCount(model: VglmModel): number {
  return model.penalised ? reportedLikelihood(model.penalised, NaN).parameterCount : effectiveDf(model);
}

export function vglmResidualDf(model: VglmModel, predictorCount: number): number {
  return model.rowsUsed * predictorCount - (model.penalised?.edf ?? vglmParameterCount(model));
}

/** The degrees of freedom of tests and limits: finite where the standard errors rest on an estimated dispersion. */
export function vglmReferenceDf(model: VglmModel): number {
  return model.dispersion === undefined || model.uncertainty.robust ? Infinity : vglmResidualDf(model, 1);
}
