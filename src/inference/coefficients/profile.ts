// Profile-likelihood limits and likelihood-ratio tests, which stay right where Wald's do not.
import { refuse } from "../../errors";
import { fittedOf, type Model } from "../../models/any-model";
import type { QuasiLikelihood, Refit } from "../../models/contract/likelihood";
import type { Listing } from "../../models/contract/listing";
import { limitHeaders, readLevel } from "../../models/model";
import { isAliased } from "../../models/uncertainty/aliases";
import type { Uncertainty } from "../../models/uncertainty/uncertainty";
import { falsePosition } from "../../numerics/calculus/roots";
import { criticalValue } from "../../numerics/special/probability";
import { range, unitVector } from "../../numerics/vectors";
import { type ErrorCell, type Estimate, type Grid, isError, notAvailable } from "../../table/cell";
import { likelihoodRatio, ratioCells } from "../tests/likelihood-ratio";
import { type CoefficientRow, coefficientTable } from "./coefficients";

/** A limit is sought up to 2^8 times as far out as Wald's. */
const MOST_DOUBLINGS = 8;
const MOST_TRIALS = 80;
/** At a limit, the root of the likelihood ratio is this close to the normal quantile. */
const TOLERANCE = 1e-8;
const UNBOUNDED = "The likelihood does not fall far enough on this side, so the interval has no limit here.";

export function profileOf(model: Model, data: Grid, given?: number): Listing {
  const fitted = fittedOf(model);
  if (!fitted.refit && !fitted.leastSquares) {
    refuse(
      "MODEL.PROFILE applies to VGLMs and linear models without smooths or groups. For this model, MODEL.COEF and MODEL.TEST give Wald limits and tests.",
    );
  }
  const { fits } = fitted.outcomes();
  if (fits) {
    refuse(`A regression of ${fits}s has no likelihood to profile. Use MODEL.COEF, whose limits need none.`);
  }
  if (model.uncertainty.robust) {
    refuse(
      "A profile trusts the likelihood, which robust errors do not. Fit again without vcov and cluster, or use MODEL.COEF.",
    );
  }
  if (!fitted.likelihood().atMaximum) {
    refuse("Bias-reduced estimates are not at the likelihood's maximum. Fit again without bred.");
  }
  const level = readLevel(given ?? model.level);
  const table = coefficientTable(model, { level });
  const refit = fitted.refit?.(data);
  const { quasi } = fitted.likelihood();
  const cells = refit ? profiler(refit, model.uncertainty, table.length, level, quasi) : exactCells;
  return {
    header: [
      "Equation",
      "Term",
      "Estimate",
      ...limitHeaders(level),
      refit && !quasi ? "Chi-squared" : "F",
      "p",
    ],
    rows: table.map((row, index) => [row.equation, row.term, row.estimate, ...cells(row, index)]),
  };
}

/** Under least squares the t interval is the profile's, with its exact level. */
function exactCells({ lower, upper, statistic, p }: CoefficientRow): Estimate[] {
  return [lower, upper, isError(statistic) ? statistic : statistic ** 2, p];
}

/** Gives the limits, the likelihood ratio and its p, for any of a model's `size` coefficients. */
function profiler(
  refit: Refit,
  uncertainty: Uncertainty,
  size: number,
  level: number,
  quasi?: QuasiLikelihood,
): (row: CoefficientRow, index: number) => Estimate[] {
  const multiple = criticalValue(level, quasi?.residualDf ?? Infinity);
  const target = multiple * Math.sqrt(quasi?.dispersion ?? 1);
  return ({ estimate, standardError }, index) => {
    if (isError(estimate)) return range(4).map(() => estimate);
    if (!refit.regular && isError(standardError)) return range(4).map(() => standardError);
    const free = range(size).filter((other) => other !== index && !isAliased(uncertainty, other));
    const ratioAt = (thorough: boolean): ((value: number) => Estimate) => {
      const maximum = refit.maximum(free, thorough);
      return (value) =>
        likelihoodRatio(refit.logLikelihood, maximum(unitVector(size, index).map((unit) => unit * value)));
    };
    const stride = isError(standardError)
      ? Math.max(Math.abs(estimate) / 4, refit.unitStep(index))
      : multiple * standardError;
    const limits = [-1, 1].map((side) =>
      side * refit.divergence[index] > 0
        ? notAvailable(UNBOUNDED)
        : limit(ratioAt(false), estimate, side * stride, target),
    );
    const statistic = ratioAt(true)(0);
    const test = isError(statistic) ? [statistic] : ratioCells(statistic, 1, quasi);
    return [...limits, test[0], test[test.length - 1]];
  };
}

/**
 * The value at which the root of the likelihood ratio reaches the target. The search steps outwards until it has passed
 * the limit. The root is nearly straight in the coefficient, so false position then needs few fits.
 */
function limit(
  ratio: (value: number) => Estimate,
  estimate: number,
  stride: number,
  target: number,
): Estimate {
  // Distances are counted in strides from the estimate.
  let inner = { at: 0, value: -target };
  let failure: ErrorCell | undefined;
  const excessAt = (at: number): number => {
    const statistic = ratio(estimate + at * stride);
    failure = isError(statistic) ? statistic : undefined;
    const value = isError(statistic) ? NaN : Math.sqrt(statistic) - target;
    if (value < 0) inner = { at, value };
    return value;
  };
  /** The nearest distance at which no fit could be made, such as one beyond a parameter's range. */
  let wall = Infinity;
  for (let trial = 0, at = 1; trial < MOST_TRIALS; trial++) {
    let latest = { at, value: excessAt(at) };
    const hasPassed = latest.value > 0;
    if (hasPassed) latest = falsePosition(excessAt, inner, latest, TOLERANCE, 1e-10);
    if (failure) {
      if (failure.reason === "not-at-maximum" || latest.at - inner.at < 1e-6) return failure;
      wall = latest.at;
    } else if (hasPassed || -latest.value < TOLERANCE) return estimate + latest.at * stride;
    if (inner.at >= 2 ** MOST_DOUBLINGS) return notAvailable(UNBOUNDED);
    at = Math.min(2 * inner.at || Infinity, (inner.at + wall) / 2);
  }
  return notAvailable("The search for this limit did not settle.");
}
