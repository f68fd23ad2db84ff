// Standard errors and intervals for any model whose prediction errors are normal or t.
import type { GaussianPredictor, Moments } from "../models/gaussian";
import { linearPredictor } from "../models/linear/predict";
import type { LinearModel } from "../models/linear/model";
import { readLevel, TOO_LARGE } from "../models/model";
import { criticalValue } from "../numerics/probability";
import { range } from "../numerics/vectors";
import { finiteOr, type Grid, isError } from "../table/cell";
import { type IntervalKind, limitLabel, type Prediction, predictRows } from "./prediction";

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
  /** Each new row's weight: a column of the new data, or a calculation. The default is 1. */
  weights?: string;
}

interface Output {
  label: string;
  value(moments: Moments): number;
}

/** Predicts every response. `newdata` may be left out for a model without predictors. */
export function predictLinear(model: LinearModel, newdata?: Grid, options: PredictOptions = {}): Prediction {
  return predictGaussian(linearPredictor(model, newdata, options.weights), options);
}

function predictGaussian(predictor: GaussianPredictor, options: PredictOptions): Prediction {
  const { responses, rows, noErrorReason } = predictor;
  const byResponse = responses.map((_, response) => outputsOf(predictor, response, options));
  const outputs =
    options.aggregate === "stat"
      ? byResponse[0].flatMap((_, statistic) => byResponse.map((group) => group[statistic]))
      : byResponse.flat();
  const all = options.vcov
    ? [...outputs, ...covarianceOutputs(responses, options.interval === "prediction")]
    : outputs;
  const labels = all.map(({ label }) => label);
  return predictRows(rows, labels, (row) => {
    const moments = predictor.moments(row);
    if (isError(moments)) return moments;
    const reason = moments.residualError.every(Number.isFinite) ? TOO_LARGE : noErrorReason;
    return all.map(({ value }) => finiteOr(value(moments), reason));
  });
}

function outputsOf(
  { responses, df }: GaussianPredictor,
  response: number,
  options: PredictOptions,
): Output[] {
  const name = responses[response];
  const level = readLevel(options.level);
  const fitError = (moments: Moments): number => moments.fitError[response];
  const predictionError = (moments: Moments): number =>
    Math.hypot(fitError(moments), moments.residualError[response]);
  const outputs: Output[] = [{ label: name, value: ({ fit }) => fit[response] }];
  if (options.seFit) outputs.push({ label: `${name} se.fit`, value: fitError });
  if (options.sePred) outputs.push({ label: `${name} se.pred`, value: predictionError });
  if (options.interval && options.limits !== false) {
    const error = options.interval === "prediction" ? predictionError : fitError;
    const multiple = df[response] > 0 ? criticalValue(level, df[response]) : NaN;
    outputs.push(
      {
        label: limitLabel(name, "lower", level),
        value: (moments) => moments.fit[response] - multiple * error(moments),
      },
      {
        label: limitLabel(name, "upper", level),
        value: (moments) => moments.fit[response] + multiple * error(moments),
      },
    );
  }
  return outputs;
}

function covarianceOutputs(responses: readonly string[], observed: boolean): Output[] {
  return responses.flatMap((name, first) =>
    range(responses.length)
      .slice(first)
      .map((second) => ({
        label: first === second ? `var(${name})` : `cov(${name}, ${responses[second]})`,
        value: (moments: Moments) => moments.covariance(first, second, observed),
      })),
  );
}
