import { refuse } from "../../errors";
import type { Model } from "../../models/any-model";
import { percent, readLevel } from "../../models/model";
import type { SystemPredictorOptions } from "../../models/system/predict";
import { inheritedTrials } from "../../models/vglm/predict/inherited-trials";
import { meansOf } from "../../models/vglm/predict/output-quantities";
import { familyOf } from "../../models/vglm/specification/linear-predictors";
import type { Grid } from "../../table/cell";
import { predictLinear, predictMeta, predictSystem } from "../../models/gaussian/prediction";
import type { IntervalKind, Prediction } from "../../models/prediction";
import { type ConfidenceMethod, vglmIntervals } from "../../models/vglm/predict/intervals/intervals";

export interface IntervalOptions extends SystemPredictorOptions {
  /** The default is "prediction". */
  interval?: IntervalKind;
  /** 0.95 or 95. */
  level?: number;
  /** Except for a VGLM, each new row's weight: a column of the new data, or a calculation. */
  weights?: string;
  /** For a binomial, each new row's number of trials, given in the same way. */
  trials?: string;
  /** The level holds for all the intervals of a row at once, by Bonferroni's rule. */
  simultaneous?: boolean;
  /** For a VGLM's confidence interval. "wald" leaves out the correction for an estimated spread. */
  method?: ConfidenceMethod;
}

/** For each response of any model: the fit, then the lower and upper limit. */
export function predictInterval(model: Model, newdata?: Grid, options: IntervalOptions = {}): Prediction {
  const { interval = "prediction", weights, equation, useDfSys } = options;
  const trials = options.trials ?? defaultTrials(model, newdata, interval);
  const level = readLevel(options.level);
  checkRowOptions(model, options);
  if (model.kind !== "system" && (equation ?? useDfSys) !== undefined) {
    refuse(
      `The option ${equation === undefined ? "useDfSys" : "equation"} applies to a model from SYSTEM.FIT. Remove it.`,
    );
  }
  if (options.method !== undefined && model.kind !== "vglm") {
    refuse("The option method applies to a model from VGLM.FIT. Remove it.");
  }
  if (options.simultaneous && equation === undefined) {
    const each = 1 - (1 - level) / intervalCount(model, interval);
    const result = predictInterval(model, newdata, { ...options, level: each, simultaneous: false });
    return {
      ...result,
      labels: result.labels.map((label) => label.replace(` ${percent(each)}`, ` ${percent(level)} jointly`)),
    };
  }
  switch (model.kind) {
    case "linear":
      return predictLinear(model, newdata, { interval, level, weights });
    case "system":
      return predictSystem(model, newdata, { interval, level, weights, equation, useDfSys });
    case "meta":
      return predictMeta(model, newdata, { interval, level, weights });
    case "vglm":
      return vglmIntervals(model, newdata, interval, level, trials, options.method);
  }
}

export function checkRowOptions(
  { kind }: Model,
  { weights, trials }: Pick<IntervalOptions, "weights" | "trials">,
): void {
  if (kind !== "vglm" && trials !== undefined) {
    refuse("The option trials applies to binomial models. For a linear model, use weights.");
  }
  if (kind === "vglm" && weights !== undefined) {
    refuse("The option weights applies to linear models. For a binomial model, use trials.");
  }
}

/** A confidence interval needs the trials only where the mean depends on them. */
function defaultTrials(model: Model, newdata: Grid | undefined, interval: IntervalKind): string | undefined {
  if (model.kind !== "vglm") return undefined;
  const needed = interval === "prediction" || familyOf(model).distribution.support.meanFollowsTrials;
  return needed ? inheritedTrials(model, newdata) : undefined;
}

function intervalCount(model: Model, interval: IntervalKind): number {
  if (model.kind !== "vglm") return model.responses.length;
  const family = familyOf(model);
  return (
    family.distribution.support.joint?.margins.length ??
    (interval === "confidence" ? meansOf(model, family) : model.responses).length
  );
}
