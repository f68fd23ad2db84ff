// Which charts a model has, and what each can be drawn for.
import type { Design } from "../formula/design/design";
import { hasLags } from "../inference/inputs";
import { type Model, summarise } from "../models/any-model";
import { regressorDesign } from "../models/system/model";
import { meansOf } from "../models/vglm/predict/output-quantities";
import { familyOf } from "../models/vglm/specification/linear-predictors";

export type ChartName = "curve" | "forest" | "coefficients" | "residuals" | "quantiles" | "distribution";

export interface ChartChoice {
  name: ChartName;
  /** The responses, categories or equations that it can show, one at a time. */
  subjects: string[];
}

export function chartChoices(model: Model): ChartChoice[] {
  const outcomes = outcomeLabels(model);
  const hasPredictors = outcomes.some((_, column) => designFor(model, column).inputs.length > 0);
  const choices: [ChartName, string[], offered: boolean][] = [
    ["forest", outcomes, model.kind === "meta"],
    ["curve", outcomes, hasPredictors && !hasLags(model)],
    ["coefficients", [...new Set(summarise(model).coefficients.map(({ equation }) => equation))], true],
    ["residuals", outcomes, hasPredictors],
    ["quantiles", model.responses, true],
    ["distribution", model.responses, true],
  ];
  return choices.flatMap(([name, subjects, offered]) => (offered ? [{ name, subjects }] : []));
}

/** As the response residuals are labelled. */
export function outcomeLabels(model: Model): string[] {
  return model.kind === "vglm" ? meansOf(model, familyOf(model)).map(({ name }) => name) : model.responses;
}

export function designFor(model: Model, column: number): Design {
  return model.kind === "system" ? regressorDesign(model.equations[column]) : model.design;
}

export function hasCategories(model: Model): boolean {
  return model.kind === "vglm" && !!familyOf(model).distribution.support.categories;
}

export function isCensored(model: Model): boolean {
  return model.kind === "vglm" && model.censoring !== "none";
}
