// Lays out whether a model is any good: its checks, and how well it predicts rows that it has not seen.
import type { Settings } from "../../src/formula/options/named-arguments";
import { checkModel } from "../../src/inference/checks/check-model";
import { SCALES } from "../../src/inference/predict/original-units";
import { type MeasureName, MEASURES } from "../../src/inference/validation/measures";
import { validateModel } from "../../src/inference/validation/validate";
import type { Arguments } from "../arguments";
import { perRowOption } from "../options";
import type { RawResult } from "../sanitise";
import { tableResult, wantsPlain } from "./labels";

const PLAIN_MEASURES: Record<MeasureName, string> = {
  rmse: "Root mean squared error",
  mae: "Mean absolute error",
  "r.squared": "Share of variation predicted",
  coverage: "Share within the limits",
  "log.score": "Log score",
  brier: "Brier score",
  auc: "Area under the ROC curve",
  accuracy: "Share classed rightly",
  loss: "Average loss",
  below: "Share below the fit",
};

export function modelCheck(given: Arguments): RawResult {
  const checks = checkModel(given.model(), given.range("data"), { trial: given.options().flag("trial") });
  return tableResult(given, [
    ["Check", "Verdict", "Finding", "Remedy", "Statistic", "p"],
    ...checks.map(({ check, verdict, finding, remedy, statistic, p }) => [
      check,
      verdict,
      finding,
      remedy?.text ?? "",
      statistic ?? "",
      p ?? "",
    ]),
  ]);
}

export function modelValidate(given: Arguments): RawResult {
  const name = given.choice("name", MEASURES);
  const options = given.options();
  const { measures, notes } = validateModel(given.model(), given.range("data"), {
    measures: name && [name],
    baseline: !name,
    folds: readFolds(options),
    seed: options.number("seed"),
    cluster: options.word("cluster"),
    groups: options.flag("groups"),
    level: options.number("level"),
    scale: options.choice("scale", SCALES),
  });
  if (name) return measures.map(({ value }) => [value]);
  return tableResult(given, [
    ["Measure", "Response", "Model", "No predictors", "Rows", "Meaning", "Notes"],
    ...measures.map((each, k) => [
      wantsPlain(options) ? PLAIN_MEASURES[each.name] : each.name,
      each.response,
      each.value,
      each.baseline,
      each.rows,
      each.meaning,
      // Any notes beyond the rows join the last.
      notes.slice(k, k === measures.length - 1 ? undefined : k + 1).join(" "),
    ]),
  ]);
}

function readFolds(options: Settings): number | string | undefined {
  const text = perRowOption(options, "folds");
  if (text === undefined) return undefined;
  return Number.isNaN(Number(text)) ? options.word("folds") : Number(text);
}
