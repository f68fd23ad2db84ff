import { columnNames, type Design, narrowDesign } from "../../formula/design/design";
import type { Observed } from "../../formula/rows/observed-rows";
import type { Joint } from "../joint-equations";
import type { FitOptions, ModelBase } from "../model";
import { clusteredDf } from "../uncertainty/uncertainty";

export const SYSTEM_METHODS = ["OLS", "WLS", "SUR", "2SLS", "W2SLS", "3SLS"] as const;
export const RESIDUAL_DIVISORS = ["geomean", "noDfCor", "max", "Theil"] as const;

export const THREE_STAGE_FORMS = ["GLS", "IV", "GMM", "Schmidt", "EViews"] as const;

export type ThreeStageForm = (typeof THREE_STAGE_FORMS)[number];
export type SystemMethod = (typeof SYSTEM_METHODS)[number];
export type ResidualDivisor = (typeof RESIDUAL_DIVISORS)[number];

export interface SystemFitOptions extends Omit<FitOptions, "intercept"> {
  /** The default is "OLS". */
  method?: SystemMethod;
  /** "~ a + b" for every equation, or "list(~ a, ~ b)" with one for each. */
  inst?: string;
  /** Linear restrictions such as "demand_price = supply_price", with semicolons between several. */
  restrict?: string;
  /** More of them: each a text, or a row with a multiple of every coefficient. */
  restrictMatrix?: readonly (string | readonly number[])[];
  /** What each of those equals. The default is 0. */
  restrictRhs?: readonly number[];
  /** The rows of a matrix that gives the coefficients from fewer free ones. */
  restrictRegMat?: readonly (readonly number[])[];
  /** For a panel in long form, the columns that name each row's unit and its period. */
  panel?: string;
  time?: string;
  /** All the units of the panel have the same coefficients. */
  pooled?: boolean;
  /** The form of 3SLS. The default is "GLS". */
  method3sls?: ThreeStageForm;
  /** The residual covariance is taken about each equation's mean residual. */
  centerResiduals?: boolean;
  /** False takes the first residual covariance from a fit without the restrictions. */
  residCovRestricted?: boolean;
  /** SUR and 3SLS take their first residual covariance from WLS and W2SLS. */
  residCovWeighted?: boolean;
  /** OLS and 2SLS give each equation its own variance. The default is true without restrictions. */
  singleEqSigma?: boolean;
  /** The most iterations of the weighting. The default is 1. */
  maxiter?: number;
  /** The relative change in the coefficients at which iteration ends. The default is 1e-5. */
  tol?: number;
  /** The divisor of the residual covariances. The default is "geomean". */
  methodResidCov?: ResidualDivisor;
  /** Tests and intervals use the whole system's degrees of freedom. The default is true under restrictions. */
  useDfSys?: boolean;
  /** Standard errors that allow for unequal variances. */
  vcov?: "sandwich";
}

export function usesInstruments(method: SystemMethod): boolean {
  return method === "2SLS" || method === "W2SLS" || method === "3SLS";
}

/** What of the residual covariance weights the equations. */
export function weightingOf(method: SystemMethod): "none" | "variances" | "covariances" {
  if (method === "SUR" || method === "3SLS") return "covariances";
  return method === "WLS" || method === "W2SLS" ? "variances" : "none";
}

/** A statistic with its degrees of freedom. */
export interface Test {
  statistic: number;
  df: number;
}

export interface FirstStage extends Test {
  /** The endogenous regressor. */
  name: string;
  residualDf: number;
  /** Sanderson and Windmeijer's F, given the other endogenous regressors. */
  conditional: number;
}

export interface Equation {
  label: string;
  formula: string;
  /** The regressors and the instruments together. */
  design: Design;
  /** The terms of the design that are regressors. */
  regressors: number[];
  observed: Observed;
  rowsUsed: number;
  rowsDropped: number;
  /**
   * The number of the equation's free coefficients. Restrictions within it lower this, and those across equations do
   * not.
   */
  rank: number;
  residualSquares: number;
  /** The response's sum of squares about its mean. */
  totalSquares: number;
  /** For each regressor, its coefficients on the design's columns in the first stage. Empty without instruments. */
  projections: Float64Array[];
  firstStages: FirstStage[];
  sargan: Test | null;
}

/** The columns of a panel in long form, whose units are the equations. */
export interface Panel {
  unit: string;
  time: string;
  pooled: boolean;
}

export interface SystemModel extends ModelBase, Joint {
  kind: "system";
  method: SystemMethod;
  equations: Equation[];
  panel?: Panel;
  /** Pooling is not listed among them. */
  restrictions: string[];
  /** The free coefficients of the whole system. */
  rank: number;
  useDfSys: boolean;
  /** The covariance of the final residuals, which is NaN if the equations share too few rows. */
  residualCovariance: number[][];
  /** The one that weighted the last step, or that gave the standard errors. */
  workingCovariance: number[][];
  iterations: number;
  converged: boolean;
  /** McElroy's R², Breusch and Pagan's statistic and the log-likelihood are NaN where they are undefined. */
  mcelroy: number;
  breuschPagan: number;
  logLikelihood: number;
  /** Hausman's statistic, for 3SLS. It is NaN where it is undefined. */
  hausman?: number;
  /** The residuals' weighted mean square, which divides Theil's F. A model from an earlier release lacks it. */
  meanSquare?: number;
  /** The option that makes the estimates other than least squares under `workingCovariance`, if one does. */
  departure?: string;
}

export function regressorDesign({ design, regressors }: Pick<Equation, "design" | "regressors">): Design {
  return narrowDesign(design, regressors);
}

export function regressorNames(equation: Pick<Equation, "design" | "regressors">): string[] {
  return columnNames(regressorDesign(equation));
}

export function coefficientName(label: string, term: string): string {
  return `${label}_${term}`;
}

/** How many equations have the same coefficients, or 0 if they have their own. */
export function pooledCount(panel: Panel | undefined, equations: readonly unknown[]): number {
  return panel?.pooled ? equations.length : 0;
}

export function systemDf({ equations, rank }: SystemModel): number {
  return equations.reduce((total, { rowsUsed }) => total + rowsUsed, -rank);
}

/** The count takes in the free coefficients, and the distinct entries of the residual covariance. */
export function systemParameterCount({ equations: { length }, rank }: SystemModel): number {
  return rank + (length * (length + 1)) / 2;
}

/** Each equation's degrees of freedom for t statistics and intervals. */
export function degreesOfFreedom(model: SystemModel, useDfSys: boolean = model.useDfSys): number[] {
  return model.equations.map(({ rowsUsed, rank }) =>
    clusteredDf(model.uncertainty, useDfSys ? systemDf(model) : rowsUsed - rank),
  );
}

export function sigmaOf({ residualSquares, rowsUsed, rank }: Equation): number {
  return Math.sqrt(residualSquares / (rowsUsed - rank));
}
