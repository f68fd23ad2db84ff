// Any model's fitted values on new rows, each with the spread whose length is its standard error.
import { type NewRows, offsetAt } from "../formula/new-rows";
import type { Model } from "../models/any-model";
import type { GaussianPredictor } from "../models/gaussian";
import { linearPredictor } from "../models/linear/predict";
import { metaPredictor } from "../models/meta/predict";
import { systemPredictor } from "../models/system/predict";
import { deltaSpread } from "../models/vglm/located";
import type { VglmModel } from "../models/vglm/model";
import { predictorOn } from "../models/vglm/predict";
import { fittedAt, fittedValuesOf } from "../models/vglm/shown-parameters";

import { type ErrorCell, type Grid, isError, notAvailable } from "../table/cell";

export interface Mean {
  fit: number;
  spread: Float64Array | ErrorCell;
}

export interface Means {
  labels: string[];
  df: number[];
  rows: NewRows;
  at(row: number): (Mean | ErrorCell)[];
}

export function gaussianPredictorOf(
  model: Exclude<Model, VglmModel>,
  newdata?: Grid,
  weights?: string,
): GaussianPredictor {
  if (model.kind === "system") return systemPredictor(model, newdata, { weights });
  return model.kind === "linear"
    ? linearPredictor(model, newdata, weights)
    : metaPredictor(model, newdata, weights);
}

/** On the scale of the response, or of the linear predictors. */
export function meansOn(model: Model, newdata: Grid, scale: "response" | "link"): Means {
  const means =
    model.kind === "vglm"
      ? vglmMeans(model, newdata, scale)
      : gaussianMeans(gaussianPredictorOf(model, newdata));
  const { rows, labels, at } = means;
  return {
    ...means,
    at: (row) =>
      rows.problems.has(row) ? labels.map(() => notAvailable(rows.problems.get(row) ?? "")) : at(row),
  };
}

function gaussianMeans({ responses, df, rows, moments, noErrorReason }: GaussianPredictor): Means {
  return {
    labels: responses,
    df,
    rows,
    at(row) {
      const own = moments(row);
      return responses.map((_, j) => {
        if (isError(own)) return own;
        return (
          own.problems?.[j] ?? {
            fit: own.fit[j],
            spread: Number.isNaN(own.fitError(j)) ? notAvailable(noErrorReason) : own.spread(j),
          }
        );
      });
    },
  };
}

function vglmMeans(model: VglmModel, newdata: Grid, scale: "response" | "link"): Means {
  const predictor = predictorOn(model, newdata);
  const { rows, predictors, family } = predictor;
  const shown = fittedValuesOf(model, family);
  const labels =
    scale === "link"
      ? predictors.map(({ label }) => label)
      : shown.map(({ name }) =>
          family.distribution.fitsMedian ? `${name} median` : predictor.meanLabel(name),
        );
  const onLink = (row: number): (Mean | ErrorCell)[] =>
    predictors.map((_, j) => {
      const eta = predictor.combine(j, ({ column }) => rows.matrix[column][row]);
      return isError(eta) ? eta : { fit: eta.value + offsetAt(rows, j, row), spread: eta.spread };
    });
  const onResponse = (row: number): (Mean | ErrorCell)[] => {
    const places = model.responses.map((_, response) => predictor.locate(row, response));
    return shown.map(({ response, quantity }) => {
      const located = places[response];
      if (isError(located)) return located;
      const fit = located.problem ?? fittedAt(located.state, quantity);
      return isError(fit) ? fit : { fit, spread: deltaSpread(located, quantity) };
    });
  };
  return { labels, df: labels.map(() => Infinity), rows, at: scale === "link" ? onLink : onResponse };
}
