// The fields of a saved design and of its responses. A change here is a change of format: see docs/saved-models.md.
import * as v from "valibot";
import type { Design } from "../formula/design/design";
import type { Recipe } from "../formula/design/recipe";
import { TRANSFORM_NAMES } from "../formula/design/transforms";
import type { Observed } from "../formula/rows/observed-rows";
import { LIMITS } from "../limits";
import { count, floats, texts } from "./value-schemas";

const lag = v.optional(v.pipe(count, v.maxValue(LIMITS.lag)));

const recipe: v.GenericSchema<Recipe> = v.lazy(() =>
  v.variant("step", [
    v.object({ step: v.literal("column"), name: v.string(), lag }),
    v.object({ step: v.literal("constant"), value: v.number() }),
    v.object({ step: v.literal("group"), columns: texts }),
    v.object({
      step: v.literal("versus"),
      inputs: v.pipe(v.array(recipe), v.length(2)),
      levels: v.pipe(texts, v.minLength(2)),
    }),
    v.object({ step: v.literal("bind"), names: texts, inputs: v.array(recipe) }),
    v.object({
      step: v.literal("smooth"),
      label: v.string(),
      inputs: v.pipe(v.array(recipe), v.minLength(1), v.maxLength(2)),
      margins: v.array(
        v.object({
          knots: floats,
          cyclic: v.boolean(),
          values: floats,
          secondDerivatives: floats,
          roughness: floats,
        }),
      ),
      means: v.optional(floats),
      df: v.optional(v.number()),
      saturated: v.optional(v.boolean()),
    }),
    v.object({ step: v.literal("equals"), name: v.string(), category: v.string(), lag }),
    v.object({
      step: v.literal("operation"),
      operation: v.string(),
      label: v.string(),
      inputs: v.pipe(v.array(recipe), v.minLength(1), v.maxLength(3)),
      labels: v.optional(texts),
    }),
    v.object({
      step: v.literal("transform"),
      transform: v.picklist(TRANSFORM_NAMES),
      label: v.string(),
      input: recipe,
      labels: v.optional(texts),
      learned: v.object({
        width: v.pipe(count, v.minValue(1), v.maxValue(LIMITS.coefficients)),
        state: floats,
      }),
    }),
  ]),
);

const layout = {
  inputs: v.array(
    v.object({
      name: v.string(),
      type: v.picklist(["number", "logical", "text"]),
      labels: texts,
      decimalMark: v.nullable(v.picklist([".", ","])),
      dateOrder: v.optional(v.picklist(["dmy", "mdy"])),
      dates: v.optional(v.boolean()),
      openEnd: v.optional(v.picklist(["lower", "upper"])),
      namesGroups: v.optional(v.boolean()),
    }),
  ),
  named: v.boolean(),
  ordered: v.boolean(),
};

export const observed: v.GenericSchema<Observed> = v.object({
  ...layout,
  responses: v.array(
    v.union([
      v.object({ name: v.string(), recipe, categorical: v.boolean() }),
      v.object({ name: v.string(), text: v.string() }),
    ]),
  ),
  weights: v.nullable(v.string()),
});

export const design: v.GenericSchema<Design> = v.object({
  ...layout,
  variables: v.array(
    v.object({
      label: v.string(),
      recipe,
      levels: texts,
      loadings: v.optional(v.array(v.array(v.number()))),
    }),
  ),
  terms: v.array(v.array(v.object({ variable: count, contrasted: v.boolean() }))),
  offsets: v.array(v.pipe(v.array(recipe), v.minLength(1))),
});
