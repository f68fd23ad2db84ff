import { refuse } from "../../src/errors";
import type { Settings } from "../../src/formula/options/named-arguments";
import type { ResponseScales } from "../../src/formula/response/response-scale";
import { withFlags } from "../../src/inference/predict/extrapolation";
import { predictInterval } from "../../src/inference/predict/intervals";
import { forNewGroups } from "../../src/inference/predict/new-groups";
import { inOriginalUnits, SCALES, scalesFor } from "../../src/inference/predict/original-units";
import { LIMITS } from "../../src/limits";
import type { Model } from "../../src/models/any-model";
import type { PredictOptions } from "../../src/models/gaussian/prediction";
import { forecastLinear, needsRows } from "../../src/models/linear/forecast";
import { predictLinear } from "../../src/models/linear/predict";
import { predictStudies } from "../../src/models/meta/blup";
import { predictMeta } from "../../src/models/meta/predict";
import {
  CONFIDENCE_METHODS,
  findEquation,
  INTERVALS,
  type Prediction,
} from "../../src/models/prediction/prediction";
import { predictSystem, type SystemPredictorOptions } from "../../src/models/system/predict";
import { predictVglm, VGLM_TYPES } from "../../src/models/vglm/predict/outputs";
import { range } from "../../src/numerics/vectors";
import { isBlankRow, isSingle } from "../../src/table/cell";
import type { Arguments } from "../arguments";
import { numbersOrColumns, perRowOption } from "../options";
import type { RawResult } from "../sanitise";
import { forecastLayout } from "./forecast-layout";
import { labelled, predictionResult } from "./labels";
import { WARNING } from "./note-prefixes";

const PREFIXES: Record<Model["kind"], string> = {
  linear: "MLM",
  vglm: "VGLM",
  system: "SYSTEM",
  meta: "META",
};

/** The model as the option groups leaves it. */
export function predictingModel(given: Arguments): Model {
  const options = given.options();
  return options.flag("groups") === false ? forNewGroups(given.model()) : given.model();
}

function modelOfKind<Kind extends Model["kind"]>(
  given: Arguments,
  kind: Kind,
): Extract<Model, { kind: Kind }> {
  const model = predictingModel(given);
  if (model.kind !== kind) {
    const prefix = PREFIXES[model.kind];
    refuse(
      `This model comes from ${prefix}.FIT, not ${PREFIXES[kind]}.FIT. Use ${prefix}.PREDICT or PREDICT.INTERVAL.`,
    );
  }
  return model as Extract<Model, { kind: Kind }>;
}

/** Reads the option level, which mvmeta calls `alias`. */
function levelOption(options: Settings, alias: string): number | undefined {
  if (options.has("level") && options.has(alias)) {
    refuse(`level and ${alias} are the same option. Remove one.`);
  }
  return options.number("level") ?? options.number(alias);
}

function layoutOptions(options: Settings): Pick<PredictOptions, "aggregate" | "vcov"> {
  const aggregate = options.choice("aggregate", ["response", "stat", "y"]);
  return { aggregate: aggregate === "stat" ? "stat" : "response", vcov: options.flag("vcov") };
}

function gaussianOptions(options: Settings): PredictOptions {
  const asked = options.choice("interval", [...INTERVALS, "none"]);
  const kind = asked === "none" ? undefined : asked;
  // mvmeta's se and ci follow interval, which there only says what they mean.
  const se = options.flag("se");
  const ci = options.flag("ci");
  return {
    seFit: options.flag("se.fit") || (se && kind !== "prediction"),
    sePred: options.flag("se.pred") || (se && kind === "prediction"),
    interval: kind ?? (ci ? "confidence" : undefined),
    limits: ci,
    level: levelOption(options, "ci.level"),
    ...layoutOptions(options),
    weights: perRowOption(options, "weights"),
  };
}

function systemOptions(options: Settings): SystemPredictorOptions {
  return { equation: options.word("equation"), useDfSys: options.flag("useDfSys") };
}

function scalesAsked(given: Arguments, model: Model): ResponseScales {
  const options = given.options();
  return scalesFor(model, {
    scale: options.choice("scale", SCALES),
    equation: options.word("equation"),
    exp: options.flag("exp"),
  });
}

function rescaled(given: Arguments, model: Model, prediction: Prediction): Prediction {
  return inOriginalUnits(prediction, scalesAsked(given, model));
}

function flagged(given: Arguments, prediction: Prediction): RawResult {
  const options = given.options();
  if (!options.flag("flag")) return predictionResult(given, prediction);
  const [model, equation] = [predictingModel(given), options.word("equation")];
  return predictionResult(
    given,
    withFlags(
      prediction,
      model,
      given.optionalRange("newdata"),
      equation === undefined ? undefined : findEquation(equation, model.responses),
    ),
  );
}

export function mlmForecast(given: Arguments): RawResult {
  const model = modelOfKind(given, "linear");
  const rows = given.range("newdata");
  const count = isSingle(rows) && !needsRows(model) ? given.number("newdata") : undefined;
  if (count !== undefined && !(Number.isInteger(count) && count >= 1 && count <= LIMITS.periods)) {
    refuse(
      `newdata is ${count}. Give the number of periods, from 1 to ${LIMITS.periods}, or a range with a row for each.`,
    );
  }
  const newdata =
    count === undefined ? rows : [["periods ahead"], ...range(count).map((period) => [period + 1])];
  const forecast = forecastLinear(model, newdata, gaussianOptions(given.options()));
  return forecastLayout(
    labelled(given, rescaled(given, model, forecast)),
    model,
    given.optionalRange("data"),
  );
}

export function mlmPredict(given: Arguments): RawResult {
  const model = modelOfKind(given, "linear");
  const prediction = predictLinear(model, given.optionalRange("newdata"), gaussianOptions(given.options()));
  return flagged(given, rescaled(given, model, prediction));
}

export function systemPredict(given: Arguments): RawResult {
  const model = modelOfKind(given, "system");
  const options = given.options();
  const prediction = predictSystem(model, given.optionalRange("newdata"), {
    ...gaussianOptions(options),
    ...systemOptions(options),
  });
  return flagged(given, rescaled(given, model, prediction));
}

export function metaPredict(given: Arguments): RawResult {
  const model = modelOfKind(given, "meta");
  const options = given.options();
  const prediction = predictMeta(model, given.optionalRange("newdata"), {
    ...gaussianOptions(options),
    exp: options.flag("exp"),
  });
  return flagged(given, rescaled(given, model, prediction));
}

export function metaBlup(given: Arguments): RawResult {
  const model = modelOfKind(given, "meta");
  const options = given.options();
  const interval = options.choice("interval", [...INTERVALS, "TRUE", "FALSE", "none"]);
  const within = given.optionalRange("S");
  const omitted = !within || (within.length === 1 && isBlankRow(within[0]));
  const prediction = predictStudies(model, given.range("data"), {
    within: omitted ? undefined : given.textOrRange("S"),
    Scor: numbersOrColumns(options, "Scor"),
    seFit: options.flag("se.fit") || options.flag("se"),
    interval: options.flag("pi") || (interval !== undefined && interval !== "FALSE" && interval !== "none"),
    level: levelOption(options, "pi.level"),
    ...layoutOptions(options),
    studyWeights: options.flag("study.weights"),
    exp: options.flag("exp"),
  });
  // Warnings head a last column, where Excel does not clip them.
  const warning = prediction.warnings.map((text) => WARNING + text).join(" ");
  return predictionResult(given, rescaled(given, model, prediction)).map((cells, row) =>
    warning ? [...cells, row === prediction.rowsAbove - 1 ? warning : ""] : cells,
  );
}

export function vglmPredict(given: Arguments): RawResult {
  const model = modelOfKind(given, "vglm");
  const options = given.options();
  const scales = scalesAsked(given, model);
  const type =
    given.choice("type", VGLM_TYPES) ??
    (options.choice("scale", SCALES) === "original" ? "response" : undefined);
  const prediction = predictVglm(model, given.optionalRange("newdata"), type, {
    scales,
    seFit: options.flag("se.fit"),
    untransform: options.flag("untransform"),
    typeFitted: options.word("type.fitted"),
    percentiles: options.numbers("percentiles"),
    dispersion: options.number("dispersion"),
    trials: perRowOption(options, "trials"),
  });
  return flagged(given, inOriginalUnits(prediction, scales));
}

export function intervalPredict(given: Arguments): RawResult {
  const options = given.options();
  const prediction = predictInterval(predictingModel(given), given.optionalRange("newdata"), {
    interval: given.choice("interval", INTERVALS),
    level: given.number("level"),
    simultaneous: options.flag("simultaneous"),
    scale: options.choice("scale", SCALES),
    exp: options.flag("exp"),
    method: options.choice("method", CONFIDENCE_METHODS),
    ...systemOptions(options),
    weights: perRowOption(options, "weights"),
    trials: perRowOption(options, "trials"),
  });
  return flagged(given, prediction);
}
