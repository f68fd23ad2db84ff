// What a family supplies: its mathematics, on the natural scale of its parameters. Links, constraints,
// labels, several responses and fitting belong to the engine.
import type { DirectEvaluator } from "./block";
import type { Parameter } from "./parameter";
import type { Context, Quantity, Sample, Start, Values } from "./row";
import type { Interval, Margin } from "./support";

/** Symmetric matrices are written to `out` by rows of the lower triangle: (0,0), (1,0), (1,1), (2,0), ... */
export interface Distribution extends Margin, Traits {
  parameters: readonly Parameter[];
  /** Candidates for the search, which begins with the likeliest. Include one near each maximum that may exist. */
  starts(sample: Sample): Start[];
  logDensity(observation: Values, parameters: Values, context: Context): number;
  /** First derivatives of the log-density. */
  score(out: Float64Array, observation: Values, parameters: Values, context: Context): void;
  /** Minus its second derivatives, which is one row's observed information. */
  curvature(out: Float64Array, observation: Values, parameters: Values, context: Context): void;
  /** The expected curvature. */
  information(out: Float64Array, parameters: Values, context: Context): void;
}

/** All that a distribution may leave unsaid. `inheritedTraits` passes it on to wrappers and builders. */
export interface Traits {
  /** The log-density at a perfect fit, where the family has a deviance. */
  saturated?(observation: Values, parameters: Values, context: Context): number;
  /** The ends of the support, where they depend on the parameters. */
  ends?(parameters: Values, context: Context): Interval;
  /** Groups of parameters, by position, that share every coefficient. */
  tied?: readonly (readonly number[])[];
  /** Its observations come with bounds. */
  censored?: boolean;
  mixing?: Mixing;
  boundary?: Boundary;
  numerics?: Numerics;
  reporting?: Reporting;
  vgam?: FittedConventions;
}

/** What the search needs to know of a mixture of two components, which are counted from 0. */
export interface Mixing {
  share(component: number, parameters: Values, context: Context): number;
  /** The distance between its quartiles. */
  width(component: number, parameters: Values, context: Context): number;
  /** For components of one family: where each leading parameter goes if they change places. The first is the share. */
  exchange?: readonly number[];
}

/** Where the likelihood has no regular maximum, and what to tell the user. */
export interface Boundary {
  /** Set where parameters that are each in range can still make a probability negative. */
  edge?: Edge;
  /** Where the usual theory of standard errors fails. `advice` completes "On 3 rows ...". */
  irregular?: { at(parameters: Values, context: Context): boolean; advice: string };
  /**
   * Set where the data can leave a coefficient free though the design has full rank, as when a hurdle's group has
   * only zeros. The likelihood then has a level ridge, on which this kind of information is singular.
   */
  levelRidge?: "observed" | "expected";
  /** The likely cause when no maximum is found, and what to do. */
  ifFailed?: string;
}

/** What the numerical methods must know about how the mathematics is computed. */
export interface Numerics {
  /** The mean is found from the quantiles and the density. */
  integratesMean?: boolean;
  /** The expected information is a slow double integral, so standard errors come by default from the observed. */
  integratesInformation?: boolean;
  /** The score comes from differences, whose rounding would hide the last steps towards a boundary. */
  differenced?: boolean;
  /** The same distribution with its density's corner rounded over this share of its scale. */
  smoothed?(width: number): Distribution;
  /** A quicker form of the log-density and its derivatives. Whatever replaces those must remove it. */
  direct?: DirectEvaluator;
  /** Draws a response, where its quantile is slow. The draw mostly rises with `probability`, which is uniform too. */
  draw?(probability: number, uniform: () => number, parameters: Values): number;
}

/** What results show. */
export interface Reporting {
  /** Completes "it needs ...", where the mean may not exist. */
  meanNeeds?: string;
  /** The mean exists for no value of the parameters. */
  meanless?: boolean;
  /** The fitted value is the median, or VGAM's `percentiles`. */
  fitsMedian?: boolean;
  /** Quantities that are listed after the parameters, as another way to state them. */
  derived?: Readonly<Record<string, Quantity>>;
  /** Those of `derived` that are Kendall's tau, which the report averages over the rows. */
  kendall?: readonly string[];
  /** The one of `derived` that is the chance of being among the rows at all, from which a population is counted. */
  inclusion?: string;
}

/** VGAM's kinds of fitted value for this family. */
export interface FittedConventions {
  /** Choices of type.fitted beyond the mean and quantiles. */
  fitted?: Readonly<Record<string, Quantity>>;
  /** The one of those that VGAM gives by default. */
  fittedByDefault?: string;
  /** The percentiles that it gives in place of the median. */
  percentiles?: readonly number[];
  quantileLink?: QuantileLink;
}

/** For one parameter θ: a quantile lies c · θ^power above `origin`, or with `inLogs` its logarithm does. */
export interface QuantileLink {
  name: `${string}Qlink`;
  power: number;
  origin: number;
  inLogs?: boolean;
}

/** A constraint on several parameters together, which keeps every probability from going negative. */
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

/** What a family must write. `withNumericalDefaults` derives the rest. */
export type Mathematics = Omit<Distribution, Derivable> & Partial<Pick<Distribution, Derivable>>;
