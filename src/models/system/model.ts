import { type Design, designColumns, narrowDesign } from "../../formula/design/design";
import type { Observed } from "../../formula/rows/observed-rows";
import type { Joint } from "../linear-equations";
import type { ModelBase } from "../model";
import { clusteredDf } from "../uncertainty";

export const SYSTEM_METHODS = ["OLS", "WLS", "SUR", "2SLS", "W2SLS", "3SLS"] as const;
export const RESIDUAL_DIVISORS = ["geomean", "noDfCor", "max", "Theil"] as const;

export type SystemMethod = (typeof SYSTEM_METHODS)[number];
export type ResidualDivisor = (typeof RESIDUAL_DIVISORS)[number];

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

export interface SystemModel extends ModelBase, Joint {
  kind: "system";
  method: SystemMethod;
  equations: Equation[];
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
}

export function regressorDesign({ design, regressors }: Pick<Equation, "design" | "regressors">): Design {
  return narrowDesign(design, regressors);
}

export function regressorNames(equation: Pick<Equation, "design" | "regressors">): string[] {
  return designColumns(regressorDesign(equation)).map(({ name }) => name);
}

export function coefficientName(label: string, term: string): string {
  return `${label}_${term}`;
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
