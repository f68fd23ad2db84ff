import { designColumns, hasIntercept, termLabels } from "../../formula/design/design";
import { logDeterminant } from "../../numerics/linear-algebra/symmetric";
import { sparseOf } from "../../numerics/sparse/sparse-vector";
import { fTail } from "../../numerics/special/probability";
import { range, sum } from "../../numerics/vectors";
import { type Estimate, finiteOr, notAvailable } from "../../table/cell";
import {
  type Coefficient,
  countStatistics,
  covarianceTable,
  freeConstraints,
  likelihoodStatistics,
  overall,
  secondary,
  type Statistic,
  type Summary,
} from "../summary";
import { clusteredDf, collinearReason, covariancesOf, errorOfCoefficient, isAliased } from "../uncertainty";
import {
  type LinearModel,
  linearParameterCount,
  modelDf,
  NO_RESIDUAL_DF,
  residualCovariance,
  residualDf,
  sigmas,
} from "./model";
import { responseErrorVector } from "./response-errors";

export function summariseLinear(model: LinearModel): Summary {
  const { responses, uncertainty } = model;
  const terms = designColumns(model.design).map(({ name }) => name);
  const { robust } = uncertainty;
  // Ordinary errors are one response's times each sigma, and robust ones differ for every coefficient.
  const lengths = range(terms.length * (robust ? responses.length : 1)).map((index) =>
    errorOfCoefficient(uncertainty, index),
  );
  const covariance = covariancesOf(uncertainty);
  const deviations = sigmas(model);
  const residual = residualCovariance(model);
  const df = clusteredDf(uncertainty, residualDf(model));
  const errorOf = (response: number, index: number): number =>
    robust ? lengths[response * terms.length + index] : deviations[response] * lengths[index];

  const byResponse = responses.map((equation, response) =>
    terms.map((term, index): Coefficient => {
      const missing = isAliased(uncertainty, index) ? notAvailable(collinearReason(term)) : undefined;
      return {
        equation,
        term,
        name: responses.length > 1 ? `${equation}:${term}` : term,
        estimate: missing ?? model.coefficients[response][index],
        standardError: missing ?? finiteOr(errorOf(response, index), NO_RESIDUAL_DF),
        df,
      };
    }),
  );
  return {
    description: [`Linear model: ${model.formula}`],
    coefficients: byResponse.flat(),
    statistics: statistics(model),
    coefficientMatrix: () => ({
      rowLabels: terms,
      columnLabels: responses,
      entries: terms.map((_, index) => byResponse.map((coefficients) => coefficients[index])),
    }),
    errorVectorOf(multiples) {
      const own = responseErrorVector(model);
      const parts = responses.map((_, response) =>
        own(response, sparseOf(multiples.subarray(response * terms.length, (response + 1) * terms.length))),
      );
      return parts.reduce((total, part) => total.map((value, k) => value + part[k]));
    },
    covariance: (first, second) =>
      robust
        ? covariance(first, second)
        : residual[Math.floor(first / terms.length)][Math.floor(second / terms.length)] *
          covariance(first % terms.length, second % terms.length),
    constraints: () =>
      freeConstraints(
        responses,
        responses.map(() => termLabels(model.design)),
      ),
    otherCovariances: { residual: () => covarianceTable(responses, residual, NO_RESIDUAL_DF) },
  };
}

function statistics(model: LinearModel): Statistic[] {
  const { responses, residualLengths, explainedLengths, rowsUsed } = model;
  const df = residualDf(model);
  const slopes = modelDf(model) - Number(hasIntercept(model.design));
  const each = (name: string, value: (response: number) => number): Statistic[] =>
    responses.map((equation, response) => {
      const reason =
        df === 0 ? NO_RESIDUAL_DF : `${name} is undefined: the fit is exact, or there are no predictors.`;
      return { name, equation, value: finiteOr(value(response), reason) };
    });
  const share = (lengths: Float64Array, response: number): number =>
    (lengths[response] / Math.hypot(residualLengths[response], explainedLengths[response])) ** 2;
  const f = (response: number): number =>
    df > 0 && slopes > 0
      ? ((explainedLengths[response] / residualLengths[response]) ** 2 * df) / slopes
      : NaN;
  const deviations = sigmas(model);
  return [
    ...countStatistics(model, df),
    ...each("sigma", (response) => deviations[response]),
    ...each("r.squared", (response) => share(explainedLengths, response)),
    ...each("adj.r.squared", (response) => 1 - (share(residualLengths, response) * (df + slopes)) / df),
    ...likelihoodStatistics(logLikelihood(model), linearParameterCount(model), rowsUsed),
    ...[
      ...each("F", f),
      ...each("p.value", (response) => (Number.isFinite(f(response)) ? fTail(f(response), slopes, df) : NaN)),
      ...each("deviance", (response) => residualLengths[response] ** 2),
      overall("converged", true),
    ].map(secondary),
  ];
}

/** The joint log-likelihood of the responses, as multivariate normal with the maximum-likelihood covariance. */
function logLikelihood({
  residualLengths,
  residualCorrelation,
  rowsUsed,
  logWeights,
}: LinearModel): Estimate {
  const logVariances = sum(residualLengths.map((length) => 2 * Math.log(length) - Math.log(rowsUsed)));
  const logVolume = logVariances + logDeterminant(residualCorrelation);
  const count = residualLengths.length;
  const value = (count * logWeights - rowsUsed * (count * (Math.log(2 * Math.PI) + 1) + logVolume)) / 2;
  return finiteOr(
    value,
    "The likelihood has no maximum: a response, or a combination of the responses, is fitted exactly.",
  );
}
