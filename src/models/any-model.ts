import type { LinearModel } from "./linear/model";
import { summariseLinear } from "./linear/summary";
import type { MetaModel } from "./meta/model";
import { summariseMeta } from "./meta/summary";
import type { Summary } from "./summary";
import type { SystemModel } from "./system/model";
import { summariseSystem } from "./system/summary";
import type { VglmModel } from "./vglm/model";
import { summariseVglm } from "./vglm/summary";

/** Adding a kind here makes the compiler list every place that must handle it. */
export type Model = LinearModel | VglmModel | SystemModel | MetaModel;

export function summarise(model: Model): Summary {
  switch (model.kind) {
    case "linear":
      return summariseLinear(model);
    case "vglm":
      return summariseVglm(model);
    case "system":
      return summariseSystem(model);
    case "meta":
      return summariseMeta(model);
  }
}
