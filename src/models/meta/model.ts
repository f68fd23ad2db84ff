import type { Joint } from "../joint-equations";
import type { FitOptions, ModelBase, OffsetOption, OneDesign } from "../model";

export const META_METHODS = ["reml", "ml", "fixed", "mm", "vc"] as const;
export const STRUCTURES = ["unstr", "diag", "id", "cs", "hcs", "ar1", "prop", "cor", "fixed"] as const;
export const META_TESTS = ["z", "knha"] as const;

export type MetaTest = (typeof META_TESTS)[number];
export type MetaMethod = (typeof META_METHODS)[number];
export type Structure = (typeof STRUCTURES)[number];

export interface MetaFitOptions extends Omit<FitOptions, "intercept">, OffsetOption {
  /** The default is "reml". */
  method?: MetaMethod;
  /** The structure of the between-study covariance. The default is "unstr". */
  bscov?: Structure;
  /** For "fixed" the between-study covariance, and for "prop" its shape: a lower triangle by columns, or a matrix. */
  Psifix?: number | readonly number[];
  /** For "cor", the between-study correlation: one, or one for each pair of outcomes. */
  Psicor?: number | readonly number[];
  /**
   * The assumed within-study correlation, where S holds only variances: one, or one for each pair of outcomes. Text
   * names the columns in which each study has its own.
   */
  Scor?: number | readonly number[] | string;
  /** For data in long form, the columns that name each row's study and its outcome. */
  study?: string;
  outcome?: string;
  /** The most iterations. With the method "vc", 1 gives the estimator of one step. */
  maxiter?: number;
  /** With the method "vc", false divides by the studies less the coefficients, in place of a correction for leverage. */
  vcAdj?: boolean;
  /** "knha" gives Knapp and Hartung's tests and intervals, which allow for few studies. The default is "z". */
  test?: MetaTest;
  /** Standard errors that do not rely on S and Ψ being right. */
  vcov?: "sandwich";
}

/** How a model is estimated from its studies. */
export interface Estimator {
  responses: readonly string[];
  method: MetaMethod;
  structure: Structure;
  /** The matrix of Psifix or Psicor. */
  assumed?: number[][];
  maxiter?: number;
  /** Variance components correct each residual for its leverage. */
  adjusted: boolean;
  test: MetaTest;
  level: number;
  /** The column that the studies' groups were read from. */
  groupColumn?: string;
}

/** Cochran's Q. */
export interface Heterogeneity {
  statistic: number;
  df: number;
}

/** Where the studies' covariances come from. */
export interface WithinSource {
  /** Columns or calculations. Empty if S was a range without headers. */
  columns: string[];
  /** Scor, for each pair of outcomes, where S holds only variances. Text names its columns. */
  correlations: number[] | string | null;
  /** The checksum tells whether two models were fitted with the same S. A model saved in format 1 or 2 lacks it. */
  checksum?: number;
}

/** How data with a row for each study and outcome are gathered into a row for each study. */
export interface LongForm {
  study: string;
  outcome: string;
  /** S as the fit was given it. */
  within: string;
  /** The columns of the effects and their variances, which become a column for each outcome. */
  spread: string[];
  /** The columns that must have one value in each study. */
  shared: string[];
}

/** The level above the studies, from the term (1 | g). */
export interface Groups {
  column: string;
  /** The groups in the order of their first rows, with each outcome's predicted effect and its standard error. */
  levels: { name: string; effects: number[]; errors: number[] }[];
  /** Γ is the covariance of the effect that a group's studies share. */
  covariance: number[][];
}

export interface KnappHartung {
  /** The standard errors in `uncertainty` are this multiple of the model's own. */
  scale: number;
  /** The degrees of freedom of every test and interval. */
  df: number;
}

export interface MetaModel extends ModelBase, OneDesign, MetaEstimates {
  kind: "meta";
  method: MetaMethod;
  structure: Structure;
  within: WithinSource;
  long?: LongForm;
  /** For each outcome, the Q-profile limits of τ. Fixed effects and groups have none. */
  tauLimits?: number[][];
}

/** All that changes when a model is fitted to other studies. */
export interface MetaEstimates extends Joint {
  /** Ψ. NaN for two outcomes whose covariance no study informs. */
  between: number[][];
  /** The free parameters of Ψ and Γ. */
  betweenParameters: number;
  groups?: Groups;
  knappHartung?: KnappHartung;
  /** For each outcome, the studies that report it. */
  studyCounts: number[];
  /** Cochran's Q overall, then for each outcome on its own. */
  heterogeneity: Heterogeneity[];
  /** The log-likelihood, which is NaN for the methods of moments. */
  logLikelihood: number;
  iterations: number;
  converged: boolean;
}

export const UNPAIRED = "No study reports both outcomes, so their between-study covariance is unknown.";

export function coefficientName(outcomes: readonly string[], outcome: string, term: string): string {
  return outcomes.length > 1 ? `${outcome}.${term}` : term;
}

/** The degrees of freedom of tests and intervals, or Infinity for normal quantiles. */
export function referenceDfOf({ knappHartung }: MetaEstimates): number {
  return knappHartung?.df ?? Infinity;
}
