// The rows of a table of means: each mean with its limits, or each pair with its adjusted test.
import type { Support } from "../../families/contract/support";
import type { Effect, MeanCombiner } from "../../models/effects/averager";
import { adjustedValues } from "../../numerics/special/adjusted-p";
import { criticalValue, twoSidedTail } from "../../numerics/special/probability";
import { type ErrorCell, type Estimate, isError, notAvailable } from "../../table/cell";
import { type PairAdjustment, pairMultiple, tukeyTail } from "./multiple-comparisons";

export interface AdjustedMean {
  /** The response, or one of its categories. */
  response: string;
  /** With several predictors, their categories are joined by a comma. */
  category: string;
  /** In a pair, the category whose mean is subtracted. */
  versus?: string;
  estimate: Estimate;
  standardError: Estimate;
  /** The degrees of freedom of the error, or Infinity. */
  df: number;
  lower: Estimate;
  upper: Estimate;
  /** In a pair, its t or z statistic, and its adjusted p-value. */
  statistic?: Estimate;
  p?: Estimate;
}

/** One response's average means, by category. */
export interface ResponseMeans {
  label: string;
  df: number;
  combine: MeanCombiner;
}

/** The values that a mean can take, as far as its limits must respect them. */
export type MeanRange = "any" | "positive" | "proportion";

export function meanRange(support: Support | undefined): MeanRange {
  if (!support || support.kind === "joint" || support.kind === "angle") return "any";
  if (support.kind === "trials" || support.kind === "categories") return "proportion";
  const [least, most] = support.range;
  return least < 0 ? "any" : most <= 1 ? "proportion" : "positive";
}

/** Limits are even on the logit of a proportion and the log of a positive mean, so that they are possible values. */
export function limitsOfMean(estimate: number, margin: number, range: MeanRange): number[] {
  return [-margin, margin].map((step) => {
    if (range === "any" || !(estimate > 0)) return estimate + step;
    if (range === "positive") return estimate * Math.exp(step / estimate);
    const oddsAgainst = ((1 - estimate) / estimate) * Math.exp(-step / (estimate * (1 - estimate)));
    return estimate < 1 ? 1 / (1 + oddsAgainst) : estimate;
  });
}

function rowOf(
  { label, df: usualDf }: ResponseMeans,
  category: string,
  effect: Effect | ErrorCell,
  limits: (estimate: number, error: number, df: number) => number[],
): AdjustedMean {
  const { estimate, error, df = usualDf } = isError(effect) ? { estimate: effect, error: effect } : effect;
  const [lower, upper] = isError(error) || isError(estimate) ? [error, error] : limits(estimate, error, df);
  return { response: label, category, estimate, standardError: error, df, lower, upper };
}

export function meanRows(
  response: ResponseMeans,
  categories: readonly string[],
  level: number,
  range: MeanRange,
): AdjustedMean[] {
  return categories.map((category, k) =>
    rowOf(response, category, response.combine([[k, 1]]), (estimate, error, df) =>
      limitsOfMean(estimate, criticalValue(level, df) * error, range),
    ),
  );
}

export function pairRows(
  response: ResponseMeans,
  categories: readonly string[],
  level: number,
  adjust: PairAdjustment,
): AdjustedMean[] {
  const count = categories.length;
  const multiples = new Map<string, number>();
  const limits = (estimate: number, error: number, df: number): number[] => {
    // Pairs of a balanced design have the same degrees of freedom but for rounding.
    const key = df.toPrecision(6);
    const multiple = multiples.get(key) ?? pairMultiple(adjust, level, count, df);
    multiples.set(key, multiple);
    return limitsOfMean(estimate, multiple * error, "any");
  };
  const rows = categories.flatMap((versus, first) =>
    categories.slice(first + 1).map((category, k) => {
      const effect = response.combine([
        [first, -1],
        [first + 1 + k, 1],
      ]);
      const row = rowOf(response, category, effect, limits);
      return { ...row, versus, statistic: statisticOf(row) };
    }),
  );
  const tested = rows.flatMap(({ statistic, df }) =>
    isError(statistic)
      ? []
      : adjust === "tukey"
        ? tukeyTail(statistic, count, df)
        : twoSidedTail(statistic, df),
  );
  const adjusted = adjust === "holm" ? adjustedValues(tested, "holm") : tested;
  let next = 0;
  return rows.map((row) => ({ ...row, p: isError(row.statistic) ? row.statistic : adjusted[next++] }));
}

function statisticOf({ estimate, standardError }: AdjustedMean): Estimate {
  if (isError(standardError) || isError(estimate)) return standardError;
  return standardError > 0
    ? estimate / standardError
    : notAvailable("The model fixes this difference, so there is nothing to test.");
}
