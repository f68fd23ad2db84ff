// The units in which an outcome is drawn: its column's own, wherever the formula's calculation can be undone.
import { vocabularyOf } from "../labels/vocabulary";
import { fittedOf, type Model } from "../models/any-model";
import { effectScaleOf, type EffectScaleOptions } from "../models/prediction/effect-scales";
import { responseScales } from "../models/prediction/response-scales";
import type { Limits } from "./chart";

export interface Units {
  name: string;
  /** False where the order is reversed, as for 1/y. */
  increasing: boolean;
  of(value: number): number;
  /** A sentence for the caption of a fit in these units, or "". */
  note: string;
}

/** The units in which the model was fitted. `column` is a position among the outcomes' labels. */
export function fittedUnits(model: Model, column: number): Units {
  const words = vocabularyOf(model);
  const label = fittedOf(model).outcomes().labels[column];
  return { name: words.outcome(label), increasing: true, of: (value) => value, note: "" };
}

export function unitsOf(model: Model, column: number): Units {
  const { labels, support } = fittedOf(model).outcomes();
  const scales = responseScales(model);
  const fitted = fittedUnits(model, column);
  // Counts of successes and pairs of bounds have two columns for one outcome, and categories have one for several.
  const scale = scales.length === labels.length && !support?.discrete ? scales[column].scale : undefined;
  if (!scale?.transformed) return fitted;
  const meaning = support ? ", so it is not the mean" : ", so it is the median";
  return {
    name: scale.column,
    increasing: scale.increasing,
    of: scale.toOriginal,
    note:
      scale.unit === undefined
        ? ` The line is the fit of ${fitted.name} in the units of ${scale.column}${meaning}.`
        : "",
  };
}

/** The units of a meta-analysis, which are those of its effects' scale if that is named. */
export function effectUnits(model: Model, column: number, options: EffectScaleOptions): Units {
  const [fitted, scale] = [fittedUnits(model, column), effectScaleOf(options)];
  return scale ? { ...fitted, name: `${fitted.name} as a ${scale.column}`, of: scale.toOriginal } : fitted;
}

export function limitsIn({ of, increasing }: Units, [lower, upper]: readonly number[]): Limits {
  return increasing ? [of(lower), of(upper)] : [of(upper), of(lower)];
}
