import { refuse } from "../../errors";
import { columnNames, hasIntercept, termLabels } from "../../formula/design/design";
import { fixedWidth } from "../../formula/design/term-roles";
import { logDeterminant } from "../../numerics/linear-algebra/symmetric";
import { sparseOf, type SparseVector, unitEntry } from "../../numerics/sparse/sparse-vector";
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
} from "../contract/summary";
import { penalisedStatistics, type PenalisedView, smoothTests } from "../penalised/describe";
import { reportedLikelihood, type ResponsePenalties, SEPARATE_RESPONSES } from "../penalised/model";
import { collinearReason, isAliased } from "../uncertainty/aliases";
import { covariancesOf, errorOfCoefficient } from "../uncertainty/uncertainty";
import { DegreesOfFreedom } from "./degrees-of-freedom";
import {
  type LinearModel,
  linearParameterCount,
  modelDf,
  NO_RESIDUAL_DF,
  residualCovariance,
  residualDf,
  sigmas,
  uncertaintyOf,
} from "./model";
import { responseErrorVector } from "./response-errors";

export function summariseLinear(model: LinearModel): Summary {
  const { responses, uncertainty } = model;
  const terms = columnNames(model.design).slice(0, fixedWidth(model.design));
  const { robust } = uncertainty;
  const shared = !robust && !model.penalised;
  const deviations = sigmas(model);
  const residual = residualCovariance(model);
  const covariances = responses.map((_, response) => covariancesOf(uncertaintyOf(model, response)));
  const degrees = responses.map((_, response) => new DegreesOfFreedom(model, response));
  // Ordinary errors are one response's times each sigma.
  const lengths: number[] = [];
  const errorOf = (response: number, index: number): number =>
    robust
      ? errorOfCoefficient(uncertainty, response * terms.length + index)
      : deviations[response] *
        (shared
          ? (lengths[index] ??= errorOfCoefficient(uncertainty, index))
          : errorOfCoefficient(uncertaintyOf(model, response), index));
  const partsOf = (multiples: Float64Array): SparseVector[] =>
    responses.map((_, response) =>
      sparseOf(multiples.subarray(response * terms.length, (response + 1) * terms.length)),
    );
  const views = penalisedViews(model);

  const byResponse = responses.map((equation, response) =>
    terms.map((term, index): Coefficient => {
      const missing = isAliased(uncertainty, index) ? notAvailable(collinearReason(term)) : undefined;
      return {
        equation,
        term,
        name: responses.length > 1 ? `${equation}:${term}` : term,
        estimate: missing ?? model.coefficients[response][index],
        standardError: missing ?? finiteOr(errorOf(response, index), NO_RESIDUAL_DF),
        df: missing ? degrees[response].residual() : degrees[response].ofCombinations([unitEntry(index)]),
      };
    }),
  );
  return {
    description: [`Linear model: ${model.formula}`],
    coefficients: byResponse.flat(),
    smooths: views.flatMap((view, response) => smoothTests(view, residualDf(model, response))),
    statistics: [
      ...statistics(model),
      ...views.flatMap((view, response) => penalisedStatistics(view, () => deviations[response] ** 2)),
    ],
    coefficientMatrix: () => ({
      rowLabels: terms,
      columnLabels: responses,
      entries: terms.map((_, index) => byResponse.map((coefficients) => coefficients[index])),
    }),
    errorVectorOf(multiples) {
      const own = responseErrorVector(model);
      const parts = partsOf(multiples);
      const involved = range(responses.length).filter((response) => parts[response].indices.length > 0);
      if (model.penalised && involved.length > 1) refuse(SEPARATE_RESPONSES);
      return (involved.length > 0 ? involved : [0])
        .map((response) => own(response, parts[response]))
        .reduce((total, part) => total.map((value, k) => value + part[k]));
    },
    testDf(combinations) {
      const parts = combinations.map(partsOf);
      const involved = range(responses.length).filter((response) =>
        parts.some((own) => own[response].indices.length > 0),
      );
      if (model.penalised && involved.length > 1) refuse(SEPARATE_RESPONSES);
      const [response = 0] = involved;
      return degrees[response].ofCombinations(parts.map((own) => own[response]));
    },
    covariance(first, second) {
      if (robust) return covariances[0](first, second);
      const [a, b] = [first, second].map((index) => Math.floor(index / terms.length));
      return shared || a === b
        ? residual[a][b] * covariances[shared ? 0 : a](first % terms.length, second % terms.length)
        : NaN;
    },
    errorScale: model.penalised && deviations[0],
    constraints: () =>
      freeConstraints(
        responses,
        responses.map(() => termLabels(model.design)),
      ),
    otherCovariances: { residual: () => covarianceTable(responses, residual, NO_RESIDUAL_DF) },
  };
}

export function penalisedViews({ design, penalised = [], responses }: LinearModel): PenalisedView[] {
  return penalised.map(({ fit }, response) => ({
    design,
    fit,
    equationOf: () => responses[response],
    several: responses.length > 1,
  }));
}

function statistics(model: LinearModel): Statistic[] {
  const { responses, residualLengths, explainedLengths, rowsUsed } = model;
  const df = residualDf(model);
  const slopes = modelDf(model) - Number(hasIntercept(model.design));
  const each = (name: string, value: (response: number) => number): Statistic[] =>
    responses.map((equation, response) => {
      const reason =
        df === 0
          ? NO_RESIDUAL_DF
          : `${name} is undefined: ${model.penalised ? "the model has smooth terms or groups. MODEL.ANOVA tests each term" : "the fit is exact, or there are no predictors"}.`;
      return { name, equation, value: finiteOr(value(response), reason) };
    });
  const share = (lengths: Float64Array, response: number): number =>
    (lengths[response] / Math.hypot(residualLengths[response], explainedLengths[response])) ** 2;
  const f = (response: number): number =>
    df > 0 && slopes > 0 && !model.penalised
      ? ((explainedLengths[response] / residualLengths[response]) ** 2 * df) / slopes
      : NaN;
  const deviations = sigmas(model);
  return [
    ...countStatistics(model, df),
    ...each("sigma", (response) => deviations[response]),
    ...each("r.squared", (response) => share(explainedLengths, response)),
    ...each(
      "adj.r.squared",
      (response) => 1 - (share(residualLengths, response) * (df + slopes)) / residualDf(model, response),
    ),
    ...likelihoodStatistics(
      model.penalised ? penalisedLogLikelihood(model, model.penalised) : logLikelihood(model),
      linearParameterCount(model),
      rowsUsed,
    ),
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

/** Each response is fitted on its own, so their log-likelihoods add up. */
function penalisedLogLikelihood(model: LinearModel, penalised: readonly ResponsePenalties[]): Estimate {
  const each = penalised.map(({ fit }, response) => {
    const residualLengths = model.residualLengths.subarray(response, response + 1);
    const conditional = logLikelihood({
      ...model,
      residualLengths,
      residualCorrelation: [Float64Array.of(1)],
    });
    return reportedLikelihood(fit, Number(conditional)).value;
  });
  return finiteOr(sum(each), "The likelihood has no maximum: a response is fitted exactly.");
}
