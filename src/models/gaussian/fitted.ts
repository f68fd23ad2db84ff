// The parts of a FittedModel that all models with normal errors share.
import { inheritedWeights } from "../../formula/rows/new-weights";
import type { Observed } from "../../formula/rows/observed-rows";
import type { Grid } from "../../table/cell";
import { tableBelow } from "../../table/table";
import type { FittedModel } from "../contract/fitted-model";
import type { PredictionOptions } from "../prediction/prediction";
import { predictGaussian } from "./prediction";
import { normalPredictive } from "./predictive";
import type { GaussianPredictor } from "./predictor";
import { normalSampler } from "./sampler";
import { normalSummands } from "./summands";

/** Predictions of the named responses, from a function that gives their moments on new rows. */
export function gaussianPredictions(
  responses: string[],
  predictorOf: (newdata: Grid | undefined, options: PredictionOptions) => GaussianPredictor,
): Pick<FittedModel, "outcomes" | "intervals" | "intervalCount" | "sampler" | "predictive" | "summands"> {
  return {
    outcomes: () => ({ labels: responses, censored: false }),
    intervals: (newdata, { interval, level, levelLabel, exp, ...options }) =>
      predictGaussian(predictorOf(newdata, options), { interval, level, exp }, { levelLabel }),
    intervalCount: () => responses.length,
    sampler: (newdata, options) => normalSampler(predictorOf(newdata, options)),
    predictive: (newdata, options) => normalPredictive(predictorOf(newdata, options)),
    summands: (newdata, options, scales) => normalSummands(predictorOf(newdata, options), scales),
  };
}

/** What holds for every normal likelihood. */
export const NORMAL_LIKELIHOOD = { measure: "continuous", weights: "precisions", failed: false } as const;

/** Says which weight a new observation is taken to have, if the fit had weights. */
export function describeWeight(observed: Observed, newdata: Grid): string {
  return observed.weights === null
    ? ""
    : ` of a row of weight ${inheritedWeights(observed, tableBelow(newdata, 0)) ?? 1}`;
}
