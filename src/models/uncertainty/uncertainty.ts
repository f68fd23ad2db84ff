import type { Alias } from "../../numerics/linear-algebra/least-squares";
import {
  rootRowLength,
  rootTransposeTimes,
  rootTransposeTimesInLevel,
  sparseRootTransposeTimes,
} from "../../numerics/sparse/covariance/error-vectors";
import {
  type EliminatedLevels,
  type InverseRoot,
  inverseTimes,
} from "../../numerics/sparse/covariance/inverse-root";
import { denseOf, type SparseVector, unitEntry } from "../../numerics/sparse/sparse-vector";
import { dot, norm } from "../../numerics/vectors";

/**
 * The coefficients' covariance as U·U'. A variance is then a sum of squares, which keeps twice the digits of
 * g'·V·g when the predictors are nearly collinear.
 */
export interface Uncertainty extends InverseRoot {
  aliases: Alias[];
  /** The root of a robust covariance, which then gives every standard error. A linear model's spans all its responses. */
  robust?: Float64Array[];
  /** Set where `robust` spans only the border, to which the levels keep their ties: the roots of the levels. */
  robustLevels?: Float64Array;
  clusters?: number;
}

/** The model's own covariance without any robust one, which leverage and influence need. */
export function classical({ root, eliminated, aliases }: Uncertainty): Uncertainty {
  return { root, aliases, ...(eliminated && { eliminated }) };
}

export function withClassicalErrors<Model extends { uncertainty: Uncertainty }>(model: Model): Model {
  return { ...model, uncertainty: classical(model.uncertainty) };
}

export function clusteredDf({ clusters = Infinity }: Uncertainty, df: number): number {
  return Math.min(df, clusters - 1);
}

type Roots = Omit<Uncertainty, "aliases">;

const robustEliminated = new WeakMap<Float64Array, EliminatedLevels>();

/** The root that gives the standard errors. */
export function reported(roots: Roots): InverseRoot {
  const { robust, robustLevels, eliminated } = roots;
  if (!robust) return roots;
  if (!robustLevels || !eliminated) return { root: robust };
  if (!robustEliminated.has(robustLevels)) {
    robustEliminated.set(robustLevels, { ...eliminated, roots: robustLevels });
  }
  return { root: robust, eliminated: robustEliminated.get(robustLevels) };
}

/** The error vector U'·g. Its length is the standard error of g'β, and dot products of these are covariances. */
export function errorVector(roots: Roots, gradient: SparseVector): Float64Array {
  return rootTransposeTimes(reported(roots), gradient);
}

/**
 * The error vector of a combination that one row of data gives. It is short however many categories the model has,
 * but it may be added to or multiplied with only the vectors of that same row.
 */
export function errorVectorInRow(roots: Roots, gradient: SparseVector): Float64Array {
  return rootTransposeTimesInLevel(reported(roots), gradient);
}

/** The standard error of g'β, at the cost of g's non-zeros. */
export function standardErrorOf(roots: Roots, gradient: SparseVector): number {
  return norm(sparseRootTransposeTimes(reported(roots), gradient).values);
}

export function errorOfCoefficient(roots: Roots, index: number): number {
  return rootRowLength(reported(roots), index);
}

export function errorVectorOfCoefficient(roots: Roots, index: number): Float64Array {
  return errorVector(roots, unitEntry(index));
}

/** Gives the covariance of any two coefficients. Each one's error vector is found when it is first needed. */
export function covariancesOf(roots: Roots): (first: number, second: number) => number {
  const known: Float64Array[] = [];
  const vectorOf = (index: number): Float64Array => (known[index] ??= errorVectorOfCoefficient(roots, index));
  return (first, second) => dot(vectorOf(first), vectorOf(second));
}

/** U·U'·g, never robust, for a model of `size` coefficients. */
export function covarianceTimes(
  uncertainty: InverseRoot,
  gradient: SparseVector,
  size: number,
): Float64Array {
  return inverseTimes(uncertainty, denseOf(gradient, size));
}
