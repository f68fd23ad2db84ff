// The sentences about the model as a whole: what was fitted, its average, and how to read the rest.
import { columnsRead } from "../../formula/design/recipe";
import { groupedTerms } from "../../formula/design/term-roles";
import type { Model } from "../../models/any-model";
import type { FittedModel } from "../../models/contract/fitted-model";
import { percent } from "../../models/model";
import { criticalValue } from "../../numerics/special/probability";
import { isError } from "../../table/cell";
import { hasLags } from "../inputs";
import { limitsOfMean, meanRange } from "../means/limits";
import { FEW_CATEGORIES } from "./categories";
import { Comparison, type Context } from "./comparison";
import { howMany, joined, plain, unquoted, withLimits, written } from "./numbers";
import type { Subject } from "./readings";
import type { Figure, Statement } from "./statement";

const MOST_AVERAGES = 6;

/** `predictors` and `responses` are named as the other sentences name them. */
export function modelStatement(
  model: Model,
  fitted: FittedModel,
  responses: readonly string[],
  predictors: readonly string[],
): Statement {
  const { designs, studies } = fitted;
  const grouped = new Set(designs.flatMap(groupedTerms).map(({ label }) => label));
  const regression = designs.length > 1 ? `system of ${designs.length} regressions` : "linear regression";
  const title = studies
    ? `${studies.randomEffects ? "random" : "fixed"}-effects meta-analysis`
    : (fitted.linkedParameters?.().title ?? regression);
  const on = predictors.length > 0 ? ` on ${joined(predictors)}` : "";
  const groups = grouped.size > 0 ? `, with an effect for each ${joined([...grouped])}` : "";
  const rows = studies ? howMany(model.rowsUsed, "study", "studies") : howMany(model.rowsUsed, "row");
  const weight = model.training?.totalWeight ?? model.rowsUsed;
  const weighted =
    weight !== model.rowsUsed && fitted.likelihood().weights === "frequencies"
      ? ` with a total weight of ${plain(Number(weight.toPrecision(7)))}`
      : "";
  const dropped = model.rowsDropped > 0 ? `, after leaving out ${written(model.rowsDropped, 0)}` : "";
  const text = `This is a ${title} of ${unquoted(joined(responses))}${on}${groups}, fitted to ${rows}${weighted}${dropped}.`;
  return { topic: "model", text, figures: [] };
}

/** The average of a response, which is the main result of a meta-analysis or of a model without predictors. */
export function averageStatements(context: Context, fitted: FittedModel, subject: Subject): Statement[] {
  const { scenarios, level } = context;
  const comparison = new Comparison(context, scenarios.under([[]]));
  const possible = meanRange(fitted.outcomes().support);
  return (subject.readings.length > 1 ? subject.readings.slice(0, MOST_AVERAGES) : [subject.mean]).flatMap(
    (reading) => {
      const average = comparison.average(reading, 0);
      if (isError(average)) return [];
      const { estimate, error, df = scenarios.averager.df[reading.index] } = average;
      const limits = isError(error) ? [] : limitsOfMean(estimate, criticalValue(level, df) * error, possible);
      const shown = (value: number): number => reading.back?.toOriginal(value) ?? reading.factor * value;
      const values = [shown(estimate), ...limits.map(shown).sort((a, b) => a - b)];
      const [middle, lower, upper] = withLimits(values).map((text) =>
        reading.measure === "points" ? `${text}%` : text,
      );
      const of = reading.back?.column ?? reading.of;
      const isMedian = of.startsWith("median ");
      const kind = fitted.studies
        ? "pooled "
        : reading.back
          ? "typical "
          : reading.measure === "points" || isMedian || fitted.outcomes().fits
            ? ""
            : "average ";
      const where = scenarios.predictors.length > 0 ? ", averaged over the rows' predictors," : "";
      // A proportion has no direction.
      const isUnclear =
        fitted.studies && reading.back?.toOriginal(0) !== 0.5 && limits[0] < 0 && limits[1] > 0;
      const text = `The ${kind}${of}${where} is ${middle}${lower ? ` (${lower} to ${upper})` : ""}${isUnclear ? ", so its direction is unclear" : ""}.`;
      const figure: Figure = {
        measure: "level",
        of,
        estimate: values[0],
        lower: values[1],
        upper: values[2],
      };
      return [{ topic: "average" as const, text, response: subject.name, figures: [figure] }];
    },
  );
}

export function readingNotes(
  model: Model,
  { scenarios, level }: Context,
  subjects: readonly Subject[],
): Statement[] {
  const { predictors, sampled, shares } = scenarios;
  const exposures = scenarios.designs.flatMap(({ offsets }) => offsets.flat().flatMap(columnsRead));
  const same = [
    ...(predictors.length > 1 ? ["the other predictors"] : []),
    ...new Set(exposures.filter((name) => !predictors.some((predictor) => predictor.name === name))),
  ];
  const alike = same.length > 0 ? ` between rows that are alike in ${joined(same)}` : " between rows";
  const readings = subjects.flatMap((subject) => subject.readings);
  const hasPicked = predictors.some(({ categories = [] }) => categories.length > FEW_CATEGORIES);
  const notes = [
    predictors.length > 0
      ? `Each effect is a difference${alike}, and does not show that one thing causes the other.`
      : "",
    `The ranges are ${percent(level)} confidence limits${hasPicked ? ", widened where two of many categories were picked" : ""}.`,
    predictors.length > 0 &&
      readings.some(({ measure }) => measure === "points") &&
      "Percentage points are averages over the rows, since a chance moves less when it is near 0% or 100%.",
    predictors.length > 0 &&
      readings.some(({ measure, source, inLogs }) => measure === "ratio" && source === "means" && !inLogs) &&
      "The response is modelled in logarithms, so the percentages compare its typical (median) values.",
    hasLags(model) &&
      "Each effect holds the earlier rows as they were, and a change can also carry into later rows, as MLM.FORECAST shows.",
    sampled &&
      predictors.length > 0 &&
      `Any effect that differs between rows is averaged over ${howMany(shares.length, "row")} from all through the data.`,
  ];
  return notes.flatMap((text) => (text ? [{ topic: "note" as const, text, figures: [] }] : []));
}
