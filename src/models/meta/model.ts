import type { Joint } from "../linear-equations";
import type { ModelBase, OneDesign } from "../model";

export const META_METHODS = ["reml", "ml", "fixed", "mm", "vc"] as const;
export const STRUCTURES = ["unstr", "diag", "id", "cs", "hcs", "ar1"] as const;

export type MetaMethod = (typeof META_METHODS)[number];
export type Structure = (typeof STRUCTURES)[number];

/** Cochran's Q. */
export interface Heterogeneity {
  statistic: number;
  df: number;
}

/** Where the studies' covariances come from. */
export interface WithinSource {
  /** Columns or calculations. Empty if S was a range without headers. */
  columns: string[];
  /** Scor, for each pair of outcomes, where S holds only variances. */
  correlations: number[] | null;
}

export interface MetaModel extends ModelBase, OneDesign, Joint {
  kind: "meta";
  method: MetaMethod;
  structure: Structure;
  within: WithinSource;
  /** Ψ. NaN for two outcomes whose covariance no study informs. */
  between: number[][];
  /** The free parameters of Ψ. */
  betweenParameters: number;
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
