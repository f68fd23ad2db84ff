// Wald statistics for any model, and the tables that tests are given in.
import {
  errorVector,
  errorVectorOfCoefficient,
  reported,
  type Uncertainty,
} from "../../models/uncertainty/uncertainty";
import { coordinatesOf, factorise } from "../../numerics/linear-algebra/least-squares";
import { marginalOf } from "../../numerics/sparse/covariance/marginal";
import { sparseDot, type SparseVector } from "../../numerics/sparse/sparse-vector";
import { chiSquaredTail, fTail } from "../../numerics/special/probability";
import { type Columns, sum } from "../../numerics/vectors";
import { type Estimate, notAvailable } from "../../table/cell";

export const NO_VARIANCE =
  "Part of this has no variance to test against: the fit is exact, a restriction fixes it, or the clusters are too few.";

/**
 * Gives a function that turns the departures of linear combinations, with these error vectors, into independent
 * standard scores. Each score is what its combination adds to those before it. One that has no variance of its own is
 * NaN.
 */
export function standardiser(errorVectors: Columns): (departures: readonly number[]) => number[] {
  const factorisation =
    errorVectors[0]?.length > 0 && errorVectors.every((each) => each.every(Number.isFinite))
      ? factorise(errorVectors)
      : undefined;
  return (departures) => {
    const scores: number[] = [];
    return departures.map((departure, k) => {
      if (!factorisation?.independent.includes(k)) return NaN;
      const coordinates = coordinatesOf(factorisation, k);
      const score =
        (departure - sum(scores.map((earlier, j) => earlier * coordinates[j]))) / coordinates[scores.length];
      scores.push(score);
      return score;
    });
  };
}

/**
 * Scores with the cross-products of those that the `own` coefficients add to the `absent` ones, for each list of
 * estimates. It takes an eliminated factor level by level. They are NaN if a coefficient has no variance of its own.
 */
export function addedScores(
  uncertainty: Uncertainty,
  absent: readonly number[],
  own: readonly number[],
  estimates: readonly ArrayLike<number>[],
): number[][] {
  const all = [...absent, ...own];
  if (!uncertainty.eliminated) {
    const standardise = standardiser(all.map((index) => errorVectorOfCoefficient(uncertainty, index)));
    return estimates.map((each) => standardise(all.map((index) => each[index])).slice(absent.length));
  }
  const [before, after] = [absent, all].map((list) => marginalOf(reported(uncertainty), list, estimates));
  if (!before || !after) return estimates.map(() => own.map(() => NaN));
  const factorisation = factorise(
    after.errors.map((errors, list) => errors.map((value, k) => value - before.errors[list][k])),
  );
  return estimates.map((_, list) => {
    const coordinates = coordinatesOf(factorisation, list);
    return own.map((__, k) => coordinates[k] ?? 0);
  });
}

/** The standard scores of some combinations of the coefficients, for each list of estimates. */
export function combinationScores(
  uncertainty: Uncertainty,
  combinations: readonly SparseVector[],
  estimates: readonly ArrayLike<number>[],
): number[][] {
  const standardise = standardiser(combinations.map((combination) => errorVector(uncertainty, combination)));
  return estimates.map((each) =>
    standardise(combinations.map((combination) => sparseDot(combination, each))),
  );
}

export function waldHeader(residualDf: number): string[] {
  return residualDf === Infinity ? ["Chi-squared", "df", "p"] : ["F", "df", "Residual df", "p"];
}

/** The Wald test of some standard scores, as the cells under `waldHeader`. */
export function waldCells(scores: readonly number[], residualDf: number): Estimate[] {
  if (scores.length === 0 || scores.some(Number.isNaN)) {
    return waldHeader(residualDf).map(() => notAvailable(NO_VARIANCE));
  }
  const [total, df] = [sum(scores.map((score) => score ** 2)), scores.length];
  return residualDf === Infinity
    ? [total, df, chiSquaredTail(total, df)]
    : [total / df, df, residualDf, fTail(total / df, df, residualDf)];
}
