import { designColumns } from "../../formula/design";
import { offsetAt } from "../../formula/new-rows";
import { readObservedRows } from "../../formula/observed-rows";
import { dot } from "../../numerics/vectors";
import { type ErrorCell, type Grid, isError, notAvailable } from "../../table/cell";
import { normalOutcomes, type RowDiagnostics, scaledResiduals } from "../diagnostics";
import { covarianceTimes, undetermined, undeterminedReason } from "../uncertainty";
import { type LinearModel, sigmas, soleWeights } from "./model";

export function linearDiagnostics(model: LinearModel, data: Grid): RowDiagnostics {
  const { rows, complete, positions } = readObservedRows(model.design, model.observed, data);
  const weights = soleWeights(rows.weights);
  const deviations = sigmas(model);
  const weightOf = (row: number): number => weights?.[row] ?? 1;
  const predictorsOf = (row: number): Float64Array => Float64Array.from(rows.matrix, (column) => column[row]);
  const residualsAt = (row: number): number[] | ErrorCell => {
    const x = predictorsOf(row);
    const unknown = undetermined(model.uncertainty, x);
    if (unknown !== undefined) {
      return notAvailable(undeterminedReason(designColumns(model.design)[unknown].name));
    }
    return complete.responses.map(
      ({ values }, response) =>
        values[positions[row]] - offsetAt(rows, response, row) - dot(model.coefficients[response], x),
    );
  };
  return {
    rows,
    outcomes: normalOutcomes(
      residualsAt,
      (row, response) => complete.responses[response].values[positions[row]],
      (row, response) => deviations[response] / Math.sqrt(weightOf(row)),
    ),
    residuals: {
      response: scaledResiduals(model.responses, residualsAt, () => 1),
      pearson: scaledResiduals(model.responses, residualsAt, (row) => Math.sqrt(weightOf(row))),
      quantile: scaledResiduals(
        model.responses,
        residualsAt,
        (row, response) => Math.sqrt(weightOf(row)) / deviations[response],
      ),
    },
    influence(row, weighted) {
      const residuals = residualsAt(row);
      if (isError(residuals)) return residuals;
      const pull = covarianceTimes(model.uncertainty, predictorsOf(row));
      return residuals.flatMap((residual) =>
        Array.from(pull, (value) => value * residual * (weighted ? weightOf(row) : 1)),
      );
    },
  };
}
