// The sentences about whether to trust the model: how well it predicts, and the worst doubt. Both cost fits, so a model
// that is slow to fit gets fewer folds, or the name of the function that gives the answer.
import { SpillfitError } from "../../errors";
import { hasGroups, hasPenalties } from "../../formula/design/term-roles";
import type { Model } from "../../models/any-model";
import type { FittedModel } from "../../models/contract/fitted-model";
import { responseScales } from "../../models/prediction/response-scales";
import { clamp } from "../../numerics/vectors";
import { type Grid, isError } from "../../table/cell";
import { checkModel, worstDoubt } from "../checks/check-model";
import { hasLags } from "../inputs";
import type { MeasureName } from "../validation/measures";
import { validateModel } from "../validation/validate";
import { howMany, significant, unquoted, wholePercent } from "./numbers";
import type { Statement } from "./statement";

/** The most work, as `fitWork` counts it, for ten folds, for two, and for the checks. */
const MOST_WORK = { tenFolds: 25_000, twoFolds: 150_000, checks: 300_000 };

/** The rough cost of a fit, in rows of a small linear model. It is never timed, so a sheet always says the same. */
function fitWork(model: Model, fitted: FittedModel): number {
  const linked = fitted.linkedParameters?.();
  const perRow = linked ? (linked.costly ? 15 : 3) * linked.parameters.length ** 1.5 : 1;
  const width = clamp(fitted.parameterCount() / 10, 1, 10);
  const smoothing = fitted.designs.some(hasPenalties) ? 5 : 1;
  return model.rowsUsed * perRow * width * smoothing;
}

/** The result, or the reason why it was refused. */
function resultOrReason<Value>(work: () => Value): Value | string {
  try {
    return work();
  } catch (error) {
    if (error instanceof SpillfitError) return error.message;
    throw error;
  }
}

function remark(topic: Statement["topic"], text: string): Statement {
  return { topic, text, figures: [] };
}

export function predictionStatements(model: Model, fitted: FittedModel, data: Grid): Statement[] {
  const work = fitWork(model, fitted);
  if (work > MOST_WORK.twoFolds) {
    return [
      ...fitStatements(fitted),
      remark(
        "prediction",
        "MODEL.VALIDATE measures how well it predicts new rows, which takes longer on this much data.",
      ),
    ];
  }
  const measures = measuresOf(fitted);
  const folds = work > MOST_WORK.tenFolds ? 2 : undefined;
  // An exposure alone can predict most of the variation in a count, which is no credit to the predictors.
  const hasOffset = measures[0] === "r.squared" && fitted.designs.some(({ offsets }) => offsets.length > 0);
  const baseline = hasOffset || ["accuracy", "log.score", "loss"].includes(measures[0]);
  const found = resultOrReason(() => validateModel(model, data, { measures, folds, baseline }).measures);
  if (typeof found === "string") {
    return [
      ...fitStatements(fitted),
      remark("prediction", `How well it predicts new rows could not be measured. ${found}`),
    ];
  }
  const hasGroupsHeld = fitted.designs.some(hasGroups);
  const where = hasLags(model)
    ? "On later rows, one step ahead"
    : `On ${hasGroupsHeld ? "groups" : "rows"} that it was not fitted to`;
  const statements = found.flatMap(({ name, response, value, baseline: plainValue }): Statement[] => {
    // The log score of a joint response is that of all its columns together.
    const isRepeat = fitted.outcomes().support?.kind === "joint" && response !== found[0].response;
    if (name !== measures[0] || isError(value) || isRepeat) return [];
    const error = found.find((each) => each.name === "mae" && each.response === response)?.value;
    const second = name === "r.squared" ? error : baseline ? plainValue : undefined;
    const other = typeof second === "number" ? second : undefined;
    const offsetAlone =
      hasOffset && typeof plainValue === "number" && plainValue > 0
        ? ` Its exposure or offset alone predicts ${wholePercent(plainValue)}.`
        : "";
    const figures = [{ measure: "level" as const, of: name, estimate: value }];
    return [
      {
        topic: "prediction",
        text: `${where}, ${skillOf(name, unquoted(response), value, other, logBaseOf(model, response))}.${offsetAlone}`,
        response,
        figures,
      },
    ];
  });
  return statements.length > 0 ? statements : fitStatements(fitted);
}

/** The measures that are easiest to put into words for the response, the chief one first. */
function measuresOf(fitted: FittedModel): MeasureName[] {
  const { support, categories, censored, fits } = fitted.outcomes();
  if (fits) return ["loss"];
  if (categories) return ["accuracy"];
  if (support?.kind === "trials") return ["auc"];
  return censored || support?.kind === "angle" || support?.kind === "joint"
    ? ["log.score"]
    : ["r.squared", "mae"];
}

/** Defined where the response is a logarithm, whose errors a reader takes better as percentages. */
function logBaseOf(model: Model, response: string): number | undefined {
  const { base, shift } = responseScales(model).find(({ name }) => name === response)?.scale?.logarithm ?? {};
  return shift === 0 ? base : undefined;
}

/** `other` is the average error beside R², and otherwise the same measure without predictors. */
function skillOf(
  name: MeasureName,
  response: string,
  value: number,
  other?: number,
  logBase?: number,
): string {
  if (name === "r.squared") {
    const miss =
      other === undefined
        ? ""
        : logBase
          ? `, and typically misses by ${significant(100 * (logBase ** other - 1), 2)}%`
          : `, and misses by ${significant(other, 2)} on average`;
    return value > 0
      ? `the model predicts ${wholePercent(value)} of the variation in ${response}${miss}`
      : `the model predicts ${response} no better than its plain average does${miss}`;
  }
  if (name === "loss") {
    const without = other === undefined ? "" : `, against ${significant(other)} without predictors`;
    return `the average loss of ${response} is ${significant(value)}${without}`;
  }
  if (name === "auc") {
    return `the model gives a case with the outcome a higher chance than a case without it ${wholePercent(value)} of the time, where guessing gets 50%`;
  }
  if (name === "accuracy") {
    const without = other === undefined ? "" : `, against ${wholePercent(other)} without predictors`;
    return `the model's likeliest category of ${response} is right ${wholePercent(value)} of the time${without}`;
  }
  if (other === undefined) return `the model's log score for ${response} is ${significant(value)}`;
  const gain = Math.expm1(value - other);
  return gain > 0
    ? `the model typically makes what happened ${gain < 1 ? `${wholePercent(gain)} more` : `${significant(1 + gain, 2)} times as`} likely ${gain < 1 ? "than" : "as"} one without predictors does`
    : "the model predicts no better than one without predictors";
}

/** R² on the training rows, for the models that have it. */
function fitStatements(fitted: FittedModel): Statement[] {
  return fitted.summary().statistics.flatMap(({ name, equation, value }): Statement[] => {
    if (name !== "r.squared" || typeof value !== "number" || !(value > 0)) return [];
    const text = `On the rows that it was fitted to, the model accounts for ${wholePercent(value)} of the variation in ${unquoted(equation)}.`;
    return [
      {
        topic: "prediction",
        text,
        response: equation,
        figures: [{ measure: "level", of: name, estimate: value }],
      },
    ];
  });
}

/** The worst finding of the checks, with its remedy. Short of a problem, the fit's own first warning is given too. */
export function doubtStatements(model: Model, fitted: FittedModel, data: Grid): Statement[] {
  const warnings = warningStatements(model);
  if (fitWork(model, fitted) > MOST_WORK.checks) {
    return [
      ...warnings,
      remark(
        "doubt",
        "The model has not been checked: MODEL.CHECK does that, and takes longer on this much data.",
      ),
    ];
  }
  const results = resultOrReason(() => checkModel(model, data, { trial: false }));
  if (typeof results === "string") {
    return [...warnings, remark("doubt", `The model could not be checked. ${results}`)];
  }
  const worst = worstDoubt(results);
  if (!worst) {
    const text = `MODEL.CHECK finds no fault in ${howMany(results.length, "check")}, which does not prove the model right.`;
    return warnings.length > 0 ? warnings : [{ ...remark("doubt", text), verdict: "fine" }];
  }
  const { verdict, finding, remedy } = worst;
  const others = results.filter((each) => each.verdict !== "fine").length - 1;
  const more = others > 0 ? ` MODEL.CHECK has ${howMany(others, "more finding")}.` : "";
  return [
    { ...remark("doubt", finding), verdict },
    ...(remedy ? [{ ...remark("remedy", remedy.text + more), verdict }] : []),
    ...(verdict === "problem" ? [] : warnings),
  ];
}

export function warningStatements({ warnings }: Model): Statement[] {
  return warnings.slice(0, 1).map((warning) => remark("doubt", warning));
}
