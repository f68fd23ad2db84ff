// What a family supplies: its mathematics, on the natural scale of its parameters. Links, constraints,
// labels, several responses and fitting belong to the engine.
import type { Settings } from "../formula/settings";
import type { Columns } from "../numerics/vectors";
import type { LinkName } from "./links";
import type { Interval, Support } from "./support";

/** What it means when an estimate runs to an end of its range. */
export interface Limit {
  /** What has happened, and what to do. */
  advice: string;
  /** The family tends to a simpler one there, which goes on giving intervals. */
  nested?: boolean;
  /** What becomes of the other parameters: they run along a ridge with it, cease to matter, or lose their errors. */
  others?: "follow" | "idle" | "irregular";
}

export interface Parameter {
  /** VGAM's name. Its link is set with l<name>, and its starting value with i<name>. */
  name: string;
  /** Its names in older versions of VGAM. */
  formerly?: readonly string[];
  domain: Interval;
  link: LinkName | `${LinkName}(${string})`;
  /** It is in VGAM's default `zero`. */
  interceptOnly?: boolean;
  /** With several responses VGAM labels it E[response] instead of numbering it. */
  labelledByResponse?: boolean;
  /** The mathematics takes its logarithm, since separation would overflow the parameter itself. */
  inLogs?: boolean;
  /** The distribution nears its limit exponentially, by a factor of e for each such step, however far the end is. */
  decay?: number;
  /** The likelihood is regular in 1 / parameter, even at infinity, so its uncertainty is taken on that scale. */
  regularInReciprocal?: boolean;
  /** Data can leave it almost free, where a normal error on its link misleads. Its effect is linearised instead. */
  weak?: boolean;
  atLimit?: { low?: Limit; high?: Limit };
}

export type Values = readonly number[];

/** What is known about a row besides its response and parameters. */
export interface Context {
  /** 1 - parameter, computed by the link so that a probability near 1 keeps its digits. */
  complements: Values;
  trials: number;
}

/** One response's training rows. */
export interface Sample {
  name: string;
  /** One column for a univariate distribution. For categories, the counts of each. */
  columns: Columns;
  weights: Float64Array;
  trials?: Float64Array;
}

/** For each parameter, one value for all rows or a value for each. */
export type Start = (number | Float64Array)[];

export type Quantity = (parameters: Values, context: Context) => number;

/** Symmetric matrices are written to `out` by rows of the lower triangle: (0,0), (1,0), (1,1), (2,0), ... */
export interface Distribution {
  parameters: readonly Parameter[];
  support: Support;
  /** Candidates for the search, which begins with the likeliest. Include one near each maximum that may exist. */
  starts(sample: Sample): Start[];
  logDensity(observation: Values, parameters: Values, context: Context): number;
  /** First derivatives of the log-density. */
  score(out: Float64Array, observation: Values, parameters: Values, context: Context): void;
  /** Minus its second derivatives. */
  curvature(out: Float64Array, observation: Values, parameters: Values, context: Context): void;
  /** The expected curvature. */
  information(out: Float64Array, parameters: Values, context: Context): void;
  /** The log-density at a perfect fit, where the family has a deviance. */
  saturated?(observation: Values, parameters: Values, context: Context): number;
  /** Infinity where it does not exist. Out of trials it is a proportion, and `column` picks a category. */
  mean(parameters: Values, context: Context, column?: number): number;
  /** Completes "it needs ...", where the mean may not exist. */
  meanNeeds?: string;
  /** P(Y ≤ y), defined on the whole line, or for a discrete family on all whole numbers. Categories count from 1. */
  cdf(y: number, parameters: Values, context: Context): number;
  /** P(Y > y), with its digits kept far into the tail. */
  survival(y: number, parameters: Values, context: Context): number;
  /** Out of trials it is a count. */
  quantile(probability: number, parameters: Values, context: Context): number;
  /** Choices of type.fitted beyond the mean and quantiles. */
  fitted?: Readonly<Record<string, Quantity>>;
  /** VGAM's fitted value is the median. */
  fitsMedian?: boolean;
  /** Listed after the parameters, as another way to state them. */
  derived?: Readonly<Record<string, Quantity>>;
  /** Set where parameters that are each in range can still make a probability negative. */
  edge?: Edge;
}

export interface Edge {
  /** The least of the probabilities at risk, each as a share of the terms whose difference it is. */
  slack: Quantity;
  /**
   * A function of the parameters that falls to -Infinity at the edge, and levels off far from it. The default is the
   * log-probability of the least value.
   */
  barrier?: Pick<Distribution, "logDensity" | "score" | "curvature">;
  /** The family is a simpler one on the edge, which goes on giving intervals. */
  nested?: boolean;
  /** Says what a negative slack means, as a clause. */
  breach: string;
  advice: string;
}

/** A slack within this of 0 is 0. */
export const SLACK_ROUNDING = 1e-11;

type Derivable = "curvature" | "information" | "survival" | "quantile";

/** What a family must write. `completed` derives the rest numerically. */
export type Mathematics = Omit<Distribution, Derivable> & Partial<Pick<Distribution, Derivable>>;

export interface FamilyDefinition {
  name: string;
  summary: string;
  /** Its own arguments, beyond the links, the starting values and those common to all families. */
  arguments?: readonly string[];
  /** Arguments that it cannot do without, with example values. The first may be given without its name. */
  required?: string;
  /** One argument, `link`, serves every parameter. */
  sharedLink?: boolean;
  /** A call with any of these older arguments means another family. */
  olderForm?: { arguments: readonly string[]; family: string };
  /** Whether `parallel` ties the intercepts too. By default only its formula form does. */
  parallelIntercepts?: "always" | "never";
  /** Every slope is parallel, by definition. */
  alwaysParallel?: boolean;
  /** `categories` are the response's, where it has them and they are known. */
  create(settings: Settings, categories?: readonly string[]): Mathematics;
}
