// Carries held-out rows of a response such as log(y) back to the units of y, so that a model of y can be compared.
import { refuse } from "../../errors";
import { atomsOf } from "../../families/contract/support";
import type { ResponseScale } from "../../formula/response/response-scale";
import { fittedOf, type Model } from "../../models/any-model";
import { once } from "../../numerics/remember";
import type { Grid } from "../../table/cell";
import { predictInterval } from "../predict/intervals";
import { type Scale, scalesFor } from "../predict/original-units";
import { type HeldOut, responsesOf } from "./held-out";

/** For each response, the scale to undo, if there is one. */
export type Scales = (ResponseScale | undefined)[];

export function scalesToUndo(model: Model, scale?: Scale): Scales {
  const fitted = fittedOf(model);
  const scales = scalesFor(model, { scale });
  const { support, censored, fits } = fitted.outcomes();
  if (scales.size > 0 && (censored || fits || support?.kind === "joint")) {
    refuse(
      "MODEL.VALIDATE cannot use scale=original on a censored or joint response, or on quantiles. Remove it.",
    );
  }
  return responsesOf(fitted).map((response) => scales.get(response));
}

/** Converts what `model` predicts for a row of `data`. The prediction becomes the median, as in PREDICT.INTERVAL. */
export function inColumnUnits(
  model: Model,
  data: Grid,
  scales: Scales,
): (responses: (HeldOut | undefined)[], row: number) => (HeldOut | undefined)[] {
  const { support } = fittedOf(model).outcomes();
  const medians = once(
    () => predictInterval(model, data, { scale: "original", interval: "confidence" }).rows,
  );
  return (responses, row) =>
    responses.map((held, k) => {
      const scale = scales[k];
      if (!held || !scale) return held;
      // A model without a family has normal errors, whose median is their mean.
      const fitted = support && !scale.unit ? medians()[row]?.[3 * k] : scale.toOriginal(held.fitted);
      const isMass = support && (support.discrete || atomsOf(support).includes(held.value));
      return {
        ...held,
        value: scale.toOriginal(held.value),
        fitted: typeof fitted === "number" ? fitted : NaN,
        logDensity: held.logDensity - (isMass ? 0 : Math.log(stretchAt(held, scale))),
      };
    });
}

/** How many of the column's units one unit of the response spans. NaN at an end of the scale, as for sqrt(y) at 0. */
function stretchAt({ value, fitted }: HeldOut, { toOriginal, domain }: ResponseScale): number {
  if (domain.includes(toOriginal(value))) return NaN;
  const step = 1e-6 * (Math.max(Math.abs(value), Math.abs(fitted - value)) || Math.abs(value) || 1);
  return Math.abs(toOriginal(value + step) - toOriginal(value - step)) / (2 * step);
}
