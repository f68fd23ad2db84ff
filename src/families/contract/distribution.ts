// What a family supplies: its mathematics, on the natural scale of its parameters. Links, constraints,
// labels, several responses and fitting belong to the engine.
import type { Settings } from "../../formula/options/named-arguments";
import type { Columns } from "../../numerics/vectors";
import type { LinkName } from "../links/links";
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
  /** The argument that sets its link, where that is neither l<name> nor the shared `link`. "" if there is none. */
  linkArgument?: string;
  /** It is the ratio of a share to a baseline share, so its link is always the multilogit. */
  ratio?: boolean;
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
  /** For a location that can run to infinity: the size of a step that changes the distribution. */
  stride?: (parameters: Values) => number;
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
  /** The columns of form2, for a family whose parameters are their coefficients. */
  regressors?: Values;
}

/** One response's training rows. */
export interface Sample {
  name: string;
  /** One for a univariate distribution, then any censoring bounds. For categories, the counts of each. */
  columns: Columns;
  weights: Float64Array;
  trials?: Float64Array;
  regressors?: Columns;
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
  /** The mean is found from the quantiles and the density. */
  integratesMean?: boolean;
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
  /** The one of those that VGAM gives by default. */
  fittedByDefault?: string;
  /** VGAM's fitted value is the median, or these `percentiles`. */
  fitsMedian?: boolean;
  percentiles?: readonly number[];
  quantileLink?: QuantileLink;
  /** Listed after the parameters, as another way to state them. */
  derived?: Readonly<Record<string, Quantity>>;
  /** Set where parameters that are each in range can still make a probability negative. */
  edge?: Edge;
  /** The ends of the support, where they depend on the parameters. */
  ends?(parameters: Values, context: Context): Interval;
  /** Where the usual theory of standard errors fails. `advice` completes "On 3 rows ...". */
  irregular?: { at(parameters: Values, context: Context): boolean; advice: string };
  /** For a density with a corner: itself, with the corner rounded over this share of its scale. */
  smoothed?(width: number): Distribution;
  /** Its score comes from differences, whose rounding would hide the last steps towards a boundary. */
  differenced?: boolean;
  /** Its observations come with bounds. */
  censored?: boolean;
  /** Groups of parameters, by position, that share every coefficient. */
  tied?: readonly (readonly number[])[];
  /** The likely cause when no maximum is found, and what to do. */
  ifFailed?: string;
}

/** For one parameter θ: a quantile lies c · θ^power above `origin`, or with `inLogs` its logarithm does. */
export interface QuantileLink {
  name: `${string}Qlink`;
  power: number;
  origin: number;
  inLogs?: boolean;
}

/** What a prediction interval needs of a distribution. */
export type Margin = Pick<Distribution, "support" | "mean" | "cdf" | "survival" | "quantile">;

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
  /** Another name that it answers to. */
  alias?: string;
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
  /** An argument that the response settles unless it is given. `warning` completes "scale is taken as 3, ...". */
  learned?: { argument: string; from(least: number, most: number): number; warning: string };
  /** Its parameters are the coefficients of the option form2. */
  hasRegressors?: boolean;
  /** Why it refuses several response columns, and what to do. */
  oneResponse?: string;
  /** Where it is a wrapper around another family: the wrapper's name and its own arguments, as written. */
  wrapping?: { name: string; arguments: readonly string[] };
  /** `categories` are the response's, or the names of its joint columns or regressors, once they are known. */
  create(settings: Settings, categories?: readonly string[]): Mathematics;
}
