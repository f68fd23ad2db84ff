// The probability of a range of outcomes, and the total of many.
import { SCALES } from "../../src/inference/predict/original-units";
import { predictProbability, type ProbabilityOptions } from "../../src/inference/predict/probability";
import { predictTotal } from "../../src/inference/predict/totals/total";
import type { Arguments } from "../arguments";
import { perRowOption } from "../options";
import type { RawResult } from "../sanitise";
import { labelled, predictionResult } from "./labels";

function sharedOptions(given: Arguments): Omit<ProbabilityOptions, "lower" | "upper"> {
  const options = given.options();
  return {
    scale: options.choice("scale", SCALES),
    groups: options.flag("groups"),
    equation: options.word("equation"),
    useDfSys: options.flag("useDfSys"),
    weights: perRowOption(options, "weights"),
    trials: perRowOption(options, "trials"),
  };
}

/** A number keeps all its digits, which its text would not. */
function limitOf(given: Arguments, name: string): number | string | undefined {
  const text = given.optionalText(name);
  return typeof given.optionalRange(name)?.[0][0] === "number" ? given.number(name) : text;
}

export function probabilityPredict(given: Arguments): RawResult {
  const prediction = predictProbability(given.model(), given.optionalRange("newdata"), {
    lower: limitOf(given, "lower"),
    upper: limitOf(given, "upper"),
    ...sharedOptions(given),
  });
  return predictionResult(given, prediction);
}

export function totalPredict(given: Arguments): RawResult {
  const by = given.options().word("by");
  const totals = predictTotal(given.model(), given.optionalRange("newdata"), {
    level: given.number("level"),
    by,
    combine: given.options().flag("combine"),
    ...sharedOptions(given),
  });
  const { labels } = labelled(given, { ...totals, rowsAbove: 1 });
  const { categories, rows } = totals;
  if (!categories) return [labels, ...rows];
  return [[by, ...labels], ...rows.map((row, k) => [categories[k] ?? "(blank)", ...row])];
}
