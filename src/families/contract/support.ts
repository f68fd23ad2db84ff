// The values that a response can take.
import type { Context, Margin, Values } from "./distribution";

export type Interval = readonly [lower: number, upper: number];

export const REAL: Interval = [-Infinity, Infinity];
export const POSITIVE: Interval = [0, Infinity];
export const UNIT: Interval = [0, 1];

export interface Support {
  range: Interval;
  discrete: boolean;
  /** The response is counts out of trials, and is predicted as proportions. */
  hasTrials?: boolean;
  /** Out of trials: the fewest successes, if that is not 0. */
  fewest?: number;
  /** Out of trials: the mean proportion changes with their number. */
  meanFollowsTrials?: boolean;
  /** Whether a continuous response may equal the lower end, and the upper. */
  closed?: readonly [lower: boolean, upper: boolean];
  /** A continuous response that also takes single values, where its density is a probability. */
  mixed?: { atoms: readonly number[]; rest: Interval };
  /** One count has a probability of its own, out of line with its neighbours. */
  spiked?: boolean;
  /** The response is an angle, and its mean a direction. */
  circular?: boolean;
  categories?: Categories;
  joint?: Joint;
  /** Completes "needs ...". */
  description: string;
}

export interface Categories {
  count: number;
  ordered: boolean;
  /** One link, the multilogit, serves them all, so the parameters to show are the probabilities. */
  jointLink?: boolean;
  /** The parameters that give these probabilities. */
  parametersFor(probabilities: readonly number[]): number[];
}

/** Several columns that are one observation. The distribution's own cdf and quantiles are its first margin's. */
export interface Joint {
  /** The name of each mean. */
  labels: readonly string[];
  /** Whether it can read so many response columns. */
  accepts(columns: number): boolean;
  /** A row of the response columns as an observation, with an entry for each label. Undefined if it is invalid. */
  observe(row: Values): Values | undefined;
  margins: readonly NamedMargin[];
  /** A value of each margin, from two uniform numbers for each. */
  draw(uniforms: Values, parameters: Values, context: Context): number[];
}

export interface NamedMargin extends Margin {
  name: string;
  of(observation: Values): number;
}

export const REAL_LINE: Support = { range: REAL, discrete: false, description: "numbers" };
export const COUNTS: Support = { range: POSITIVE, discrete: true, description: "whole numbers from 0 up" };
export const POSITIVE_COUNTS: Support = {
  range: [1, Infinity],
  discrete: true,
  description: "whole numbers from 1 up",
};
export const SUCCESSES: Support = {
  range: UNIT,
  discrete: true,
  hasTrials: true,
  description: "0 or 1, or cbind(successes, failures), or proportions with the trials as weights",
};

export function above(lower: number): Support {
  return { range: [lower, Infinity], discrete: false, description: `numbers above ${lower}` };
}

/** For a density that is finite and above 0 at its lower end. */
export function atLeast(lower: number): Support {
  return { ...above(lower), closed: [true, false], description: `numbers from ${lower} up` };
}

export function countsBetween(least: number, most: number): Support {
  const description = `whole numbers from ${least} ${most < Infinity ? `to ${most}` : "up"}`;
  return { range: [least, most], discrete: true, description };
}

export function between(lower: number, upper: number): Support {
  return {
    range: [lower, upper],
    discrete: false,
    description: `numbers strictly between ${lower} and ${upper}`,
  };
}

/** The distance from a value to the nearer end of an interval: Infinity if it has none. */
export function roomIn([lower, upper]: Interval, value: number, complement: number = 1 - value): number {
  return Math.min(value - lower, upper === 1 ? complement : upper - value);
}

/** Whether a response can take a value. A count must already be whole. */
export function admits({ range, discrete, closed, mixed }: Support, y: number): boolean {
  const [lower, upper] = mixed?.rest ?? range;
  if (y > lower && y < upper) return true;
  return (
    (y === lower && (discrete || !!closed?.[0])) ||
    (y === upper && (discrete || !!closed?.[1])) ||
    !!mixed?.atoms.includes(y)
  );
}

/** The y' for which P(Y ≤ y') is P(Y < y). */
export function justBelow({ discrete, mixed }: Support, y: number): number {
  if (discrete) return y - 1;
  return mixed?.atoms.includes(y) ? y - Math.max(Math.abs(y) * Number.EPSILON, Number.MIN_VALUE) : y;
}
