// The ways back from the scales on which studies are pooled. A model sees only numbers, so its reader names the scale.
import type { ResponseScale } from "../../formula/response/response-scale";

export interface EffectScale extends ResponseScale {
  /** The scale on which the effects were pooled. */
  pooledOn: string;
}

const RISING = { transformed: true, increasing: true };

export const EFFECT_SCALES = {
  ratio: {
    ...RISING,
    column: "ratio",
    pooledOn: "the log scale",
    toOriginal: Math.exp,
    fromOriginal: Math.log,
    domain: [0, Infinity],
    logarithm: { base: Math.E, shift: 0 },
  },
  correlation: {
    ...RISING,
    column: "correlation",
    pooledOn: "the scale of Fisher's z",
    toOriginal: Math.tanh,
    fromOriginal: Math.atanh,
    domain: [-1, 1],
  },
  proportion: {
    ...RISING,
    column: "proportion",
    pooledOn: "the scale of log odds",
    toOriginal: (logOdds) => 1 / (1 + Math.exp(-logOdds)),
    fromOriginal: (proportion) => Math.log(proportion / (1 - proportion)),
    domain: [0, 1],
  },
} satisfies Record<string, EffectScale>;

export type EffectScaleName = keyof typeof EFFECT_SCALES;

export interface EffectScaleOptions {
  /** What the effects of a meta-analysis stand for. They are then stated in those units. */
  effects?: EffectScaleName;
  /** The same as the effects "ratio". */
  exp?: boolean;
}

export function effectScaleOf({
  exp,
  effects = exp ? "ratio" : undefined,
}: EffectScaleOptions): EffectScale | undefined {
  return effects && EFFECT_SCALES[effects];
}
