// The values that a response can take.

export type Interval = readonly [lower: number, upper: number];

export const REAL: Interval = [-Infinity, Infinity];
export const POSITIVE: Interval = [0, Infinity];
export const UNIT: Interval = [0, 1];

export interface Support {
  range: Interval;
  discrete: boolean;
  /** The response is counts out of trials, and is predicted as proportions. */
  hasTrials?: boolean;
  categories?: Categories;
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
