// Confidence and prediction intervals for any model.
import { refuse } from "../../errors";
import { fittedOf, type Model } from "../../models/any-model";
import type { FittedModel } from "../../models/contract/fitted-model";
import { percent, readLevel } from "../../models/model";
import type { IntervalKind, Prediction, PredictionOptions } from "../../models/prediction/prediction";
import type { Grid } from "../../table/cell";
import { inOriginalUnits, type Scale, scalesFor } from "./original-units";

export interface IntervalOptions extends PredictionOptions {
  /** The default is "prediction". */
  interval?: IntervalKind;
  /** A fraction such as 0.95, or a percentage such as 95. */
  level?: number;
  /** The level holds for all the intervals of a row at once: by Bonferroni's rule, or by a copula's own dependence. */
  simultaneous?: boolean;
  /** "original" gives a response such as log(y) in the units of y. The fit is then the median. */
  scale?: Scale;
}

/** What is said of each option to a model that does not take it. */
const MISPLACED: Record<keyof PredictionOptions, string> = {
  trials: "applies to binomial models. For a linear model, use weights.",
  weights: "applies to linear models. For a binomial model, use trials.",
  equation: "applies to a model from SYSTEM.FIT. Remove it.",
  useDfSys: "applies to a model from SYSTEM.FIT. Remove it.",
  method: "applies to a model from VGLM.FIT. Remove it.",
  exp: "applies to a model from META.FIT. Remove it.",
};

/** Gives the fit, then the lower and upper limit, for each response of any model. */
export function predictInterval(model: Model, newdata?: Grid, options: IntervalOptions = {}): Prediction {
  const { interval = "prediction", level: given, simultaneous, scale, ...own } = options;
  const level = readLevel(given);
  const fitted = fittedOf(model);
  checkPredictionOptions(fitted, own);
  // One equation has one interval, so there is nothing to share the level with.
  const jointly = simultaneous && own.equation === undefined;
  const scales = scalesFor(model, { scale, ...own });
  const prediction = fitted.intervals(newdata, {
    ...own,
    scales,
    interval,
    level: jointly ? 1 - (1 - level) / fitted.intervalCount(interval) : level,
    jointLevel: jointly ? level : undefined,
    levelLabel: percent(level) + (jointly ? " jointly" : ""),
  });
  return inOriginalUnits(prediction, scales);
}

export function checkPredictionOptions({ predictionOptions }: FittedModel, options: PredictionOptions): void {
  for (const name of Object.keys(MISPLACED) as (keyof PredictionOptions)[]) {
    if (options[name] !== undefined && !predictionOptions.includes(name)) {
      refuse(`The option ${name} ${MISPLACED[name]}`);
    }
  }
}
