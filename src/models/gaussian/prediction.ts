// Standard errors and intervals for any model whose prediction errors are normal or t.
import type { GaussianPredictor, Moments } from "./predictor";
import { forecaster } from "../linear/forecast";
import { linearPredictor } from "../linear/predict";
import type { LinearModel } from "../linear/model";
import type { MetaModel } from "../meta/model";
import { metaPredictor } from "../meta/predict";
import type { SystemModel } from "../system/model";
import { systemPredictor, type SystemPredictorOptions } from "../system/predict";
import { readLevel, TOO_LARGE } from "../model";
import { criticalValue } from "../../numerics/special/probability";
import { pairsOf } from "../../numerics/linear-algebra/small-matrices";
import { finiteOr, type Grid, isError, notAvailable } from "../../table/cell";
import { type IntervalKind, limitLabel, type Prediction, predictRows } from "../prediction";

export interface PredictOptions {
  /** The standard error of the estimated mean. */
  seFit?: boolean;
  /** The standard error of a new observation. */
  sePred?: boolean;
  interval?: IntervalKind;
  /** False leaves out the limits, so that `interval` only says which covariances are meant. */
  limits?: boolean;
  /** 0.95 or 95. */
  level?: number;
  /** "stat" groups the columns by statistic. The default groups them by response. */
  aggregate?: "response" | "stat";
  /** Appends each row's covariances, as a lower triangle by columns. They follow `interval`. */
  vcov?: boolean;
  /** Each new row's weight: a column of the new data, or a calculation. The default is the fit's own weights, or else 1. */
  weights?: string;
}

interface Output {
  label: string;
  /** The responses that it depends on. */
  of: number[];
  value(moments: Moments): number;
}

/** Predicts every response. `newdata` may be left out for a model without predictors. */
export function predictLinear(model: LinearModel, newdata?: Grid, options: PredictOptions = {}): Prediction {
  return predictGaussian(linearPredictor(model, newdata, options.weights), options);
}

/** Continues the series that a model with lag() was fitted to. `newdata` has a row for each period to come. */
export function forecastLinear(model: LinearModel, newdata: Grid, options: PredictOptions = {}): Prediction {
  return predictGaussian(forecaster(model, newdata, options.weights), options);
}

export interface SystemPredictOptions extends PredictOptions, SystemPredictorOptions {}

/** Predicts every equation of a system, or one. */
export function predictSystem(
  model: SystemModel,
  newdata?: Grid,
  options: SystemPredictOptions = {},
): Prediction {
  return predictGaussian(systemPredictor(model, newdata, options), options);
}

/** Predicts every outcome. A new observation is the true effect in a new study. */
export function predictMeta(model: MetaModel, newdata?: Grid, options: PredictOptions = {}): Prediction {
  return predictGaussian(metaPredictor(model, newdata, options.weights), options);
}

export function predictGaussian(predictor: GaussianPredictor, options: PredictOptions): Prediction {
  const { responses, rows, weights, noErrorReason, noCovarianceReason = TOO_LARGE } = predictor;
  const byResponse = responses.map((_, response) => outputsOf(predictor, response, options));
  const outputs =
    options.aggregate === "stat"
      ? byResponse[0].flatMap((_, statistic) => byResponse.map((group) => group[statistic]))
      : byResponse.flat();
  const all = options.vcov
    ? [...outputs, ...covarianceOutputs(predictor, options.interval === "prediction")]
    : outputs;
  const labels = all.map(({ label }) => label);
  return predictRows(rows, labels, (row) => {
    const unweighted = weights?.problems.get(row);
    if (unweighted !== undefined && weights?.required) return notAvailable(unweighted);
    const moments = predictor.moments(row);
    if (isError(moments)) return moments;
    return all.map(({ of, value }) => {
      const known = of.every((response) => Number.isFinite(moments.residualError[response]));
      const reason = !known ? (unweighted ?? noErrorReason) : of.length > 1 ? noCovarianceReason : TOO_LARGE;
      return (
        of.map((response) => moments.problems?.[response]).find(Boolean) ?? finiteOr(value(moments), reason)
      );
    });
  });
}

function outputsOf(
  { responses, df, weights }: GaussianPredictor,
  response: number,
  options: PredictOptions,
): Output[] {
  const name = responses[response];
  const assumed = weights?.label ?? "";
  const level = readLevel(options.level);
  const fitError = (moments: Moments): number => moments.fitError(response);
  const predictionError = (moments: Moments): number =>
    Math.hypot(fitError(moments), moments.residualError[response]);
  const outputs: Omit<Output, "of">[] = [{ label: name, value: ({ fit }) => fit[response] }];
  if (options.seFit) outputs.push({ label: `${name} se.fit`, value: fitError });
  if (options.sePred) outputs.push({ label: `${name} se.pred${assumed}`, value: predictionError });
  if (options.interval && options.limits !== false) {
    const error = options.interval === "prediction" ? predictionError : fitError;
    const suffix = options.interval === "prediction" ? assumed : "";
    const multiple = df[response] > 0 ? criticalValue(level, df[response]) : NaN;
    outputs.push(
      {
        label: limitLabel(name, "lower", level) + suffix,
        value: (moments) => moments.fit[response] - multiple * error(moments),
      },
      {
        label: limitLabel(name, "upper", level) + suffix,
        value: (moments) => moments.fit[response] + multiple * error(moments),
      },
    );
  }
  return outputs.map((output) => ({ ...output, of: [response] }));
}

function covarianceOutputs({ responses, weights }: GaussianPredictor, observed: boolean): Output[] {
  const suffix = observed ? (weights?.label ?? "") : "";
  return pairsOf(responses.length, true).map(([first, second]) => ({
    label:
      (first === second ? `var(${responses[first]})` : `cov(${responses[first]}, ${responses[second]})`) +
      suffix,
    of: first === second ? [first] : [first, second],
    value: (moments) => moments.covariance(first, second, observed),
  }));
}
