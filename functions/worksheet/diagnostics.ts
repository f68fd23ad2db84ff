import { refuse } from "../../src/errors";
import { influenceOf, leverageOf, RESIDUAL_TYPES, residualsOf } from "../../src/inference/residuals";
import { ownResiduals } from "../../src/models/system/panel";
import type { Arguments } from "../arguments";
import type { RawResult } from "../sanitise";
import { predictionResult } from "./labels";

export function modelResiduals(given: Arguments): RawResult {
  const type = given.choice("type", RESIDUAL_TYPES) ?? "response";
  const seed = given.options().number("seed");
  if (seed !== undefined && type !== "quantile") {
    refuse(`seed applies to the type quantile, not ${type}. Remove it.`);
  }
  const model = given.model();
  const residuals = residualsOf(model, given.range("data"), type, seed);
  return predictionResult(given, model.kind === "system" ? ownResiduals(model, residuals) : residuals);
}

export function modelInfluence(given: Arguments): RawResult {
  const type = given.declaredChoice("type") ?? "coef";
  const [model, data, weighted] = [given.model(), given.range("data"), given.options().flag("weighted")];
  if (type === "coef") return predictionResult(given, influenceOf(model, data, weighted));
  if (weighted !== undefined) refuse(`weighted applies to the type coef, not ${type}. Remove it.`);
  return predictionResult(given, leverageOf(model, data, type === "cooks" ? type : "leverages"));
}
