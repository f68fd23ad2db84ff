import { columnNames } from "../../formula/design/design";
import { type NewRows, newTable, offsetAt, readNewRows } from "../../formula/rows/new-rows";
import { readNewWeights } from "../../formula/rows/new-weights";
import { type ErrorCell, type Grid, isError } from "../../table/cell";
import { predictGaussian, type PredictOptions } from "../gaussian/prediction";
import { type GaussianPredictor, WEIGHTLESS } from "../gaussian/predictor";
import { type Fitted, fittedOn, momentsOf } from "../joint-equations";
import type { Prediction } from "../prediction/prediction";
import { type MetaModel, referenceDfOf, UNPAIRED } from "./model";

/** Each outcome's fixed part on a row. */
export function fixedParts(model: MetaModel, rows: NewRows): (row: number) => (Fitted | ErrorCell)[] {
  const terms = columnNames(model.design);
  return (row) =>
    model.responses.map((_, j) => {
      const fitted = fittedOn(model, j * terms.length, rows.matrix, row, terms);
      return isError(fitted) ? fitted : { ...fitted, fit: fitted.fit + offsetAt(rows, j, row) };
    });
}

/** A new observation is the true effect in a new study, which is also in a new group. */
export function metaPredictor(
  model: MetaModel,
  newdata: Grid | undefined,
  weights?: string,
): GaussianPredictor {
  const rows = readNewRows(model.design, newdata);
  const rowWeights = readNewWeights(model.observed, newTable([model.design], newdata), weights);
  const fitted = fixedParts(model, rows);
  const { groups } = model;
  return {
    responses: model.responses,
    df: model.responses.map(() => referenceDfOf(model)),
    rows,
    weights: rowWeights,
    noErrorReason: WEIGHTLESS,
    noCovarianceReason: UNPAIRED,
    moments: (row) => ({
      ...momentsOf(
        fitted(row),
        (j, k) => (model.between[j][k] + (groups?.covariance[j][k] ?? 0)) / rowWeights.at(row),
      ),
      newGroups:
        groups &&
        ((j) => [
          { grouping: groups.column, errors: [Math.sqrt(groups.covariance[j][j] / rowWeights.at(row))] },
        ]),
    }),
  };
}

/** Predicts every outcome. A new observation is the true effect in a new study. */
export function predictMeta(model: MetaModel, newdata?: Grid, options: PredictOptions = {}): Prediction {
  return predictGaussian(metaPredictor(model, newdata, options.weights), options);
}
