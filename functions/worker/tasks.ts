// Everything that the worker can be asked to do. Each takes and gives plain data.
import { chartOf, type ChartOptions, type ChartRequest } from "../../src/charts";
import { type ChartChoice, chartChoices } from "../../src/charts/choices";
import { tellingChart } from "../../src/charts/telling";
import { attempt } from "../../src/errors";
import { hasTrials } from "../../src/families/contract/support";
import { checkModel } from "../../src/inference/checks/check-model";
import { explainModel, type ExplainOptions } from "../../src/inference/explain/explain";
import { hasLags } from "../../src/inference/inputs";
import { ratioName } from "../../src/labels/ratios";
import { fittedOf, type Model } from "../../src/models/any-model";
import type { FittedModel } from "../../src/models/contract/fitted-model";
import { needsRows } from "../../src/models/linear/forecast";
import { seriesShape } from "../../src/models/linear/series-shape";
import { responseScales } from "../../src/models/prediction/response-scales";
import type { Grid } from "../../src/table/cell";
import { profileTable } from "../../src/table/profile";
import { callFunction } from "../call";
import { readModel } from "../read-model";

export interface ModelOutline extends Pick<Model, "kind" | "formula" | "responses" | "warnings"> {
  charts: ChartChoice[];
  /** For each response, category or equation, the columns that predict it. */
  inputs: string[][];
  /** The model predicts proportions out of a number of trials. */
  hasTrials: boolean;
  hasLags: boolean;
  /** A response is a calculation, such as log(y), that predictions can undo. */
  hasOriginalUnits: boolean;
  /** The exponentials of its slopes are odds ratios, rate ratios or the like. */
  hasRatios: boolean;
  /** The response is a yes or no, or a category, so its useful prediction is a probability. */
  givesChances: boolean;
  /** A quasi family has no distribution, and so no prediction limits. */
  hasDistribution: boolean;
  /** A forecast needs future values of other predictors. */
  forecastNeedsRows: boolean;
  robust: boolean;
  /** The capabilities of FittedModel that the model has. */
  has: Record<"refit" | "leastSquares" | "studies", boolean>;
  predictionOptions: FittedModel["predictionOptions"];
  /** The coefficients' names, as a hypothesis writes them. */
  coefficients: string[];
}

function outline(report: Grid): ModelOutline {
  const model = readModel(report);
  const { kind, formula, responses, warnings } = model;
  const fitted = fittedOf(model);
  const { labels, support, categories, yesOrNo } = fitted.outcomes();
  return {
    kind,
    formula,
    responses,
    warnings,
    hasLags: hasLags(model),
    hasOriginalUnits: responseScales(model).some(({ scale }) => scale?.transformed),
    hasRatios: ratioName(model) !== undefined,
    givesChances: !!(categories ?? yesOrNo),
    hasDistribution: !fitted.likelihood().lacking,
    // A model that cannot forecast still has an outline. The forecast's preview gives the reason.
    forecastNeedsRows: model.kind === "linear" && hasLags(model) && !!attempt(() => needsRows(model)),
    robust: !!model.uncertainty.robust,
    has: { refit: !!fitted.refit, leastSquares: !!fitted.leastSquares, studies: !!fitted.studies },
    predictionOptions: fitted.predictionOptions,
    coefficients: fitted.summary().coefficients.map(({ name }) => name),
    charts: chartChoices(model),
    inputs: labels.map((_, column) => fitted.designOf(column).inputs.map(({ name }) => name)),
    hasTrials: !!support && hasTrials(support) && !categories,
  };
}

export const TASKS = {
  call: callFunction,
  profile: profileTable,
  outline,
  series: seriesShape,
  explain: (report: Grid, data: Grid, options: ExplainOptions) =>
    explainModel(readModel(report), data, options),
  checks: (report: Grid, data: Grid) => checkModel(readModel(report), data),

  chart: (report: Grid, request: ChartRequest) => chartOf(readModel(report), request),
  tellingChart: (report: Grid, options: ChartOptions) => tellingChart(readModel(report), options),
};

export type TaskName = keyof typeof TASKS;
export type TaskInput<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>;
export type TaskOutput<Name extends TaskName> = ReturnType<(typeof TASKS)[Name]>;
