// The predictor of any model whose errors are normal or t.
import type { Model } from "../../models/any-model";
import type { GaussianPredictor } from "../../models/gaussian/predictor";
import { linearPredictor } from "../../models/linear/predict";
import { metaPredictor } from "../../models/meta/predict";
import { systemPredictor } from "../../models/system/predict";
import type { VglmModel } from "../../models/vglm/model";
import type { Grid } from "../../table/cell";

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
