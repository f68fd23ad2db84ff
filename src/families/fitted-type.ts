import { refuse } from "../errors";
import type { Settings } from "../formula/settings";

export const FITTED_TYPES = ["mean", "quantiles"] as const;

/** What the "response" prediction is. The family's arguments set it, and a prediction's options override them. */
export interface FittedType {
  typeFitted: (typeof FITTED_TYPES)[number];
  /** Between 0 and 100. */
  percentiles: readonly number[];
}

export function readFittedType(settings: Settings, overrides: Partial<FittedType> = {}): FittedType {
  const percentiles = overrides.percentiles ?? settings.numbers("percentiles") ?? [25, 50, 75];
  const stray = percentiles.find((percentile) => !(percentile > 0 && percentile < 100));
  if (stray !== undefined || percentiles.length === 0 || percentiles.length > 1000) {
    refuse(
      `percentiles needs up to 1000 numbers between 0 and 100${stray === undefined ? "" : `, not ${stray}`}. Write c(25, 50, 75), say.`,
    );
  }
  return {
    typeFitted: overrides.typeFitted ?? settings.choice("type.fitted", FITTED_TYPES) ?? "mean",
    percentiles,
  };
}
