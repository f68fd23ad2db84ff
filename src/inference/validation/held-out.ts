// What a model that was fitted without some rows predicts for them.
import { attempt } from "../../errors";
import { hasTrials } from "../../families/contract/support";
import { fittedOf, type Model } from "../../models/any-model";
import type { FittedModel } from "../../models/contract/fitted-model";
import type { Outcome } from "../../models/contract/row-diagnostics";
import { range } from "../../numerics/vectors";
import type { Grid } from "../../table/cell";
import { predictInterval } from "../predict/intervals";
import { counting } from "../training-rows";

/** One response on one held-out row. A number that the model cannot give is NaN. */
export interface HeldOut {
  /** The model reads no column, so it gives every row of a fold the same prediction. */
  constant: boolean;
  /** How many observations the row stands for. */
  weight: number;
  /** How many trials each of them has. */
  trials: number;
  value: number;
  fitted: number;
  logDensity: number;
  loss?: number;
  /** It is 1 if the value is within its prediction limits, and 0 if not. */
  covered: number;
  /** For yes or no and for categories: each one's share of the row's trials, and its predicted probability. */
  classes?: { observed: number[]; predicted: number[] };
}

/** The responses as validation lists them. Categories make one response. */
export function responsesOf(fitted: FittedModel): string[] {
  const { labels, categories } = fitted.outcomes();
  return categories ? fitted.likelihood().responses.slice(0, categories.length) : labels;
}

export interface HeldOutRequest {
  /** The positions of the held-out rows among those of the data. */
  positions: readonly number[];
  /** The categories of the whole data, which those of a fold may fall short of. */
  categories?: string[][];
  /** The level of the prediction limits. Without it, none are found. */
  level?: number;
}

/** For each held-out row, its responses. One that cannot be predicted, as in an unseen category, is undefined. */
export function predictHeldOut(model: Model, data: Grid, request: HeldOutRequest): (HeldOut | undefined)[][] {
  const { positions, categories, level } = request;
  const fitted = fittedOf(model);
  const { rows, outcomes } = fitted.diagnostics(data);
  const { support, categories: known = [] } = fitted.outcomes();
  const covers = level === undefined ? undefined : coverageOf(model, fitted, data, level);
  const common = ({
    weight,
    trials = 1,
    logDensity,
    loss,
  }: Outcome): Omit<HeldOut, "value" | "fitted" | "covered"> => ({
    constant: fitted.designs.every(({ inputs }) => inputs.length === 0),
    weight,
    trials,
    logDensity: logDensity(),
    loss,
  });
  return positions.map((row) => {
    const found = rows.blank.has(row) || rows.problems.has(row) ? [] : outcomes(row).map(counting);
    if (!categories) {
      return found.map((outcome, response) => {
        if (!outcome) return undefined;
        const [value, mean] = [outcome.value, numberOf(outcome.fitted)];
        const classes = { observed: [1 - value, value], predicted: [1 - mean, mean] };
        return {
          ...common(outcome),
          value,
          fitted: mean,
          covered: covers?.(outcome, row, response) ?? NaN,
          ...(support?.kind === "trials" && { classes }),
        };
      });
    }
    return categories.map((all, response) => {
      const own = known[response];
      const each = range(own.length).map((k) => found[response * own.length + k]);
      if (!each.every((outcome) => outcome !== undefined)) return undefined;
      const byCategory = (pick: (outcome: Outcome) => number): number[] =>
        all.map((label) => (own.includes(label) ? pick(each[own.indexOf(label)]) : 0));
      const classes = {
        observed: byCategory(({ value }) => value),
        predicted: byCategory((outcome) => numberOf(outcome.fitted)),
      };
      return { ...common(each[0]), value: NaN, fitted: NaN, covered: NaN, classes };
    });
  });
}

const numberOf = (value: unknown): number => (typeof value === "number" ? value : NaN);

/**
 * The limits are those of PREDICT.INTERVAL. Where those are of something else, namely a study's true effect or a
 * proportion out of other trials, they are quantiles of the row's own fitted distribution.
 */
function coverageOf(
  model: Model,
  fitted: FittedModel,
  data: Grid,
  level: number,
): (outcome: Outcome, row: number, response: number) => number {
  const { support } = fitted.outcomes();
  if (fitted.studies || (support && hasTrials(support))) {
    const tail = (1 - level) / 2;
    return ({ value, cdf, trials = 1 }) =>
      Number(cdf(value) >= tail && cdf(support ? value - 0.5 / trials : value) <= 1 - tail);
  }
  const limits = attempt(() => predictInterval(model, data, { level }).rows);
  return ({ value }, row, response) => {
    // A panel's row has one interval, which is that of its own equation.
    const own = limits?.[row] ?? [];
    const [lower, upper] = [1, 2].map((end) => numberOf(own[(3 * response + end) % own.length]));
    return Number.isNaN(lower + upper) ? NaN : Number(value >= lower && value <= upper);
  };
}
