// Profile-likelihood limits and likelihood-ratio tests, which stay right where Wald's do not.
import { refuse } from "../../errors";
import { fittedOf, type Model } from "../../models/any-model";
import type { Refit } from "../../models/fitted-model";
import type { Listing } from "../../models/listing";
import { percent, readLevel } from "../../models/model";
import { isAliased, type Uncertainty } from "../../models/uncertainty";
import { chiSquaredTail, criticalValue } from "../../numerics/special/probability";
import { range, unitVector } from "../../numerics/vectors";
import { type Estimate, type Grid, isError, notAvailable } from "../../table/cell";
import { likelihoodRatio } from "../tests/likelihood-ratio";
import { type CoefficientRow, coefficientTable } from "./coefficients";

/** A limit is sought up to 2^8 times as far out as Wald's. */
const MOST_DOUBLINGS = 8;
const UNBOUNDED = "The likelihood does not fall far enough on this side, so the interval has no limit here.";

export function profileOf(model: Model, data: Grid, given?: number): Listing {
  const fitted = fittedOf(model);
  if (!fitted.refit && !fitted.leastSquares) {
    refuse(
      "MODEL.PROFILE applies to VGLMs and linear models. For this model, MODEL.COEF and MODEL.TEST give Wald limits and tests.",
    );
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
  const cells = refit ? profiler(refit, model.uncertainty, table.length, level) : exactCells;
  return {
    header: [
      "Equation",
      "Term",
      "Estimate",
      `Lower ${percent(level)}`,
      `Upper ${percent(level)}`,
      refit ? "Chi-squared" : "F",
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
): (row: CoefficientRow, index: number) => Estimate[] {
  const target = criticalValue(level, Infinity);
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
      : target * standardError;
    const limits = [-1, 1].map((side) =>
      side * refit.divergence[index] > 0
        ? notAvailable(UNBOUNDED)
        : limit(ratioAt(false), estimate, side * stride, target),
    );
    const statistic = ratioAt(true)(0);
    return [...limits, statistic, isError(statistic) ? statistic : chiSquaredTail(statistic, 1)];
  };
}

/** Where the root of the ratio reaches the target. It is nearly straight, so false position needs few fits. */
function limit(
  ratio: (value: number) => Estimate,
  estimate: number,
  stride: number,
  target: number,
): Estimate {
  let inner = { at: 0, excess: -target };
  let outer: typeof inner | undefined;
  /** The nearest place at which no fit could be made, such as beyond a parameter's range. */
  let wall = Infinity;
  let [at, lastSide] = [1, 0];
  for (let trial = 0; trial < 80; trial++) {
    const value = ratio(estimate + at * stride);
    if (isError(value)) {
      if (value.reason === "not-at-maximum" || at - inner.at < 1e-6) return value;
      [wall, outer] = [at, undefined];
    } else {
      const excess = Math.sqrt(value) - target;
      if (Math.abs(excess) < 1e-8 || (outer && outer.at - inner.at < 1e-10)) return estimate + at * stride;
      // Illinois: an end that stays twice in a row counts for half.
      if (outer && Math.sign(excess) === lastSide) (excess < 0 ? outer : inner).excess /= 2;
      if (excess < 0) inner = { at, excess };
      else outer = { at, excess };
      lastSide = Math.sign(excess);
    }
    if (!outer && inner.at >= 2 ** MOST_DOUBLINGS) return notAvailable(UNBOUNDED);
    at = outer
      ? inner.at - (inner.excess * (outer.at - inner.at)) / (outer.excess - inner.excess)
      : Math.min(2 * inner.at || Infinity, (inner.at + wall) / 2);
  }
  return notAvailable("The search for this limit did not settle.");
}
