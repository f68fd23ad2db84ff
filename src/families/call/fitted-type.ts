import { refuse } from "../../errors";
import type { Settings } from "../../formula/options/named-arguments";
import { choose, nameKey } from "../../names";
import type { Distribution } from "../contract/distribution";

/** What the "response" prediction is. The family's arguments set it, and a prediction's options override them. */
export interface FittedType {
  /** "mean", "quantiles", or one of the family's own, such as "pobs0". */
  typeFitted: string;
  /** Between 0 and 100. */
  percentiles: readonly number[];
}

export const QUARTILES = [25, 50, 75];

function fittedTypes({ vgam }: Distribution): string[] {
  return ["mean", "quantiles", ...Object.keys(vgam?.fitted ?? {})];
}

/** `percentiles` is undefined where none were asked for. */
export function readFittedType(
  distribution: Distribution,
  settings: Settings,
  overrides: Partial<FittedType> = {},
): Pick<FittedType, "typeFitted"> & Partial<FittedType> {
  const percentiles = overrides.percentiles ?? settings.numbers("percentiles");
  const stray = percentiles?.find((percentile) => !(percentile >= 0 && percentile <= 100));
  if (percentiles && (stray !== undefined || percentiles.length === 0 || percentiles.length > 1000)) {
    refuse(
      `percentiles needs up to 1000 numbers between 0 and 100${stray === undefined ? "" : `, not ${stray}`}. Write c(25, 50, 75), say.`,
    );
  }
  // A list of choices, as in a family's usage, means the first.
  const asked =
    overrides.typeFitted ??
    settings.words("type.fitted")?.at(0) ??
    distribution.vgam?.fittedByDefault ??
    (distribution.reporting?.fitsMedian ? "quantiles" : "mean");
  // Some of VGAM's families call the quantiles percentiles.
  const isPercentiles = asked.length > 1 && "percentiles".startsWith(nameKey(asked));
  return {
    typeFitted: isPercentiles ? "quantiles" : choose(asked, fittedTypes(distribution), "type.fitted"),
    percentiles,
  };
}
