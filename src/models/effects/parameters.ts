// What the linear predictors of a model with links stand for, so that a change in one can be put into words.
import type { AveragedRows } from "./averaged-rows";
import type { Averager } from "./averager";

export interface LinkedParameters {
  /** The kind of model in everyday words, such as "logistic regression". */
  title: string;
  /** For each response that has two labelled outcomes, the one whose chance is modelled. */
  successes: (string | undefined)[];
  parameters: LinkedParameter[];
  /** The columns in which the family itself makes the mean a curve. */
  curved: string[];
  /** Each row of a fit costs many times what it does in most families. */
  costly: boolean;
  /** Averages the linear predictors. It has a label for each of `parameters`. */
  averager(rows: AveragedRows): Averager;
}

export interface LinkedParameter {
  name: string;

  /** The position of its response. */
  response: number;
  /** A change in the linear predictor adds to the parameter, multiplies it, multiplies its odds, or none of these. */
  effect: "difference" | "ratio" | "odds" | "other";
  /** The parameter is the ratio of one chance to another, and its linear predictor is the logarithm of that. */
  isRatio: boolean;
  /** The parameter falls as its linear predictor rises, as under a reciprocal link. */
  falls: boolean;
  /** The linear predictor has a term besides the intercept. */
  varies: boolean;
  /** Set where adding d to the linear predictor multiplies the response's mean or median by exp(power · d). */
  power?: number;
  /** For ordered categories: raising all of the response's linear predictors makes the higher ones likelier. */
  raisesCategory?: boolean;
}
