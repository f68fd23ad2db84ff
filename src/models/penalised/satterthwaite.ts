// Satterthwaite's degrees of freedom in a linear model with groups: an estimated variance v behaves like a χ² on
// 2·v² / Var(v) degrees of freedom. Var(v) comes from the errors of the estimated variances, by the delta method.
import { columnCount, type Design } from "../../formula/design/design";
import { groupOf } from "../../formula/design/term-roles";
import { product, squareOf } from "../../numerics/linear-algebra/small-matrices";
import { invertTriangle } from "../../numerics/linear-algebra/symmetric";
import { rememberEach } from "../../numerics/remember";
import { type InverseRoot, inverseTimes } from "../../numerics/sparse/covariance/inverse-root";
import { denseOf, sparseDot, type SparseVector } from "../../numerics/sparse/sparse-vector";
import { range, sum } from "../../numerics/vectors";
import { type Component, type Criterion, heightOf } from "./criterion";
import { groupCoefficients } from "./groups";
import type { ResponsePenalties, VarianceError } from "./model";
import type { PenalisedDesign } from "./penalised-design";
import type { PenaltyChoice } from "./selection";
import { type GroupShape, isNegligible } from "./shapes";

/** The change in θ over which the criterion's gradient is differenced. */
const STEP = 1e-4;

/** The variances' errors, from the criterion's curvature. Smoothness, and a variance of 0, are taken as known. */
export function varianceErrorsOf(
  criterion: Criterion,
  selection: PenaltyChoice,
  { terms }: PenalisedDesign,
  components: readonly Component[],
  scaleDf: number,
): VarianceError[] {
  const groups = range(terms.length).filter((c) => !terms[c].roughness);
  if (groups.length === 0) return [];
  const { theta } = selection;
  const covarianceAt = (at: readonly number[][], c: number): number[][] =>
    (components[c].shape as GroupShape).covariance(at[c]);
  const moving = groups.flatMap((c) =>
    range(theta[c].length).flatMap((k) =>
      theta[c].length === 1 && isNegligible(theta[c][k]) ? [] : [[c, k]],
    ),
  );
  const slopes = moving.map(([c, k]) => {
    const [below, above] = [-STEP, STEP].map((shift) => {
      const moved = theta.map((own, j) =>
        own.map((value, m) => (j === c && m === k ? value + shift : value)),
      );
      return { moved, ...(criterion.briefly(moved, heightOf) ?? selection) };
    });
    const slope = (low: number, high: number): number => (high - low) / (2 * STEP);
    return {
      curvatures: moving.map(([j, m]) => -slope(below.gradient[j][m], above.gradient[j][m])),
      logScale: slope(Math.log(-below.penalisedValue), Math.log(-above.penalisedValue)),
      covariances: groups.map((g) => {
        const low = covarianceAt(below.moved, g);
        return covarianceAt(above.moved, g).map((row, j) => row.map((value, m) => slope(low[j][m], value)));
      }),
    };
  });
  const { root } = invertTriangle(
    slopes.flatMap(({ curvatures }, j) => curvatures.slice(0, j + 1)),
    slopes.length,
    1e-8,
  );
  const along = (direction: ArrayLike<number>, entry: (own: (typeof slopes)[number]) => number): number =>
    sum(slopes.map((own, j) => (direction[j] ?? 0) * entry(own)));
  const errorAlong = (direction: ArrayLike<number>): VarianceError => {
    const covariances = groups.map((g, position) =>
      squareOf(components[g].cells[0].length, (j, k) =>
        along(direction, (own) => own.covariances[position][j][k]),
      ),
    );
    const precisions = groups.map((g, position) => {
      const { matrix } = selection.precisions[g];
      return product(product(matrix, covariances[position]), matrix).map((row) => row.map((value) => -value));
    });
    return { logScale: along(direction, ({ logScale }) => logScale), covariances, precisions };
  };
  // Given θ, the residual variance has an error of its own.
  return [...root.map(errorAlong), { ...errorAlong([]), logScale: Math.sqrt(2 / scaleDf) }];
}

/** A variance on the scale of the response, and its change along each of the variances' directions of error. */
export interface UncertainVariance {
  value: number;
  changes: number[];
}

export function satterthwaiteDf({ value, changes }: UncertainVariance): number {
  return Math.max((2 * value ** 2) / sum(changes.map((change) => change ** 2)), 1);
}

/** For an F test of independent combinations with these degrees of freedom (Fai and Cornelius, 1996). */
export function jointDf(each: readonly number[]): number {
  if (each.length === 1) return each[0];
  if (each.some((df) => df <= 2)) return 2;
  const expectation = sum(each.map((df) => df / (df - 2)));
  return (2 * expectation) / (expectation - each.length);
}

/**
 * Gives the covariance of two combinations of one response's coefficients, and how it moves with the estimated
 * variances. With V = (X'WX + S)⁻¹, a change dS in the groups' precision changes it by -σ²·(V·a)'·dS·(V·b).
 */
export function uncertainCovariance(
  design: Design,
  { covariance, sigma, fit, varianceErrors }: ResponsePenalties & { covariance: InverseRoot },
): (first: SparseVector, second: SparseVector) => UncertainVariance {
  const size = columnCount(design);
  const places = fit.groups.map((group) => ({
    at: groupCoefficients(design, group),
    levelCount: groupOf(design, group.term)?.levels.length ?? 0,
  }));
  const solved = rememberEach((combination: SparseVector) =>
    inverseTimes(covariance, denseOf(combination, size)),
  );
  return (first, second) => {
    const [a, b] = [solved(first), solved(second)];
    const value = sigma ** 2 * sparseDot(first, b);
    const products = places.map(({ at, levelCount }, g) =>
      squareOf(fit.groups[g].covariance.length, (j, k) => {
        let total = 0;
        for (let level = 0; level < levelCount; level++) total += a[at(level, j)] * b[at(level, k)];
        return total;
      }),
    );
    const changes = varianceErrors.map(
      ({ logScale, precisions }) =>
        value * logScale -
        sigma ** 2 *
          sum(
            precisions.flatMap((change, g) =>
              change.flatMap((row, j) => row.map((entry, k) => entry * products[g][j][k])),
            ),
          ),
    );
    return { value, changes };
  };
}
