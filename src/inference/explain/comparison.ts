// The change in a response between settings of the predictors, on the scale of any reading.
import type { HeldRows } from "../../formula/rows/held-rows";
import type { Averager, Effect, MeanCombiner, Multiples } from "../../models/effects/averager";
import { TOO_LARGE } from "../../models/model";
import { sum } from "../../numerics/vectors";
import { type ErrorCell, isError, notAvailable } from "../../table/cell";
import { pairMultiple } from "../means/multiple-comparisons";
import type { Scenarios } from "../scenarios/scenarios";
import type { Figure, Reading } from "./statement";

/** What every sentence about an effect is worked out from. */
export interface Context {
  scenarios: Scenarios;
  /** The averager of the linear predictors, for a model with links. */
  links?: Averager;
  level: number;
  /** What is wrong with the fit, if anything, as a clause that says why an effect cannot be estimated. */
  obstacle?: string;
}

/** A change on its reading's working scale, which for a ratio or odds is the logarithm. */
export interface Change {
  reading: Reading;
  value: number;
  /** Its standard error, which is NaN where there is none. */
  error: number;
  /** The distance to each limit. */
  margin: number;
  /** The limits lie on one side of no change. */
  clear: boolean;
}

/** A change that has no error, and is this small a share of the mean, is the rounding of no change at all. */
const NO_CHANGE = 1e-12;

export class Comparison {
  private readonly context: Context;
  private readonly held: HeldRows[];
  private readonly combiners: Partial<Record<Reading["source"], MeanCombiner[]>> = {};

  constructor(context: Context, held: HeldRows[]) {
    this.context = context;
    this.held = held;
  }

  /** The average under one setting, as the model's averager gives it. */
  average(reading: Reading, setting: number): Effect | ErrorCell {
    return this.combinerOf(reading)([[setting, 1]]);
  }

  /** That average on the working scale, or NaN. */
  levelAt(reading: Reading, setting: number): number {
    const average = this.average(reading, setting);
    if (isError(average)) return NaN;
    return reading.factor * (reading.inLogs ? Math.log(average.estimate) : average.estimate);
  }

  /** From one setting to another. The limits allow for its being the largest difference `among` so many means. */
  between(reading: Reading, from: number, to: number, among = 2): Change | ErrorCell {
    return this.combined(
      reading,
      [
        [from, -1],
        [to, 1],
      ],
      among,
    );
  }

  combined(reading: Reading, multiples: Multiples, among = 2): Change | ErrorCell {
    const { factor, inLogs, index } = reading;
    const levels = inLogs ? multiples.map(([setting]) => this.levelAt(reading, setting) / factor) : [];
    // By the delta method, the error of log μ is that of μ divided by μ.
    const effect = this.combinerOf(reading)(
      multiples.map(([setting, multiple], k) => [setting, multiple * (inLogs ? Math.exp(-levels[k]) : 1)]),
    );
    if (isError(effect)) return effect;
    const value =
      factor * (inLogs ? sum(multiples.map(([, multiple], k) => multiple * levels[k])) : effect.estimate);
    if (!Number.isFinite(value)) return notAvailable(TOO_LARGE);
    const error = isError(effect.error) ? NaN : Math.abs(factor) * effect.error;
    const df = effect.df ?? this.averagerOf(reading).df[index];
    const margin = error > 0 ? error * pairMultiple("tukey", this.context.level, among, df) : error;
    const isRounding = (size: number): boolean => Math.abs(value) < NO_CHANGE * size;
    const kept =
      error === 0 && isRounding(inLogs ? 1 : Math.abs(this.levelAt(reading, multiples[0][0]))) ? 0 : value;
    return { reading, value: kept, error, margin, clear: Math.abs(kept) > margin };
  }

  private averagerOf({ source }: Reading): Averager {
    const { links, scenarios } = this.context;
    return source === "links" && links ? links : scenarios.averager;
  }

  private combinerOf(reading: Reading): MeanCombiner {
    return (this.combiners[reading.source] ??= this.averagerOf(reading).means(this.held))[reading.index];
  }
}

/** The model gives the predictor no part in this reading. */
export function isNone({ value, error }: Change): boolean {
  return value === 0 && error === 0;
}

export function isMultiple({ measure }: Reading): boolean {
  return measure === "ratio" || measure === "odds";
}

export function figureOf({ reading, value, margin }: Change): Figure {
  const shown = (working: number): number => (isMultiple(reading) ? Math.exp(working) : working);
  const limits = Number.isNaN(margin) ? {} : { lower: shown(value - margin), upper: shown(value + margin) };
  return { measure: reading.measure, of: reading.of, estimate: shown(value), ...limits };
}
