// The values that a response can take.
import type { Extent } from "../../numerics/extent";
import type { Context, Values } from "./row";

export type Interval = readonly [lower: number, upper: number];

export const REAL: Interval = [-Infinity, Infinity];
export const POSITIVE: Interval = [0, Infinity];
export const UNIT: Interval = [0, 1];

export type Support = Continuous | Mixed | Angle | Count | Trials | Categories | Joint;

interface Described {
  range: Interval;
  /** Completes "needs ...". */
  description: string;
}

export interface Continuous extends Described {
  kind: "continuous";
  discrete: false;
  /** Whether the response may equal the lower end, and the upper. */
  closed?: readonly [lower: boolean, upper: boolean];
}

/** A continuous response that also takes single values, its atoms, where its density is a probability. */
export interface Mixed extends Omit<Continuous, "kind"> {
  kind: "mixed";
  atoms: readonly number[];
  /** The range of the continuous part. */
  rest: Interval;
}

/** An angle, whose mean is a direction. */
export interface Angle extends Omit<Continuous, "kind"> {
  kind: "angle";
}

export interface Count extends Described {
  kind: "count";
  discrete: true;
  /** One count has a probability of its own, out of line with its neighbours. */
  spiked?: boolean;
  /** Counts inside the range that never occur. */
  omitted?: Values;
  /** The probabilities vary smoothly only beyond this count. */
  lastSpecial?: number;
}

/** Successes out of a known number of trials, which are predicted as proportions. */
export interface Trials extends Omit<Count, "kind"> {
  kind: "trials";
  /** The fewest successes, if that is not 0. */
  fewest?: number;
  /** The mean proportion changes with the number of trials. */
  meanFollowsTrials?: boolean;
}

/** One of several categories, or the count of each out of a number of trials. */
export interface Categories extends Described {
  kind: "categories";
  discrete: true;
  count: number;
  ordered: boolean;
  /** One link, the multilogit, serves them all, so the parameters to show are the probabilities. */
  jointLink?: boolean;
  /** The parameters that give these probabilities. */
  parametersFor(probabilities: readonly number[]): number[];
}

/** Several columns that are one observation. The distribution's own cdf and quantiles are its first margin's. */
export interface Joint extends Described {
  kind: "joint";
  discrete: boolean;
  /** The name of each mean. */
  labels: readonly string[];
  /** Whether it can read so many response columns. */
  accepts(columns: number): boolean;
  /** A row of the response columns as an observation, with an entry for each label. Undefined if it is invalid. */
  observe(row: Values, weight: number): Values | undefined;
  /** A row's weight is its trials, and so does not count the row. */
  outOfWeights?: boolean;
  /** The columns add up to 1, so the density is that of all but one. */
  shares?: boolean;
  margins: readonly NamedMargin[];
  /** A value of each margin, from two uniform numbers for each. */
  draw(uniforms: Values, parameters: Values, context: Context): number[];
  /**
   * For a copula: the chance that both margins lie in their central intervals of this level. Its draws are then smooth
   * functions of the first two uniform numbers.
   */
  allWithin?(level: number, parameters: Values, context: Context): number;
}

/** The distribution of one value, which is all that a prediction interval needs. */
export interface Margin {
  support: Support;
  /** The mean is Infinity where it does not exist. Out of trials it is a proportion, and `column` picks a category. */
  mean(parameters: Values, context: Context, column?: number): number;
  /** P(Y ≤ y), defined on the whole line, or for a discrete family on all whole numbers. Categories count from 1. */
  cdf(y: number, parameters: Values, context: Context): number;
  /** P(Y > y), with its digits kept far into the tail. */
  survival(y: number, parameters: Values, context: Context): number;
  /** Out of trials, a quantile is a count. */
  quantile(probability: number, parameters: Values, context: Context): number;
}

export interface NamedMargin extends Margin {
  name: string;
  of(observation: Values): number;
}

export const REAL_LINE: Continuous = {
  kind: "continuous",
  range: REAL,
  discrete: false,
  description: "numbers",
};
export const COUNTS: Count = {
  kind: "count",
  range: POSITIVE,
  discrete: true,
  description: "whole numbers from 0 up",
};
export const POSITIVE_COUNTS: Count = {
  kind: "count",
  range: [1, Infinity],
  discrete: true,
  description: "whole numbers from 1 up",
};
export const SUCCESSES: Trials = {
  kind: "trials",
  range: UNIT,
  discrete: true,

  description: "0 or 1, or cbind(successes, failures), or proportions with the trials as weights",
};

export function above(lower: number): Continuous {
  return {
    kind: "continuous",
    range: [lower, Infinity],
    discrete: false,
    description: `numbers above ${lower}`,
  };
}

/** This support includes its lower end, so it suits a density that is finite and above 0 there. */
export function atLeast(lower: number): Continuous {
  return { ...above(lower), closed: [true, false], description: `numbers from ${lower} up` };
}

export function countsBetween(least: number, most: number): Count {
  const description = `whole numbers from ${least} ${most < Infinity ? `to ${most}` : "up"}`;
  return { kind: "count", range: [least, most], discrete: true, description };
}

export function between(lower: number, upper: number): Continuous {
  return {
    kind: "continuous",
    range: [lower, upper],
    discrete: false,
    description: `numbers strictly between ${lower} and ${upper}`,
  };
}

/** The distance from a value to the nearer end of an interval: Infinity if it has none. */
export function roomIn([lower, upper]: Interval, value: number, complement: number = 1 - value): number {
  return Math.min(value - lower, upper === 1 ? complement : upper - value);
}

/** Whether the response is counts out of trials, and is predicted as proportions. */
export function hasTrials(support: Support): boolean {
  if (support.kind === "joint") return hasTrials(support.margins[0].support);
  return support.kind === "trials" || support.kind === "categories";
}

/** Whether the mean proportion changes with the number of trials. */
export function meanFollowsTrials(support: Support): boolean {
  return support.kind === "trials" && !!support.meanFollowsTrials;
}

/** The fewest successes out of trials. */
export function fewestOf(support: Support): number {
  return (support.kind === "trials" && support.fewest) || 0;
}

/** Whether one count has a probability of its own. */
export function isSpiked(support: Support): boolean {
  return (support.kind === "count" || support.kind === "trials") && !!support.spiked;
}

/** Whether some counts inside the range never occur. */
export function hasGaps(support: Support): boolean {
  return support.kind === "count" && !!support.omitted?.length;
}

/** Whether the response is categories that share one multilogit link. */
export function isMultilogit(support: Support): boolean {
  return support.kind === "categories" && !!support.jointLink;
}

/** The single values at which a continuous response has a probability. */
export function atomsOf(support: Support): readonly number[] {
  return support.kind === "mixed" ? support.atoms : [];
}

/** The margins of a joint response. Undefined for any other. */
export function marginsOf(support: Support): readonly NamedMargin[] | undefined {
  return support.kind === "joint" ? support.margins : undefined;
}

/** Whether a response can take a value. A count must already be whole. */
export function admits(support: Support, y: number): boolean {
  const [lower, upper] = support.kind === "mixed" ? support.rest : support.range;
  if (y > lower && y < upper) return !(support.kind === "count" && support.omitted?.includes(y));
  const closed =
    support.kind === "joint" || support.discrete ? [support.discrete, support.discrete] : support.closed;
  return (y === lower && !!closed?.[0]) || (y === upper && !!closed?.[1]) || atomsOf(support).includes(y);
}

/** Whether it is sure to admit every value of a column with this extent. */
export function admitsBetween(support: Support, { least, most, total }: Extent): boolean {
  const mayHaveGaps = support.kind === "mixed" || (support.kind === "count" && !!support.omitted);
  return !mayHaveGaps && Number.isFinite(total) && admits(support, least) && admits(support, most);
}

/** The y' for which P(Y ≤ y') is P(Y < y). */
export function justBelow(support: Support, y: number): number {
  if (support.discrete) return y - 1;
  const isAtom = support.kind === "mixed" && support.atoms.includes(y);
  return isAtom ? y - Math.max(Math.abs(y) * Number.EPSILON, Number.MIN_VALUE) : y;
}
