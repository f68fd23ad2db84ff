// Standard errors and intervals for any model whose prediction errors are normal or t.
import { pairsOf } from "../../numerics/linear-algebra/small-matrices";
import { rememberLast } from "../../numerics/remember";
import { criticalValue } from "../../numerics/special/probability";
import { finiteOr, isError, notAvailable } from "../../table/cell";
import { percent, readLevel, TOO_LARGE } from "../model";
import { covarianceHeading, errorHeading, type Heading, limitHeading } from "../prediction/heading";
import { type IntervalKind, type Prediction, predictRows } from "../prediction/prediction";
import type { GaussianPredictor, Moments } from "./predictor";

export interface PredictOptions {
  /** The standard error of the estimated mean. */
  seFit?: boolean;
  /** The standard error of a new observation. */
  sePred?: boolean;
  interval?: IntervalKind;
  /** False leaves out the limits, so that `interval` only says which covariances are meant. */
  limits?: boolean;
  /** The level of the limits, as 0.95 or 95. */
  level?: number;
  /** "stat" groups the columns by statistic. The default groups them by response. */
  aggregate?: "response" | "stat";
  /** Appends each row's covariances, as a lower triangle by columns. They follow `interval`. */
  vcov?: boolean;
  /** Each new row's weight: a column of the new data, or a calculation. The default is the fit's own weights, or else 1. */
  weights?: string;
  /** Where the responses are logarithms, gives the fit and its limits as ratios. Errors and covariances stay. */
  exp?: boolean;
}

interface Output {
  heading: Heading;
  /** The responses that it depends on. */
  of: number[];
  value(moments: Moments): number;
}

/** Words of the header that a caller may choose. */
interface Wording {
  /** The level of the limits. The default is the percentage. */
  levelLabel?: string;
  /** The standard error of a new observation. The default is "se.pred". */
  errorLabel?: string;
}

export function predictGaussian(
  predictor: GaussianPredictor,
  options: PredictOptions,
  wording: Wording = {},
): Prediction {
  const { responses, rows, weights, noErrorReason, noCovarianceReason = TOO_LARGE } = predictor;
  const byResponse = responses.map((_, response) => outputsOf(predictor, response, options, wording));
  const outputs =
    options.aggregate === "stat"
      ? byResponse[0].flatMap((_, statistic) => byResponse.map((group) => group[statistic]))
      : byResponse.flat();
  const all = options.vcov
    ? [...outputs, ...covarianceOutputs(predictor, options.interval === "prediction")]
    : outputs;
  const headings = all.map(({ heading }) => heading);
  return predictRows(rows, headings, (row) => {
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
  wording: Wording,
): Output[] {
  const name = responses[response];
  const assumed = weights?.label ?? "";
  const level = readLevel(options.level);
  const { levelLabel = percent(level), errorLabel = "se.pred" } = wording;
  const fitError = (moments: Moments): number => moments.fitError(response);
  const predictionError = (moments: Moments): number =>
    Math.hypot(fitError(moments), moments.residualError[response]);
  const [shownName, shown] = options.exp ? [`exp(${name})`, Math.exp] : [name, (value: number) => value];
  const centre: Heading = { role: "centre", label: name, subject: name };
  const outputs: Omit<Output, "of">[] = [
    {
      heading: { ...centre, label: shownName, subject: shownName },
      value: ({ fit }) => shown(fit[response]),
    },
  ];
  if (options.seFit) outputs.push({ heading: errorHeading(centre), value: fitError });
  if (options.sePred) {
    const label = `${name} ${errorLabel}${assumed}`;
    outputs.push({
      heading: {
        role: "error",
        label,
        subject: name,
        of: centre,
        observed: !wording.errorLabel,
        suffix: assumed,
      },
      value: predictionError,
    });
  }
  if (options.interval && options.limits !== false) {
    const error = options.interval === "prediction" ? predictionError : fitError;
    const suffix = options.interval === "prediction" ? assumed : "";
    const multipleFor = rememberLast((own) => (own > 0 ? criticalValue(level, own) : NaN));
    const margin = (moments: Moments): number =>
      multipleFor(moments.df?.(response, options.interval === "prediction") ?? df[response]) * error(moments);
    outputs.push(
      {
        heading: limitHeading(shownName, "lower", options.interval, levelLabel, suffix),
        value: (moments) => shown(moments.fit[response] - margin(moments)),
      },
      {
        heading: limitHeading(shownName, "upper", options.interval, levelLabel, suffix),
        value: (moments) => shown(moments.fit[response] + margin(moments)),
      },
    );
  }
  return outputs.map((output) => ({ ...output, of: [response] }));
}

function covarianceOutputs({ responses, weights }: GaussianPredictor, observed: boolean): Output[] {
  const suffix = observed ? (weights?.label ?? "") : "";
  return pairsOf(responses.length, true).map(([first, second]) => ({
    heading: covarianceHeading(responses[first], responses[second], suffix),
    of: first === second ? [first] : [first, second],
    value: (moments) => moments.covariance(first, second, observed),
  }));
}
