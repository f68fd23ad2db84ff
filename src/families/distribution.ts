// What a family supplies: its mathematics, on the natural scale of its parameters. Links, constraints,
// labels, several responses and fitting belong to the engine.
import type { Settings } from "../formula/settings";
import type { Columns } from "../numerics/vectors";
import type { LinkName } from "./links";

export type Interval = readonly [lower: number, upper: number];

export const REAL: Interval = [-Infinity, Infinity];
export const POSITIVE: Interval = [0, Infinity];
export const UNIT: Interval = [0, 1];

export interface Parameter {
  /** VGAM's name. Its link is set with l<name>, or with link in a family of one parameter. */
  name: string;
  domain: Interval;
  link: LinkName;
  /** It is in VGAM's default `zero`. */
  interceptOnly?: boolean;
  /** With several responses VGAM labels it E[response] instead of numbering it. */
  labelledByResponse?: boolean;
  /** The likelihood is regular in 1 / parameter, even at infinity, so its uncertainty is taken on that scale. */
  regularInReciprocal?: boolean;
  /** What it means, and what to do, when the estimate runs to an end of the domain. */
  atLimit?: { low?: string; high?: string };
}

export interface Support {
  range: Interval;
  discrete: boolean;
  /** The response is successes out of trials, and is predicted as a proportion. */
  hasTrials?: boolean;
  /** Completes "needs ...". */
  description: string;
}

export const REAL_LINE: Support = { range: REAL, discrete: false, description: "numbers" };
export const COUNTS: Support = { range: POSITIVE, discrete: true, description: "whole numbers from 0 up" };
export const SUCCESSES: Support = {
  range: UNIT,
  discrete: true,
  hasTrials: true,
  description: "0 or 1, or cbind(successes, failures), or proportions with the trials as weights",
};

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
  /** One column for a univariate distribution. */
  columns: Columns;
  weights: Float64Array;
  trials?: Float64Array;
}

/** For each parameter, one value for all rows or a value for each. */
export type Start = (number | Float64Array)[];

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
  /** VGAM's fitted value: for successes out of trials, the expected proportion. */
  mean(parameters: Values): number;
  /** Defined on the whole line, or for a discrete family on all whole numbers. */
  cdf(y: number, parameters: Values, context: Context): number;
  /** The closed form, where there is one. Otherwise the cdf is searched. */
  quantile?(probability: number, parameters: Values): number;
}

export interface FamilyDefinition {
  name: string;
  summary: string;
  /** Its own arguments, beyond the links and those common to all families. */
  arguments?: readonly string[];
  create(settings: Settings): Distribution;
}
