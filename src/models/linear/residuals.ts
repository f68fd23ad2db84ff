import { designColumns } from "../../formula/design/design";
import { fixedWidth } from "../../formula/design/term-roles";
import { offsetAt } from "../../formula/rows/new-rows";
import { readObservedRows } from "../../formula/rows/observed-rows";
import { soleWeights } from "../../formula/rows/weights";
import { rememberEach } from "../../numerics/remember";
import { rowOf } from "../../numerics/sparse/design-matrix";
import {
  combineSparse,
  shiftSparse,
  sparseDot,
  type SparseVector,
} from "../../numerics/sparse/sparse-vector";
import { norm } from "../../numerics/vectors";
import { type ErrorCell, type Estimate, type Grid, isError, notAvailable } from "../../table/cell";
import {
  normalOutcomes,
  ofResiduals,
  type RowDiagnostics,
  scaledResiduals,
} from "../contract/row-diagnostics";
import { newGroupErrors } from "../penalised/groups";
import { undetermined, undeterminedReason } from "../uncertainty/aliases";
import { studentized } from "../uncertainty/leverage";
import { covarianceTimes, errorVectorInRow, type Uncertainty } from "../uncertainty/uncertainty";
import { type LinearModel, modelDf, residualDf, sigmas, uncertaintyOf } from "./model";
import { separateLinearFits } from "./separate-fits";

export function linearDiagnostics(model: LinearModel, data: Grid): RowDiagnostics {
  const { rows, complete, positions } = readObservedRows(model.design, model.observed, data);
  const weights = soleWeights(rows.weights);
  const deviations = sigmas(model);
  const uncertainties = model.responses.map((_, response) => uncertaintyOf(model, response));
  // Responses with penalties of their own have leverages of their own.
  const leverageLabels = separateLinearFits(model).map(({ responses }, _, { length }) =>
    length > 1 ? `${responses[0]} leverage` : "leverage",
  );

  const width = fixedWidth(model.design);
  const betweenGroups = model.penalised?.map(({ fit }) => newGroupErrors(rows.matrix, fit.groups));
  const weightOf = (row: number): number => weights?.[row] ?? 1;
  const predictorsOf = (row: number): SparseVector => rowOf(rows.matrix, row);
  const residualsAt = (row: number): number[] | ErrorCell => {
    const x = predictorsOf(row);
    const unknown = undetermined(model.uncertainty, x);
    if (unknown !== undefined) {
      return notAvailable(undeterminedReason(designColumns(model.design)[unknown].name));
    }
    return complete.responses.map(
      ({ values }, response) =>
        values[positions[row]] - offsetAt(rows, response, row) - sparseDot(x, model.coefficients[response]),
    );
  };
  const leverageOf = (row: number, response: number): number =>
    weightOf(row) * norm(errorVectorInRow(uncertainties[response], predictorsOf(row))) ** 2;
  const standardised = (residual: number, row: number, response: number, df: number): Estimate =>
    studentized(
      (residual * Math.sqrt(weightOf(row))) / deviations[response],
      1,
      leverageOf(row, response),
      df,
    );
  return {
    rows,
    leverages: {
      labels: leverageLabels,
      at: (row) =>
        leverageLabels.map((_, response) => [residualsAt(row)].find(isError) ?? leverageOf(row, response)),
    },
    cooks: ofResiduals(
      model.responses.map((name) => `${name} Cook's distance`),
      residualsAt,
      (residual, row, response) => {
        const [value, leverage] = [
          standardised(residual, row, response, Infinity),
          leverageOf(row, response),
        ];
        return isError(value) ? value : (value ** 2 * leverage) / (1 - leverage) / modelDf(model, response);
      },
    ),
    outcomes: normalOutcomes(
      residualsAt,
      (row, response) => complete.responses[response].values[positions[row]],
      // A row of a new group also has that group's unknown effect.
      (row, response) =>
        norm([
          deviations[response] / Math.sqrt(weightOf(row)),
          ...(betweenGroups?.[response](row).flat() ?? []),
        ]),
    ),
    residuals: {
      response: scaledResiduals(model.responses, residualsAt, () => 1),
      pearson: scaledResiduals(model.responses, residualsAt, (row) => Math.sqrt(weightOf(row))),
      studentized: ofResiduals(model.responses, residualsAt, (residual, row, response) =>
        standardised(residual, row, response, residualDf(model, response)),
      ),
      quantile: scaledResiduals(
        model.responses,
        residualsAt,
        (row, response) => Math.sqrt(weightOf(row)) / deviations[response],
      ),
    },
    score(row, weighted) {
      const residuals = residualsAt(row);
      if (isError(residuals)) return residuals;
      const x = predictorsOf(row);
      return combineSparse(
        model.coefficients.map(({ length }, response) => shiftSparse(x, response * length)),
        residuals.map((residual) => residual * (weighted ? weightOf(row) : 1)),
      );
    },
    influence(row, weighted) {
      const residuals = residualsAt(row);
      if (isError(residuals)) return residuals;
      const unitInfluence = rememberEach((uncertainty: Uncertainty) =>
        covarianceTimes(uncertainty, predictorsOf(row), model.coefficients[0].length).subarray(0, width),
      );
      return residuals.flatMap((residual, response) =>
        Array.from(
          unitInfluence(uncertainties[response]),
          (value) => value * residual * (weighted ? weightOf(row) : 1),
        ),
      );
    },
  };
}
