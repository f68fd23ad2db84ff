// What is measured on a system as a whole, and what its instruments give reason to doubt.
import { listed } from "../../../errors";
import {
  correlationOf,
  invertPart,
  pairsOf,
  type Square,
  squareOf,
} from "../../../numerics/linear-algebra/small-matrices";
import { invertIndefinite } from "../../../numerics/linear-algebra/symmetric";
import { chiSquaredTail, fTail } from "../../../numerics/special/probability";
import { addScaled, norm, range, sum } from "../../../numerics/vectors";
import { type SystemMethod, type SystemModel, type ThreeStageForm, usesInstruments } from "../model";
import { dotWithin, type Group, type ShortEquation } from "./compression";
import type { Estimator } from "./estimator";
import { centred, shareInstruments } from "./stages";
import type { Steps } from "./steps";
import { Weighting } from "./weighting";

/** Staiger and Stock's (1997) rule of thumb. */
const WEAK = 10;
/** Estimated weights shrink standard errors by about equations / rows, which below this is a sixth or more. */
const ROWS_PER_EQUATION = 6;
const ROUNDED = 0.05;

export function centredSquares({ response, ones }: ShortEquation): number {
  return norm(centred(response, ones)) ** 2;
}

/** The measures of the whole system. `covariance` is that of the final residuals. */
export function systemMeasures(
  estimator: Estimator,
  short: readonly ShortEquation[],
  { first: { residuals: first }, last: { residuals: last }, working }: Steps,
  covariance: Square,
  method: SystemMethod,
): Pick<SystemModel, "mcelroy" | "breuschPagan" | "logLikelihood" | "meanSquare"> {
  const { groups, shared, stages, rank } = estimator;
  const count = short.length;
  // Some divisors give a covariance that is not definite, and McElroy's R² needs only its inverse.
  const weighting = new Weighting(groups, covariance, (_, kept) => {
    const inverse = invertIndefinite(kept.map((i) => kept.map((j) => covariance[i][j])));
    return squareOf(count, (i, j) => (inverse ? (inverse[kept.indexOf(i)]?.[kept.indexOf(j)] ?? 0) : NaN));
  });
  const mcelroy = covariance.flat().some(Number.isNaN)
    ? NaN
    : 1 -
      weighting.squares(last) / weighting.squares(short.map(({ response, ones }) => centred(response, ones)));
  const meanSquare =
    estimator.weighting(working).squares(last) / (sum(stages.map(({ rowCount }) => rowCount)) - rank);
  if (!shared) return { mcelroy, meanSquare, breuschPagan: NaN, logLikelihood: NaN };
  const products = (vectors: readonly Float64Array[]): number[][] =>
    squareOf(count, (i, j) => dotWithin(shared, vectors[i], vectors[j]) / shared.rowCount);
  const correlation = correlationOf(products(first));
  const volume = invertPart(products(last), range(count), 1e-11);
  const hasLikelihood = groups.length === 1 && !usesInstruments(method) && typeof volume !== "number";
  return {
    mcelroy,
    meanSquare,
    breuschPagan:
      count > 1 ? shared.rowCount * sum(pairsOf(count).map(([i, j]) => correlation[i][j] ** 2)) : NaN,
    logLikelihood: hasLikelihood
      ? (sum(short.map(({ logWeights }) => logWeights)) -
          shared.rowCount * (count * (Math.log(2 * Math.PI) + 1) + volume.logDeterminant)) /
        2
      : NaN,
  };
}

/** Warnings about the covariance of the final residuals, which no step has had to invert. */
export function covarianceWarnings(covariance: Square, { stages, support, ranks }: Estimator): string[] {
  const labels = stages.map(({ label }) => label);
  const part = invertPart(covariance, range(labels.length), 1e-11);
  // So few rows make it singular whatever the equations are.
  const tooFew = support < labels.length + Math.min(...ranks);
  if (typeof part !== "number" || tooFew || covariance.flat().some(Number.isNaN)) return [];
  return [
    invertIndefinite(covariance)
      ? "This methodResidCov gives a residual covariance that is not positive definite, so McElroy's R² and the correlations mean little. Use geomean."
      : `The equation ${labels[part]} is redundant: its residuals follow from those of the earlier ones, as when the responses add up to a total. Drop it before using SUR or 3SLS.`,
  ];
}

/** Reasons to doubt a fit that was weighted by the residual covariance. */
export function weightingWarnings(
  { stages, support, shared }: Estimator,
  short: readonly ShortEquation[],
): string[] {
  const redundant = shared && addingUp(shared, short);
  return [
    support < ROWS_PER_EQUATION * (stages.length - 1) &&
      `The covariances between ${stages.length} equations rest on as few as ${support} rows, so the standard errors are too small. Prefer OLS or 2SLS, or add rows.`,
    redundant !== undefined &&
      `The equation ${stages[redundant].label} is redundant: its response and the earlier ones add up to a total, which distorts the weights. Drop it.`,
  ].filter((warning) => typeof warning === "string");
}

/** Warns if a pooled panel's units have mean residuals far from 0, which makes their errors related over time. */
export function poolingWarnings({ stages }: Estimator, residuals: readonly Float64Array[]): string[] {
  const own = stages.map(({ ones }, i) => norm(centred(residuals[i], ones)) ** 2);
  const tails = stages.map(({ rowCount }, i) =>
    fTail((norm(residuals[i]) ** 2 / own[i] - 1) * (rowCount - 1), 1, rowCount - 1),
  );
  const apart = stages.filter((_, i) => tails[i] < 0.01 / stages.length).map(({ label }) => label);
  return apart.length > 0
    ? [
        `The rows of ${listed(apart)} lie steadily to one side of the pooled fit, so the units differ. Remove pooled=TRUE, or give each its own intercept in MLM.FIT.`,
      ]
    : [];
}

/** The first equation that makes the sum of the different responses constant, give or take their rounding. */
function addingUp(shared: Group, short: readonly ShortEquation[]): number | undefined {
  const within = (column: Float64Array): Float64Array => column.subarray(shared.from, shared.to);
  const total = new Float64Array(shared.to - shared.from);
  const seen: Float64Array[] = [];
  if (shared.rowCount <= short.length + 2) return undefined;
  for (const [index, { response, ones }] of short.entries()) {
    const own = centred(within(response), within(ones));
    if (seen.some((other) => other.every((value, at) => value === own[at]))) continue;
    seen.push(own);
    addScaled(total, 1, own);
    if (norm(total) < ROUNDED * Math.min(...seen.map(norm))) return index;
  }
  return undefined;
}

export function instrumentWarnings(
  { stages, shared }: Estimator,
  method: SystemMethod,
  form: ThreeStageForm,
): string[] {
  const warnings = stages.flatMap(({ label, firstStages, sargan }) => {
    const weak = firstStages.flatMap(({ name, statistic, conditional }) => {
      const least = Math.min(statistic, conditional);
      return least < WEAK ? [`${name} (F = ${least.toPrecision(3)})`] : [];
    });
    const doubted = sargan && chiSquaredTail(sargan.statistic, sargan.df) < 0.01;
    return [
      weak.length > 0 &&
        `Weak instruments in ${label}: the first stage is below F = ${WEAK} for ${listed(weak, 500)}. Its estimates are biased towards OLS and its intervals are too narrow. Find stronger instruments.`,
      doubted &&
        `Sargan's test rejects the instruments of ${label} at the 1% level. Check whether one of them belongs in the equation.`,
    ].filter((warning) => typeof warning === "string");
  });
  if (usesInstruments(method) && stages.every(({ firstStages }) => firstStages.length === 0)) {
    warnings.push(
      "Every regressor is among the instruments, so none is treated as endogenous. Take the endogenous ones out of inst.",
    );
  }
  const validForAny = form === "GMM" || form === "Schmidt";
  if (method === "3SLS" && !validForAny && shared && !shareInstruments(stages, shared.from, shared.to)) {
    warnings.push(
      "The equations have different instruments. 3SLS is then consistent only if every instrument is valid in every equation. If not, use method3sls=GMM or 2SLS.",
    );
  }
  return warnings;
}
