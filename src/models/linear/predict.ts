import { designColumns } from "../../formula/design/design";
import { newTable, offsetAt, readNewRows } from "../../formula/rows/new-rows";
import { readNewWeights } from "../../formula/rows/new-weights";
import { once } from "../../numerics/remember";
import { dot, norm } from "../../numerics/vectors";
import { type Grid, notAvailable } from "../../table/cell";
import type { GaussianPredictor } from "../gaussian";
import { momentsOf } from "../linear-equations";
import { clusteredDf, errorVector, undetermined, undeterminedReason } from "../uncertainty";
import { type LinearModel, NO_RESIDUAL_DF, residualCovariance, residualDf, sigmas } from "./model";
import { responseErrorVector } from "./response-errors";

/** `weights` gives each new row's weight, in place of the fit's own weights. */
export function linearPredictor(
  model: LinearModel,
  newdata: Grid | undefined,
  weights?: string,
): GaussianPredictor {
  const rows = readNewRows(model.design, newdata);
  const rowWeights = readNewWeights(model.observed, newTable([model.design], newdata), weights);
  const columns = designColumns(model.design);
  const deviations = sigmas(model);
  const residual = residualCovariance(model);
  const errorVectorOf = responseErrorVector(model);
  return {
    responses: model.responses,
    df: model.responses.map(() => clusteredDf(model.uncertainty, residualDf(model))),
    rows,
    weights: rowWeights,
    noErrorReason:
      residualDf(model) > 0 ? "A row of weight 0 has no finite prediction error." : NO_RESIDUAL_DF,
    moments(row) {
      const x = new Float64Array(columns.length);
      for (let j = 0; j < x.length; j++) x[j] = rows.matrix[j][row];
      const unknown = undetermined(model.uncertainty, x);
      if (unknown !== undefined) return notAvailable(undeterminedReason(columns[unknown].name));
      const weight = rowWeights.at(row);
      const fit = model.coefficients.map(
        (coefficients, response) => dot(coefficients, x) + offsetAt(rows, response, row),
      );
      const scatter = (first: number, second: number): number => residual[first][second] / weight;
      if (model.uncertainty.robust) {
        return momentsOf(
          fit.map((value, response) => ({ fit: value, errorVector: once(() => errorVectorOf(response, x)) })),
          scatter,
        );
      }
      const reach = once(() => norm(errorVector(model.uncertainty, x)));
      return {
        fit,
        fitError: (response) => deviations[response] * reach(),
        residualError: deviations.map((sigma) => sigma / Math.sqrt(weight)),
        errorVector: (response) => errorVectorOf(response, x),
        residual: scatter,
        covariance: (first, second, observed) =>
          residual[first][second] * (reach() ** 2 + (observed ? 1 / weight : 0)),
      };
    },
  };
}
