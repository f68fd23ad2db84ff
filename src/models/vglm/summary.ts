import { counted, refuse } from "../../errors";
import type { Family } from "../../families/call/family";
import { lackingOf } from "../../families/contract/definition";
import { RowParameters } from "../../families/evaluation/row-parameters";
import { designColumns, termLabels } from "../../formula/design/design";
import { isPenalised } from "../../formula/design/term-roles";
import { withXijCollapsed } from "../../formula/design/xij";
import { sparseDot, sparseOf, type SparseVector, unitEntry } from "../../numerics/sparse/sparse-vector";
import { norm } from "../../numerics/vectors";
import { finiteOr, notAvailable } from "../../table/cell";
import {
  countStatistics,
  type Estimated,
  likelihoodStatistics,
  overall,
  secondary,
  type Statistic,
  type Summary,
} from "../contract/summary";
import { penalisedStatistics, smoothTests } from "../penalised/describe";
import { reportedLikelihood } from "../penalised/model";
import { collinearReason, isAliased } from "../uncertainty/aliases";
import { covariancesOf, errorOfCoefficient, errorVector, errorVectorInRow } from "../uncertainty/uncertainty";
import {
  type FitStatus,
  NOT_CONVERGED,
  ON_BOUNDARY,
  requireEstimates,
  type VglmModel,
  vglmParameterCount,
  vglmReferenceDf,
  vglmResidualDf,
} from "./model";
import { shownParameters } from "./predict/output-quantities";
import { latentVariance, penalisedView } from "./smoothing/describe";
import { coefficientsOf, gradientMap, onlyInForm2 } from "./specification/coefficient-map";
import { familyOf, linearPredictors } from "./specification/linear-predictors";

const ENDINGS: Record<FitStatus, string> = {
  converged: "Converged in",
  boundary: "Stopped on a boundary after",
  failed: "FAILED after",
};

export function summariseVglm(model: VglmModel): Summary {
  const { uncertainty, status } = model;
  const family = familyOf(model);
  const predictors = linearPredictors(family, model.responses);
  const coefficientList = coefficientsOf(model.design, model.constraints).filter(
    ({ term }) => !isPenalised(model.design, term),
  );
  const view = model.penalised && penalisedView(model.design, model.constraints, predictors, model.penalised);
  const collapsed = withXijCollapsed(model.design);
  const gradientOf = gradientMap(collapsed, model.constraints);
  const unsettled = new Set(model.unsettled);

  const errorOf = (gradient: SparseVector): number =>
    gradient.indices.length === 1
      ? Math.abs(gradient.values[0]) * errorOfCoefficient(uncertainty, gradient.indices[0])
      : norm(errorVectorInRow(uncertainty, gradient));
  /** A combination of the coefficients of one design column. */
  const combine = (gradient: SparseVector): Estimated => {
    const aliased = gradient.indices.find((index) => isAliased(uncertainty, index));
    if (aliased !== undefined) {
      const missing = notAvailable(collinearReason(coefficientList[aliased].name));
      return { estimate: missing, standardError: missing };
    }
    const onBoundary = !model.regular || gradient.indices.some((index) => unsettled.has(index));
    const reason = status === "failed" ? NOT_CONVERGED : onBoundary ? ON_BOUNDARY : undefined;
    return {
      estimate: sparseDot(gradient, model.coefficients),
      standardError: reason ? notAvailable(reason) : errorOf(gradient),
    };
  };
  const columns = designColumns(collapsed).flatMap((each, column) =>
    onlyInForm2(model, each.term) || isPenalised(model.design, each.term) ? [] : [{ ...each, column }],
  );
  const entry = (column: number, j: number): Estimated => combine(gradientOf(j, unitEntry(column)));

  return {
    description: [
      `Vector GLM, ${model.family}: ${model.formula}`,
      `${ENDINGS[status]} ${counted(model.iterations, "iteration")}.`,
    ],
    coefficients: coefficientList.map(({ name, columnName, constraintColumn }, index) => ({
      equation:
        family.distribution.support.kind === "categories" &&
        constraintColumn.length > 1 &&
        !constraintColumn.includes(0)
          ? "all"
          : predictors.flatMap(({ label }, j) => (constraintColumn[j] === 0 ? [] : [label])).join(", "),
      term: columnName,
      name,
      df: vglmReferenceDf(model),
      ...combine(unitEntry(index)),
    })),
    smooths: view && smoothTests(view, Infinity),
    statistics: [
      ...statistics(model, family, predictors.length),
      ...(model.overall ?? []).flatMap(({ name, estimate, standardError }) => [
        overall(name, finiteOr(estimate, ON_BOUNDARY)),
        overall(`${name}.se`, finiteOr(standardError, ON_BOUNDARY)),
      ]),
      ...(view ? penalisedStatistics(view, (group) => latentVariance(family, model.constraints, group)) : []),
    ],
    laterStatistics: [mcfadden(model)],
    coefficientMatrix: () => ({
      rowLabels: columns.map(({ name }) => name),
      columnLabels: predictors.map(({ label }) => label),
      entries: columns.map(({ column }) => predictors.map((__, j) => entry(column, j))),
    }),
    covariance: covariancesOf(uncertainty),
    errorVectorOf: (multiples) => errorVector(uncertainty, sparseOf(multiples)),
    otherCovariances: {},
    constraints: () => ({
      equations: predictors.map(({ label }) => label),
      terms: termLabels(model.design).filter((_, term) => !onlyInForm2(model, term)),
      matrices: model.constraints.filter((_, term) => !onlyInForm2(model, term)),
    }),
    parameters() {
      const varies =
        model.regressors.length > 0
          ? coefficientList.some(({ term }) => model.design.terms[term].length > 0)
          : model.design.inputs.length > 0;
      if (varies || model.design.offsets.length > 0) {
        refuse("This model's parameters change from row to row. Use VGLM.PREDICT with the type parameters.");
      }
      requireEstimates(model);
      const state = new RowParameters(family);
      const size = family.links.length;
      return shownParameters(model, family, predictors, true).map(({ name, response, quantity }) => {
        for (let j = 0; j < size; j++) {
          state.set(
            j,
            sparseDot(
              gradientMap(model.design, model.constraints)(response * size + j, sparseOf(model.columnMeans)),
              model.coefficients,
            ),
          );
        }
        return [name, quantity(state.parameters, state)];
      });
    },
  };
}

function statistics(model: VglmModel, { definition }: Family, predictorCount: number): Statistic[] {
  const parameterCount = vglmParameterCount(model);
  const value = model.penalised
    ? reportedLikelihood(model.penalised, model.logLikelihood).value
    : model.logLikelihood;
  const lacking = lackingOf(definition);
  const criteria = likelihoodStatistics(
    lacking ? notAvailable(lacking) : value,
    parameterCount,
    model.rowsUsed,
  );
  // A quantile regression gives its working likelihood on request, as VGAM does, but no criterion rests on it.
  if (definition.loss?.fits === "quantile") criteria[0].value = value;
  const deviance = finiteOr(
    model.deviance,
    lacking ?? "This family has no deviance. Compare models by logLik or AIC.",
  );
  return [
    ...countStatistics(model, vglmResidualDf(model, predictorCount)),
    ...(lacking ? criteria.map(secondary) : criteria),
    ...(model.dispersion === undefined ? [] : [overall("dispersion", model.dispersion)]),
    { ...overall("deviance", deviance), secondary: typeof deviance !== "number" },
    overall("converged", model.status === "converged"),
    { ...overall("status", model.status), secondary: true },
    { ...overall("iterations", model.iterations), secondary: true },
  ];
}

function mcfadden(model: VglmModel): Statistic {
  const value = model.status === "failed" ? NaN : 1 - model.logLikelihood / (model.nullLogLikelihood ?? NaN);
  const reason =
    lackingOf(familyOf(model).definition) ??
    "McFadden's R² needs a discrete response and a converged maximum-likelihood fit. If this is one, enter its formula again.";
  return secondary(overall("mcfadden", finiteOr(value, reason)));
}
