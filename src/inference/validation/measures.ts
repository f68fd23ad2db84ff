// The measures of prediction, each pooled over all the held-out rows.
import type { HeldOut } from "./held-out";

export const MEASURES = [
  "rmse",
  "mae",
  "r.squared",
  "coverage",
  "log.score",
  "brier",
  "auc",
  "accuracy",
  "loss",
  "below",
] as const;

export type MeasureName = (typeof MEASURES)[number];

/** What is known about a response before any row is held out. */
export interface ResponseTraits {
  /** It has a value and a mean, as categories and censored rows have not. */
  numeric: boolean;
  /** The model gives it a distribution. */
  distribution: boolean;
  /** Its prediction limits are of an amount, a count, or a proportion of several trials. */
  limits: boolean;
  /** How many categories it has, or 0. */
  classes: number;
  /** Its quantiles or expectiles are fitted, in place of its mean. */
  levels: boolean;
}

interface Measure {
  meaning(level: string): string;
  /** Completes "needs ...". */
  needs: string;
  applies(traits: ResponseTraits): boolean;
  of(rows: readonly HeldOut[]): number;
}

function average(
  rows: readonly HeldOut[],
  value: (row: HeldOut) => number,
  weight: (row: HeldOut) => number = (row) => row.weight,
): number {
  let [total, weights] = [0, 0];
  for (const row of rows) {
    total += weight(row) * value(row);
    weights += weight(row);
  }
  return total / weights;
}

/** The mean over single trials of a score that depends on the predicted probabilities and on the class that came. */
function overTrials(rows: readonly HeldOut[], score: (predicted: number[], came: number) => number): number {
  return average(
    rows,
    ({ classes }) =>
      classes?.observed.reduce(
        (total, share, k) => total + (share && share * score(classes.predicted, k)),
        0,
      ) ?? NaN,
    ({ weight, trials }) => weight * trials,
  );
}

const squaredError = (rows: readonly HeldOut[]): number =>
  average(rows, (row) => (row.value - row.fitted) ** 2);

/** The chance that a yes has a higher prediction than a no, with ties counted as half. */
function areaUnderCurve(rows: readonly HeldOut[]): number {
  // A model without predictors ranks nothing, and pooling would only rank its folds.
  if (rows.every(({ constant }) => constant)) return 0.5;
  const byPrediction = new Map<number, [no: number, yes: number]>();
  for (const { classes, weight, trials } of rows) {
    if (!classes || Number.isNaN(classes.predicted[1])) return NaN;
    const [no, yes] = byPrediction.get(classes.predicted[1]) ?? [0, 0];
    const [noShare, yesShare] = classes.observed;
    byPrediction.set(classes.predicted[1], [
      no + weight * trials * noShare,
      yes + weight * trials * yesShare,
    ]);
  }
  let [noes, yeses, pairs] = [0, 0, 0];
  for (const [, [no, yes]] of [...byPrediction].sort(([a], [b]) => a - b)) {
    pairs += yes * (noes + no / 2);
    noes += no;
    yeses += yes;
  }
  return pairs / (noes * yeses);
}

const NUMBERS = {
  needs: "a response of numbers that are not censored, and a fit of their centre",
  applies: (t: ResponseTraits) => t.numeric,
};
const CLASSES = {
  needs: "a response of yes and no, or of categories",
  applies: (t: ResponseTraits) => t.classes > 0,
};

const LEVELS = { needs: "a regression of quantiles or expectiles", applies: (t: ResponseTraits) => t.levels };

export const MEASURE: Record<MeasureName, Measure> = {
  rmse: {
    ...NUMBERS,
    meaning: () => "The root mean squared error, in the response's units. Lower is better.",
    of: (rows) => Math.sqrt(squaredError(rows)),
  },
  mae: {
    ...NUMBERS,
    meaning: () => "The average size of an error, in the response's units. Lower is better.",
    of: (rows) => average(rows, ({ value, fitted }) => Math.abs(value - fitted)),
  },
  "r.squared": {
    ...NUMBERS,
    meaning: () =>
      "The share of the response's variance that is predicted. 1 is perfect, and 0 or less is no use.",
    of(rows) {
      const centre = average(rows, ({ value }) => value);
      return 1 - squaredError(rows) / average(rows, ({ value }) => (value - centre) ** 2);
    },
  },
  coverage: {
    needs: "prediction limits for an amount or a count that is not censored",
    applies: ({ limits }) => limits,
    meaning: (level) =>
      `The share of rows within their ${level} prediction limits. It should be near ${level}.`,
    of: (rows) => average(rows, ({ covered }) => covered),
  },
  "log.score": {
    needs: "a family with a whole distribution",
    applies: ({ distribution }) => distribution,
    meaning: () => "The mean log-density of what happened. Higher is better.",
    of: (rows) => average(rows, ({ logDensity }) => logDensity),
  },
  brier: {
    ...CLASSES,
    meaning: () => "The mean squared error of the probabilities. Lower is better.",
    // With two classes the usual score counts the error once, not once for each class.
    of: (rows) =>
      overTrials(
        rows,
        (predicted, came) =>
          predicted.reduce((total, p, k) => total + (p - Number(k === came)) ** 2, 0) /
          (predicted.length === 2 ? 2 : 1),
      ),
  },
  auc: {
    needs: "a response with two categories",
    applies: ({ classes }) => classes === 2,
    meaning: () =>
      "The chance that a yes is given a higher probability than a no. 0.5 is guessing, and 1 is perfect.",
    of: areaUnderCurve,
  },
  accuracy: {
    ...CLASSES,
    meaning: () => "The share of cases in which the likeliest category came. Higher is better.",
    of: (rows) =>
      overTrials(rows, (predicted, came) =>
        predicted.some(Number.isNaN) ? NaN : Number(predicted.indexOf(Math.max(...predicted)) === came),
      ),
  },
  loss: {
    ...LEVELS,
    meaning: () =>
      "The average loss that the fit minimises: for a quantile, the pinball loss. Lower is better.",
    of: (rows) => average(rows, ({ loss = NaN }) => loss),
  },
  below: {
    ...LEVELS,
    meaning: () => "The share of rows below the fit. For a quantile it should be near tau.",
    of: (rows) => average(rows, ({ value, fitted }) => Number(value < fitted)),
  },
};
