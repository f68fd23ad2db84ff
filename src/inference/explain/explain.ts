// Says in sentences what any model means.
import { refuse } from "../../errors";
import { layoutOfAll } from "../../formula/rows/new-rows";
import { fittedOf, type Model } from "../../models/any-model";
import { effectScaleOf, type EffectScaleOptions } from "../../models/prediction/effect-scales";
import type { FittedModel } from "../../models/contract/fitted-model";
import { readLevel } from "../../models/model";
import { clamp, sum } from "../../numerics/vectors";
import { type Grid, isError } from "../../table/cell";
import { termInputs } from "../inputs";
import { Scenarios } from "../scenarios/scenarios";
import { effectStatements } from "./effects";
import { averageStatements, modelStatement, readingNotes } from "./overview";
import { doubtStatements, predictionStatements, warningStatements } from "./quality";
import { subjectsOf } from "./readings";
import type { Statement } from "./statement";
import { groupStatements, studyStatements } from "./variation";

export interface ExplainOptions extends EffectScaleOptions {
  /** The level of the limits, as 0.95 or 95. The default is the level given to the fit. */
  level?: number;
  /** False leaves out how well the model predicts and the worst doubt, which take most of the time. */
  assess?: boolean;
  /** False leaves out only the checks, for a reader who has them beside the sentences. */
  check?: boolean;
}

/** Each predictor needs a few passes over every variable, so a wide model is averaged over fewer rows. */
const [FEWEST_ROWS, MOST_ROWS, WORK] = [300, 5000, 500_000];

/** What the model says about its training data, with the most important statements first. */
export function explainModel(model: Model, data: Grid, options: ExplainOptions = {}): Statement[] {
  const level = readLevel(options.level ?? model.level);
  const fitted = fittedOf(model);
  const effects = effectScaleOf(options);
  if (effects && !fitted.studies) {
    refuse(
      `The option ${options.exp ? "exp" : "effects"} applies to a meta-analysis. Other models get ratios where they have them, so remove it.`,
    );
  }

  if (fitted.likelihood().failed) {
    const text =
      "The fit did not converge, so there is nothing to explain: see the Notes column of its report.";
    const predictors = termInputs(fitted.designs, layoutOfAll(fitted.designs)).map(({ name }) => name);
    return [
      modelStatement(model, fitted, model.responses, predictors),
      { topic: "doubt", text, figures: [] },
    ];
  }
  const variables = sum(fitted.designs.map((design) => design.variables.length));
  const mostRows = clamp(Math.round(WORK / variables ** 2 / 100) * 100, FEWEST_ROWS, MOST_ROWS);
  const scenarios = new Scenarios(fitted, data, { separates: () => true, mostRows });
  const links = fitted.linkedParameters?.().averager(scenarios.averager.rows);
  const context = { scenarios, level, links, obstacle: obstacleOf(fitted) };
  const subjects = subjectsOf(model, fitted, scenarios.averager.labels, effects);
  const hasPredictors = scenarios.predictors.length > 0;
  const { assess = true, check = assess } = options;
  const doubts = check ? doubtStatements(model, fitted, data) : warningStatements(model);
  // A problem can make every limit wrong, so it is read before them.
  const isGrave = doubts.some(({ verdict }) => verdict === "problem");
  return [
    modelStatement(
      model,
      fitted,
      subjects.map(({ name }) => name),
      scenarios.predictors.map(({ name }) => name),
    ),
    ...(isGrave ? doubts : []),
    ...subjects.flatMap((subject) => [
      ...(fitted.studies || !hasPredictors ? averageStatements(context, fitted, subject) : []),
      ...effectStatements(context, subject),
    ]),
    ...groupStatements(fitted, subjects),
    ...(fitted.studies ? studyStatements(fitted, hasPredictors, level, effects) : []),
    ...(assess && hasPredictors && !fitted.studies ? predictionStatements(model, fitted, data) : []),
    ...(isGrave ? [] : doubts),
    ...readingNotes(model, context, subjects),
  ];
}

function obstacleOf(fitted: FittedModel): string | undefined {
  const { coefficients } = fitted.summary();
  if (coefficients.some(({ estimate }) => isError(estimate))) {
    return "the fit has terms that the data cannot tell apart";
  }
  const isUnsettled =
    fitted.linkedParameters && coefficients.some(({ standardError }) => isError(standardError));
  return isUnsettled
    ? "the fit runs to a boundary, as when the predictors foretell some outcomes without error"
    : undefined;
}
