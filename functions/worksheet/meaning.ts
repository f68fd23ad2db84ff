// Lays out what a model means: its explanation in sentences, and its adjusted means.
import { explainModel } from "../../src/inference/explain/explain";
import { capitalised } from "../../src/inference/explain/numbers";
import { adjustedMeans } from "../../src/inference/means/means";
import { PAIR_ADJUSTMENTS } from "../../src/inference/means/multiple-comparisons";
import { SCALES } from "../../src/inference/predict/original-units";
import { limitHeaders } from "../../src/models/model";
import type { Arguments } from "../arguments";
import type { RawResult } from "../sanitise";
import { tableResult } from "./labels";

/** The sentence comes last, so that it can run on over the empty cells beside it. */
export function modelExplain(given: Arguments): RawResult {
  const statements = explainModel(given.model(), given.range("data"), {
    level: given.options().number("level"),
    assess: given.options().flag("assess"),
    check: given.options().flag("check"),
    exp: given.options().flag("exp"),
    effects: given.options().choice("effects", ["ratio", "correlation", "proportion"]),
  });
  return [
    ["About", "Sentence"],
    ...statements.map(({ topic, predictor, text }) => [predictor ?? capitalised(topic), text]),
  ];
}

export function modelMeans(given: Arguments): RawResult {
  const options = given.options();
  const compare = options.choice("compare", ["pairs"]);
  const { by, level, rows } = adjustedMeans(given.model(), given.range("data"), given.text("by"), {
    compare,
    adjust: options.choice("adjust", PAIR_ADJUSTMENTS),
    scale: options.choice("scale", SCALES),
    level: options.number("level"),
  });
  const tests = compare ? [rows.every(({ df }) => Number.isFinite(df)) ? "t" : "z", "p"] : [];
  return tableResult(given, [
    [
      "Response",
      compare ? "Comparison" : "Category",
      "Estimate",
      "Std. error",
      ...limitHeaders(level),
      ...tests,
    ],
    ...rows.map(({ response, category, versus, estimate, standardError, lower, upper, statistic, p }) => [
      response,
      versus === undefined
        ? category
        : by.length > 1
          ? `(${category}) vs (${versus})`
          : `${category} vs ${versus}`,
      estimate,
      standardError,
      lower,
      upper,
      ...(compare ? [statistic ?? "", p ?? ""] : []),
    ]),
  ]);
}
