import type { LinearModel } from "./linear/model";
import { summariseLinear } from "./linear/summary";
import type { Summary } from "./summary";
import type { VglmModel } from "./vglm/model";
import { summariseVglm } from "./vglm/summary";

/** Adding a kind here makes the compiler list every place that must handle it. */
export type Model = LinearModel | VglmModel;

export function summarise(model: Model): Summary {
  switch (model.kind) {
    case "linear":
      return summariseLinear(model);
    case "vglm":
      return summariseVglm(model);
  }
}
