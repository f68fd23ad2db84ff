import { refuse } from "../../src/errors";
import { predictLinear } from "../../src/inference/gaussian-prediction";
import { predictInterval } from "../../src/inference/intervals";
import { INTERVALS } from "../../src/inference/prediction";
import { predictVglm, VGLM_TYPES } from "../../src/inference/vglm-prediction";
import type { Model } from "../../src/models/any-model";

import type { Arguments } from "../arguments";
import { perRowOption } from "../options";
import type { RawResult } from "../sanitise";
import { predictionLayout } from "./layouts";

const PREFIXES: Record<Model["kind"], string> = { linear: "MLM", vglm: "VGLM" };

function modelOfKind<Kind extends Model["kind"]>(
  given: Arguments,
  kind: Kind,
): Extract<Model, { kind: Kind }> {
  const model = given.model();
  if (model.kind !== kind) {
    const prefix = PREFIXES[model.kind];
    refuse(
      `This model comes from ${prefix}.FIT, not ${PREFIXES[kind]}.FIT. Use ${prefix}.PREDICT or PREDICT.INTERVAL.`,
    );
  }
  return model as Extract<Model, { kind: Kind }>;
}

export function mlmPredict(given: Arguments): RawResult {
  const model = modelOfKind(given, "linear");
  const options = given.options();
  if (options.has("level") && options.has("ci.level")) {
    refuse("level and ci.level are the same option. Remove one.");
  }
  const asked = options.choice("interval", [...INTERVALS, "none"]);
  const kind = asked === "none" ? undefined : asked;
  // mvmeta's se and ci follow interval, which there only says what they mean.
  const se = options.flag("se");
  const ci = options.flag("ci");
  const aggregate = options.choice("aggregate", ["response", "stat", "y"]);
  const prediction = predictLinear(model, given.optionalRange("newdata"), {
    seFit: options.flag("se.fit") || (se && kind !== "prediction"),
    sePred: options.flag("se.pred") || (se && kind === "prediction"),
    interval: kind ?? (ci ? "confidence" : undefined),
    limits: ci,
    level: options.number("level") ?? options.number("ci.level"),
    aggregate: aggregate === "stat" ? "stat" : "response",
    vcov: options.flag("vcov"),
    weights: perRowOption(options, "weights"),
  });
  return predictionLayout(prediction);
}

export function vglmPredict(given: Arguments): RawResult {
  const model = modelOfKind(given, "vglm");
  const options = given.options();
  const prediction = predictVglm(model, given.optionalRange("newdata"), given.choice("type", VGLM_TYPES), {
    seFit: options.flag("se.fit"),
    untransform: options.flag("untransform"),
    typeFitted: options.word("type.fitted"),
    percentiles: options.numbers("percentiles"),
    dispersion: options.number("dispersion"),
    trials: perRowOption(options, "trials"),
  });
  return predictionLayout(prediction);
}

export function intervalPredict(given: Arguments): RawResult {
  const options = given.options();
  const prediction = predictInterval(given.model(), given.optionalRange("newdata"), {
    interval: given.choice("interval", INTERVALS),
    level: given.number("level"),
    weights: perRowOption(options, "weights"),
    trials: perRowOption(options, "trials"),
  });
  return predictionLayout(prediction);
}
