import type { LinearModel } from "./linear/model";
import type { MetaModel } from "./meta/model";
import type { SystemModel } from "./system/model";
import type { VglmModel } from "./vglm/model";

export type Model = LinearModel | VglmModel | SystemModel | MetaModel;
