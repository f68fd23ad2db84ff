import { designColumns } from "../../formula/design/design";
import { offsetAt } from "../../formula/rows/new-rows";
import { readObservedRows } from "../../formula/rows/observed-rows";
import { rowOf } from "../../numerics/sparse/design-matrix";
import {
  combineSparse,
  shiftSparse,
  sparseDot,
  type SparseVector,
} from "../../numerics/sparse/sparse-vector";
import { norm } from "../../numerics/vectors";
import { type ErrorCell, type Estimate, type Grid, isError, notAvailable } from "../../table/cell";
import { studentized } from "../leverage";
import { normalOutcomes, ofResiduals, type RowDiagnostics, scaledResiduals } from "../row-diagnostics";
import { covarianceTimes, errorVectorInRow, undetermined, undeterminedReason } from "../uncertainty";
import { type LinearModel, modelDf, residualDf, sigmas, soleWeights } from "./model";

export function linearDiagnostics(model: LinearModel, data: Grid): RowDiagnostics {
  const { rows, complete, positions } = readObservedRows(model.design, model.observed, data);
  const weights = soleWeights(rows.weights);
  const deviations = sigmas(model);
  const rank = modelDf(model);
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
  const leverageOf = (row: number): number =>
    weightOf(row) * norm(errorVectorInRow(model.uncertainty, predictorsOf(row))) ** 2;
  const standardised = (residual: number, row: number, response: number, df: number): Estimate =>
    studentized((residual * Math.sqrt(weightOf(row))) / deviations[response], 1, leverageOf(row), df);
  return {
    rows,
    leverages: { labels: ["leverage"], at: (row) => [[residualsAt(row)].find(isError) ?? leverageOf(row)] },
    cooks: ofResiduals(
      model.responses.map((name) => `${name} Cook's distance`),
      residualsAt,
      (residual, row, response) => {
        const [value, leverage] = [standardised(residual, row, response, Infinity), leverageOf(row)];
        return isError(value) ? value : (value ** 2 * leverage) / (1 - leverage) / rank;
      },
    ),
    outcomes: normalOutcomes(
      residualsAt,
      (row, response) => complete.responses[response].values[positions[row]],
      (row, response) => deviations[response] / Math.sqrt(weightOf(row)),
    ),
    residuals: {
      response: scaledResiduals(model.responses, residualsAt, () => 1),
      pearson: scaledResiduals(model.responses, residualsAt, (row) => Math.sqrt(weightOf(row))),
      studentized: ofResiduals(model.responses, residualsAt, (residual, row, response) =>
        standardised(residual, row, response, residualDf(model)),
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
      const unitInfluence = covarianceTimes(
        model.uncertainty,
        predictorsOf(row),
        model.coefficients[0].length,
      );
      return residuals.flatMap((residual) =>
        Array.from(unitInfluence, (value) => value * residual * (weighted ? weightOf(row) : 1)),
      );
    },
  };
}
