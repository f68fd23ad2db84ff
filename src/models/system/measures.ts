// What is measured on a system as a whole, and what its instruments give reason to doubt.
import { listed } from "../../errors";
import { chiSquaredTail } from "../../numerics/probability";
import { correlationOf, invertPart, pairsOf, type Square, squareOf } from "../../numerics/small-matrices";
import { invertIndefinite } from "../../numerics/symmetric";
import { dot, norm, range, sum } from "../../numerics/vectors";
import { dotWithin, type ShortEquation } from "./compression";
import type { Estimator } from "./estimator";
import { type SystemMethod, type SystemModel, usesInstruments } from "./model";
import { residualOf, shareInstruments } from "./stages";

/** Staiger and Stock's (1997) rule of thumb. */
const WEAK = 10;

function centred({ response, ones }: ShortEquation): Float64Array {
  return residualOf(response, [ones], [dot(ones, response) / dot(ones, ones)]);
}

export function centredSquares(equation: ShortEquation): number {
  return norm(centred(equation)) ** 2;
}

/** `first` are the residuals of the unweighted step, and `last` the final ones. */
export function systemMeasures(
  estimator: Estimator,
  short: readonly ShortEquation[],
  first: readonly Float64Array[],
  last: readonly Float64Array[],
  method: SystemMethod,
): Pick<SystemModel, "mcelroy" | "breuschPagan" | "logLikelihood"> {
  const { groups, shared } = estimator;
  const count = short.length;
  if (!shared) return { mcelroy: NaN, breuschPagan: NaN, logLikelihood: NaN };
  const covariance = estimator.covariance(last);
  /** v'(Σ⁻¹ ⊗ I)v */
  const weightedSquares = (vectors: readonly Float64Array[]): number =>
    sum(
      groups.map((group) => {
        const { equations } = group;
        const inverse = invertIndefinite(equations.map((i) => equations.map((j) => covariance[i][j])));
        const entry = (a: number, b: number): number =>
          dotWithin(group, vectors[equations[a]], vectors[equations[b]]);
        return inverse ? sum(inverse.flatMap((row, a) => row.map((value, b) => value * entry(a, b)))) : NaN;
      }),
    );
  const products = (vectors: readonly Float64Array[]): number[][] =>
    squareOf(count, (i, j) => dotWithin(shared, vectors[i], vectors[j]) / shared.rowCount);
  const correlation = correlationOf(products(first));
  const volume = invertPart(products(last), range(count), 1e-11);
  const hasLikelihood = groups.length === 1 && !usesInstruments(method) && typeof volume !== "number";
  return {
    mcelroy: 1 - weightedSquares(last) / weightedSquares(short.map(centred)),
    breuschPagan:
      count > 1 ? shared.rowCount * sum(pairsOf(count).map(([i, j]) => correlation[i][j] ** 2)) : NaN,
    logLikelihood: hasLikelihood
      ? (count * shared.logWeights -
          shared.rowCount * (count * (Math.log(2 * Math.PI) + 1) + volume.logDeterminant)) /
        2
      : NaN,
  };
}

/** Of the final residuals, which no step has had to invert. */
export function covarianceWarnings(covariance: Square, labels: readonly string[]): string[] {
  const part = invertPart(covariance, range(labels.length), 1e-11);
  if (typeof part !== "number" || covariance.flat().some(Number.isNaN)) return [];
  return [
    invertIndefinite(covariance)
      ? "This methodResidCov gives a residual covariance that is not positive definite, so McElroy's R² and the correlations mean little. Use geomean."
      : `The equation ${labels[part]} is redundant: its residuals follow from those of the earlier ones, as when the responses add up to a total. Drop it before using SUR or 3SLS.`,
  ];
}

export function instrumentWarnings({ stages, shared }: Estimator, method: SystemMethod): string[] {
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
  if (method === "3SLS" && shared && !shareInstruments(stages, shared.from, shared.to)) {
    warnings.push(
      "The equations have different instruments. 3SLS is then consistent only if every instrument is valid in every equation. If not, use 2SLS.",
    );
  }
  return warnings;
}
