// The kinds of model, and the one switch between them.
import type { FittedModel } from "./contract/fitted-model";
import type { Summary } from "./contract/summary";
import { Model } from "./kinds";
import { fittedLinear } from "./linear/fitted";
import { separateLinearFits } from "./linear/separate-fits";
import { fittedMeta } from "./meta/fitted";
import { fittedSystem } from "./system/fitted";
import { fittedVglm } from "./vglm/fitted";

export type { Model };

/** A model never changes, so its view is kept, and with it the summary that several results may need. */
const views = new WeakMap<Model, FittedModel>();

export function fittedOf(model: Model): FittedModel {
  const view = views.get(model) ?? viewOf(model);
  views.set(model, view);
  return view;
}

/** A new kind of model fails to compile here until it implements the interface. */
function viewOf(model: Model): FittedModel {
  switch (model.kind) {
    case "linear":
      return fittedLinear(model);
    case "vglm":
      return fittedVglm(model);
    case "system":
      return fittedSystem(model);
    case "meta":
      return fittedMeta(model);
  }
}

/** The fits that make up a model and share no covariance. Most models are one. */
export function separateFits(model: Model): Model[] {
  return model.kind === "linear" ? separateLinearFits(model) : [model];
}

export function summarise(model: Model): Summary {
  return fittedOf(model).summary();
}
