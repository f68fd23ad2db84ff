import { counted, refuse } from "../../errors";
import { designColumns, termLabels } from "../../formula/design/design";
import { dot, norm } from "../../numerics/vectors";
import { type ErrorCell, finiteOr, notAvailable } from "../../table/cell";
import {
  countStatistics,
  type Estimated,
  likelihoodStatistics,
  overall,
  type Statistic,
  type Summary,
} from "../summary";
import { collinearReason, errorVector, errorVectorOfCoefficient } from "../uncertainty";
import { type FitStatus, NOT_CONVERGED, ON_BOUNDARY, type VglmModel } from "./model";
import { RowParameters } from "../../families/evaluation/row-parameters";
import { shownParameters } from "./predict/output-quantities";
import {
  coefficientsOf,
  familyOf,
  gradientOf,
  linearPredictors,
  onlyInForm2,
} from "./specification/linear-predictors";

const ENDINGS: Record<FitStatus, string> = {
  converged: "Converged in",
  boundary: "Stopped on a boundary after",
  failed: "FAILED after",
};

export function summariseVglm(model: VglmModel): Summary {
  const { uncertainty, status } = model;
  const family = familyOf(model);
  const predictors = linearPredictors(family, model.responses);
  const coefficientList = coefficientsOf(model.design, model.constraints);
  const errorVectors = coefficientList.map((_, index) => errorVectorOfCoefficient(uncertainty, index));

  /** A linear combination of the coefficients. A single coefficient passes the spread that it already has. */
  const combine = (gradient: Float64Array, known?: Float64Array): Estimated => {
    const alias = uncertainty.aliases.find(({ column }) => gradient[column] !== 0);
    if (alias) {
      const missing = notAvailable(collinearReason(coefficientList[alias.column].name));
      return { estimate: missing, standardError: missing };
    }
    const standardError = noError(model, gradient) ?? norm(known ?? errorVector(uncertainty, gradient));
    return { estimate: dot(gradient, model.coefficients), standardError };
  };
  const columns = designColumns(model.design).flatMap((each, column) =>
    onlyInForm2(model, each.term) ? [] : [{ ...each, column }],
  );
  const entry = (column: number, j: number): Estimated =>
    combine(gradientOf(coefficientList, j, (coefficient) => Number(coefficient.column === column)));

  return {
    description: [
      `Vector GLM, ${model.family}: ${model.formula}`,
      `${ENDINGS[status]} ${counted(model.iterations, "iteration")}.`,
    ],
    coefficients: coefficientList.map(({ name, columnName, constraintColumn }, index) => ({
      equation:
        family.distribution.support.categories && constraintColumn.length > 1 && !constraintColumn.includes(0)
          ? "all"
          : predictors.flatMap(({ label }, j) => (constraintColumn[j] === 0 ? [] : [label])).join(", "),
      term: columnName,
      name,
      df: Infinity,
      ...combine(
        Float64Array.from(coefficientList, (_, k) => Number(k === index)),
        errorVectors[index],
      ),
    })),
    statistics: statistics(model, predictors.length),
    coefficientMatrix: () => ({
      rowLabels: columns.map(({ name }) => name),
      columnLabels: predictors.map(({ label }) => label),
      entries: columns.map(({ column }) => predictors.map((__, j) => entry(column, j))),
    }),
    covariance: (first, second) => dot(errorVectors[first], errorVectors[second]),
    errorVectorOf: (multiples) => errorVector(uncertainty, multiples),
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
      if (status === "failed") refuse(NOT_CONVERGED, "#N/A");
      const state = new RowParameters(family);
      const size = family.links.length;
      return shownParameters(model, family, predictors, true).map(({ name, response, quantity }) => {
        for (let j = 0; j < size; j++) {
          const gradient = gradientOf(
            coefficientList,
            response * size + j,
            ({ column }) => model.columnMeans[column],
          );
          state.set(j, dot(gradient, model.coefficients));
        }
        return [name, quantity(state.parameters, state)];
      });
    },
  };
}

function noError({ status, unsettled, regular }: VglmModel, gradient: Float64Array): ErrorCell | undefined {
  if (status === "failed") return notAvailable(NOT_CONVERGED);
  return (regular ? unsettled : [...gradient.keys()]).some((index) => gradient[index] !== 0)
    ? notAvailable(ON_BOUNDARY)
    : undefined;
}

function statistics(model: VglmModel, predictorCount: number): Statistic[] {
  const rank = model.coefficients.length - model.uncertainty.aliases.length;
  const deviance = finiteOr(model.deviance, "This family has no deviance. Compare models by logLik or AIC.");
  return [
    ...countStatistics(model, model.rowsUsed * predictorCount - rank),
    ...likelihoodStatistics(model.logLikelihood, rank, model.rowsUsed),
    { ...overall("deviance", deviance), secondary: typeof deviance !== "number" },
    overall("converged", model.status === "converged"),
    { ...overall("status", model.status), secondary: true },
    { ...overall("iterations", model.iterations), secondary: true },
  ];
}
