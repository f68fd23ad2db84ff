import { refuse } from "../../errors";
import { hasGroups, withoutGroups } from "../../formula/design/term-roles";
import type { Model } from "../../models/any-model";

/** The model that takes every row for one from a new group, whose effect is 0. */
export function forNewGroups<Fitted extends Model>(model: Fitted): Fitted {
  if (!("design" in model) || !hasGroups(model.design)) refuseGroups();
  return { ...model, design: withoutGroups(model.design) };
}

export function refuseGroups(): never {
  refuse("The option groups applies to a model with groups, such as (1 | g). Remove it.");
}
