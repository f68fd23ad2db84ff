// The common face of every kind of model. The MODEL functions and the report are written against it.
import { type Estimate, finiteOr, isError } from "../../table/cell";
import type { ModelBase } from "../model";

export interface Estimated {
  estimate: Estimate;
  standardError: Estimate;
}

export interface Coefficient extends Estimated {
  equation: string;
  term: string;
  /** A name that is unique within the model, as R labels a covariance matrix. */
  name: string;
  /** The degrees of freedom of the t statistic, or Infinity for a z statistic. */
  df: number;
}

export interface Statistic {
  name: string;
  /** "" for a statistic of the whole model. */
  equation: string;
  value: Estimate | boolean | string;
  /** MODEL.STATS lists the statistic, but the report leaves it out to stay short. */
  secondary?: boolean;
}

/** A smooth term's size, and the test that it is 0. */
export interface SmoothTest {
  equation: string;
  term: string;
  edf: number;
  /** F, or χ² where `residualDf` is infinite. */
  statistic: Estimate;
  df: number;
  residualDf: number;
  p: Estimate;
}

export interface LabelledMatrix<Entry> {
  rowLabels: string[];
  columnLabels: string[];
  entries: Entry[][];
}

export interface Constraints {
  equations: string[];
  terms: string[];
  /** Each term's constraint matrix, by columns, which says how each of its coefficients enters the equations. */
  matrices: number[][][];
  /** The restrictions that tie different terms together, as they were written. */
  restrictions?: string[];
}

export interface Summary {
  /** The model and how its fit ended, in plain words. */
  description: string[];
  /** The coefficients, in R's order. */
  coefficients: Coefficient[];
  statistics: Statistic[];
  /** `coefficients` has only the fixed terms, and each smooth has a row here. */
  smooths?: SmoothTest[];
  /** MODEL.STATS lists these after the warnings, since workbooks rely on the rows of the others. */
  laterStatistics?: Statistic[];
  /** Terms down and equations across. Null where an equation lacks the term. */
  coefficientMatrix(): LabelledMatrix<Estimated | null>;
  /** The covariance of two coefficients that have standard errors. */
  covariance(first: number, second: number): number;
  /**
   * The error vector of a combination of such coefficients. Its length is the standard error, and dot products of these
   * are covariances.
   */
  errorVectorOf(multiples: Float64Array): Float64Array;
  /** What the errors from the model's `uncertainty` are multiplied by in a Wald test, if not by 1. */
  errorScale?: number;
  /** Where they depend on what is tested: the denominator degrees of freedom for these combinations together. */
  testDf?(combinations: readonly Float64Array[]): number;
  /** Covariances other than the coefficients', by their name in MODEL.VCOV. */
  otherCovariances: Partial<Record<string, () => LabelledMatrix<Estimate>>>;
  constraints(): Constraints;
  /** The parameters on their natural scale, for a distribution fitted without predictors. */
  parameters?(): [name: string, value: number][];
}

export function overall(name: string, value: Statistic["value"]): Statistic {
  return { name, equation: "", value };
}

export function secondary(statistic: Statistic): Statistic {
  return { ...statistic, secondary: true };
}

/** The constraints of equations that each have a coefficient of their own for each of their terms. */
export function freeConstraints(
  equations: string[],
  termsOfEach: readonly (readonly string[])[],
): Constraints {
  const terms = [...new Set(termsOfEach.flat())];
  const matrices = terms.map((term) =>
    termsOfEach.flatMap((own, k) => (own.includes(term) ? [equations.map((_, j) => Number(j === k))] : [])),
  );
  return { equations, terms, matrices };
}

/** Labels a covariance matrix. `reason` explains an entry that is NaN. */
export function covarianceTable(
  labels: string[],
  matrix: number[][],
  reason: string,
): LabelledMatrix<Estimate> {
  return {
    rowLabels: labels,
    columnLabels: labels,
    entries: matrix.map((row) => row.map((value) => finiteOr(value, reason))),
  };
}

export function countStatistics({ rowsUsed, rowsDropped }: ModelBase, residualDf: number): Statistic[] {
  return [overall("n", rowsUsed), overall("dropped", rowsDropped), overall("df.residual", residualDf)];
}

export function likelihoodStatistics(
  logLikelihood: Estimate,
  parameterCount: number,
  rowCount: number,
): Statistic[] {
  const penalised = (penalty: number): Estimate =>
    typeof logLikelihood === "number" ? penalty * parameterCount - 2 * logLikelihood : logLikelihood;
  return [
    overall("logLik", logLikelihood),
    overall("AIC", penalised(2)),
    overall("BIC", penalised(Math.log(rowCount))),
  ];
}

/** The log-likelihood, AIC and BIC of a summary. */
export function criteriaOf({ statistics }: Pick<Summary, "statistics">): Estimate[] {
  return ["logLik", "AIC", "BIC"].map((wanted) => {
    const value = statistics.find(({ name }) => name === wanted)?.value;
    return isError(value) ? value : Number(value);
  });
}
