// Which charts a model has, and what each can be drawn for.
import { hasLags } from "../inference/inputs";
import { vocabularyOf } from "../labels/vocabulary";
import { fittedOf, type Model } from "../models/any-model";
import { coefficientEquations } from "./estimates/coefficients";
import { effectSets } from "./estimates/groups";
import { averageGroup } from "./fit/held-predictors";
import { smoothsOf } from "./fit/smooths";

export type ChartName =
  | "forecast"
  | "forest"
  | "funnel"
  | "survival"
  | "chances"
  | "curve"
  | "smooths"
  | "groups"
  | "coefficients"
  | "roc"
  | "calibration"
  | "residuals"
  | "quantiles"
  | "distribution";

export interface ChartChoice {
  name: ChartName;
  /** The responses, categories or equations that it can show, one at a time, in plain words. */
  subjects: string[];
  /** For each subject, the predictors that it can be drawn along. */
  axes?: string[][];
  /** The chart can show its estimates as ratios. */
  ratios?: boolean;
}

export function chartChoices(model: Model): ChartChoice[] {
  const fitted = fittedOf(model);
  const words = vocabularyOf(model);
  const { labels, categories, support, censored, fits } = fitted.outcomes();
  const outcomes = labels.map(words.outcome);
  const responses = model.responses.map(words.response);
  const average = fittedOf(averageGroup(model));
  const axes = labels.map((_, column) => average.designOf(column).inputs.map(({ name }) => name));
  const hasCurve = axes.flat().length > 0 && !hasLags(model);
  const hasPredictors = fitted.designs.some(({ inputs }) => inputs.length > 0);
  const hasDistribution = !fitted.likelihood().lacking;
  const classifies = hasPredictors && (!!categories || support?.kind === "trials");
  const smooths = smoothsOf(model);
  const ratios = !!fitted.studies;
  const choices: [offered: boolean, ChartChoice][] = [
    [!!fitted.series?.(), { name: "forecast", subjects: responses }],
    [!!fitted.studies, { name: "forest", subjects: outcomes, ratios }],
    [!!fitted.studies, { name: "funnel", subjects: outcomes, ratios }],
    [censored, { name: "survival", subjects: responses }],
    [hasCurve && !!categories, { name: "chances", subjects: responses, axes }],
    [hasCurve, { name: "curve", subjects: outcomes, axes, ratios }],
    [
      true,
      {
        name: "smooths",
        subjects: smooths.map(({ label }) => label),
        axes: smooths.map(({ columns }) => columns),
      },
    ],
    [true, { name: "groups", subjects: effectSets(model).map(({ label }) => label) }],
    [
      true,
      {
        name: "coefficients",
        subjects: coefficientEquations(model).map(words.equation),
        ratios: (ratios && hasPredictors) || !!words.ratio(),
      },
    ],
    [classifies, { name: "roc", subjects: outcomes }],
    [classifies, { name: "calibration", subjects: outcomes }],
    [hasPredictors && !fits, { name: "residuals", subjects: outcomes }],
    [hasDistribution, { name: "quantiles", subjects: responses }],
    [hasDistribution && !censored, { name: "distribution", subjects: responses }],
  ];
  return choices.flatMap(([offered, choice]) => (offered && choice.subjects.length > 0 ? [choice] : []));
}

/** The other charts are drawn from the saved model alone. */
export function needsData(name: ChartName): boolean {
  return name !== "coefficients" && name !== "groups";
}
