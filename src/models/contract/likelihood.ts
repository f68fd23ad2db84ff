// What a fitted model says of its likelihood, so that it can be compared with others and maximised again.
import type { SparseVector } from "../../numerics/sparse/sparse-vector";

/** What decides whether two likelihoods can be compared, and whether their ratio is a test. */
export interface Likelihood {
  /** What the likelihood is a density of, in words, such as "discrete". Only those of one measure are comparable. */
  measure: string;
  /** A weight either counts rows, or divides a row's variance. */
  weights: "frequencies" | "precisions";
  /** The search failed, so the likelihood's value means nothing. */
  failed: boolean;
  /** The estimates maximise the likelihood, as bias-reduced and two-step estimates do not. */
  atMaximum: boolean;
  /** The likelihood is REML's, which changes its meaning with the fixed terms. */
  restricted: boolean;
  /** A model with smooths and no groups reports the likelihood at its curves. This one integrates them out. */
  marginal?: { value: number; parameterCount: number; restricted: boolean };
  /** The responses' columns, in the order of the linear predictors. */
  responses: string[];
  /** Listing the responses in another order would give the same model. */
  exchangeable: boolean;
  errorDistribution: ErrorDistribution;
  /** Set where the model states only means and variances. It then has no AIC, and no distribution of a new observation. */
  quasi?: QuasiLikelihood;
  /** Set for any model without a whole distribution. It is the refusal of whatever needs one. */
  lacking?: string;
}

/** A likelihood ratio is divided by the dispersion, and tested by F on its degrees of freedom. */
export interface QuasiLikelihood {
  deviance: number;
  dispersion: number;
  residualDf: number;
}

/** All that a model assumes besides its linear predictors. Nested models must agree on it. */
export interface ErrorDistribution {
  /** Distributions whose outlines differ are different. */
  outline: string;
  /** Where the outline does not settle it, distributions are the same if either of these is. */
  details?: { spelling: string; behaviour(): number[] };
  /** Where parameters are held: the distribution that estimates them, and which of its linear predictors are held at what. */
  freed?: { distribution: ErrorDistribution; held: readonly (number | undefined)[] };
}

/** A likelihood that can be maximised again with some coefficients held, for profiles and likelihood ratios. */
export interface Refit {
  /** The log-likelihood at the model's estimates. */
  logLikelihood: number;
  /**
   * The highest log-likelihood with only the `free` coefficients, as a function of the values of the others. It is
   * NaN where the search fails. Unless `thorough`, each search goes on from the last.
   */
  maximum(free: readonly number[], thorough: boolean): (held: ArrayLike<number>) => number;
  /** The highest log-likelihood where the ties hold. `free` leaves out the coefficients of their columns. */
  tiedMaximum(free: readonly number[], ties: readonly Tie[]): number;
  /** The change in a coefficient that moves its linear predictor by 1 on the most extreme row. */
  unitStep(coefficient: number): number;
  /** For each coefficient, the direction in which it runs to infinity, or 0. */
  divergence: ArrayLike<number>;
  /** This is false on a boundary where likelihood ratios do not have their chi-squared distribution. */
  regular: boolean;
}

/** The hypothesis that a design column's coefficient and a combination of those of other columns add up to 0. */
export interface Tie {
  column: number;
  others: SparseVector;
}
