import { designColumns } from "../../formula/design";
import { offsetAt, readNewRows } from "../../formula/new-rows";
import { dot, norm } from "../../numerics/vectors";
import { type Grid, notAvailable } from "../../table/cell";
import type { GaussianPredictor } from "../gaussian";
import { spread, undetermined, undeterminedReason } from "../uncertainty";
import {
  type LinearModel,
  NO_RESIDUAL_DF,
  residualCovariance,
  residualDf,
  sigmas,
  soleWeights,
} from "./model";

/** `weights` gives each new row's weight, which is otherwise 1. */
export function linearPredictor(
  model: LinearModel,
  newdata: Grid | undefined,
  weights?: string,
): GaussianPredictor {
  const rows = readNewRows(model.design, newdata, { name: "weights", text: weights });
  const rowWeights = soleWeights(rows.weights);
  const columns = designColumns(model.design);
  const deviations = sigmas(model);
  const residual = residualCovariance(model);
  const x = new Float64Array(columns.length);
  return {
    responses: model.responses,
    df: model.responses.map(() => residualDf(model)),
    rows,
    noErrorReason:
      residualDf(model) > 0 ? "A row of weight 0 has no finite prediction error." : NO_RESIDUAL_DF,
    moments(row) {
      for (let j = 0; j < x.length; j++) x[j] = rows.matrix[j][row];
      const unknown = undetermined(model.uncertainty, x);
      if (unknown !== undefined) return notAvailable(undeterminedReason(columns[unknown].name));
      const reach = norm(spread(model.uncertainty, x));
      const weight = rowWeights?.[row] ?? 1;
      return {
        fit: model.coefficients.map(
          (coefficients, response) => dot(coefficients, x) + offsetAt(rows, response, row),
        ),
        fitError: deviations.map((sigma) => sigma * reach),
        residualError: deviations.map((sigma) => sigma / Math.sqrt(weight)),
        covariance: (first, second, observed) =>
          residual[first][second] * (reach ** 2 + (observed ? 1 / weight : 0)),
      };
    },
  };
}
