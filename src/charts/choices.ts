// Which charts a model has, and what each can be drawn for.
import { hasLags } from "../inference/inputs";
import { fittedOf, type Model } from "../models/any-model";

export type ChartName = "curve" | "forest" | "coefficients" | "residuals" | "quantiles" | "distribution";

export interface ChartChoice {
  name: ChartName;
  /** The responses, categories or equations that it can show, one at a time. */
  subjects: string[];
}

export function chartChoices(model: Model): ChartChoice[] {
  const fitted = fittedOf(model);
  const outcomes = fitted.outcomes().labels;
  const hasPredictors = fitted.designs.some(({ inputs }) => inputs.length > 0);
  const hasDistribution = !fitted.likelihood().quasi;
  const choices: [ChartName, string[], offered: boolean][] = [
    ["forest", outcomes, !!fitted.studies],
    ["curve", outcomes, hasPredictors && !hasLags(model)],
    ["coefficients", [...new Set(fitted.summary().coefficients.map(({ equation }) => equation))], true],
    ["residuals", outcomes, hasPredictors],
    ["quantiles", model.responses, hasDistribution],
    ["distribution", model.responses, hasDistribution],
  ];
  return choices.flatMap(([name, subjects, offered]) => (offered ? [{ name, subjects }] : []));
}
