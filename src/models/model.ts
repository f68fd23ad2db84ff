// What every fitted model has. A model is plain data: it travels in the spill and holds no data rows.
import { refuse } from "../errors";
import type { Design } from "../formula/design/design";
import type { Observed } from "../formula/rows/observed-rows";
import type { TrainingSummary } from "../formula/rows/training-summary";
import type { PenalisedMethod } from "./penalised/model";

export interface ModelBase {
  formula: string;
  responses: string[];

  /** The level of the coefficients' intervals. */
  level: number;
  rowsUsed: number;
  rowsDropped: number;
  /** Facts about how the data were read. */
  notes: string[];
  /** Reasons to doubt a number. */
  warnings: string[];
  /** A model saved in format 1 lacks it. */
  training?: TrainingSummary;
  /** A model saved in format 1 or 2 lacks it. */
  asked?: Asked;
}

export type OptionValue = string | number | boolean | OptionValue[];

/** What a fit was asked for besides its formula and family. With these it can be fitted again. */
export interface Asked {
  /** The options as the fit was given them. */
  options: Record<string, OptionValue>;
  /** The fit was to two ranges, so the model's formula only describes it. */
  ranges?: boolean;
}

/** A model whose responses all have the same predictors. */
export interface OneDesign {
  design: Design;
  observed: Observed;
}

export interface FitOptions {
  /** A column's name, or a calculation such as "1/se^2". */
  weights?: string;
  /** The level of the coefficients' intervals, as 0.95 or 95. */
  level?: number;
  /** With a response range and a predictor range, false leaves out the intercept. */
  intercept?: boolean;
  /** The column that groups rows whose errors may be related. It makes the standard errors robust. */
  cluster?: string;
}

export interface PenalisedOptions {
  /** How smoothness and the variances of groups are estimated. The default is "reml". */
  method?: PenalisedMethod;
}

export interface OffsetOption {
  /** A column or a calculation, as in the formula's offset(). */
  offset?: string;
}

export const TOO_LARGE = "The result is too large to hold. The row is too far from the training data.";

/** A level as a fraction. Small percentages are refused: 5 is likelier to mean a 5% error rate. */
export function readLevel(level = 0.95): number {
  if (level > 0 && level < 1) return level;
  if (level >= 10 && level < 100) return level / 100;
  return refuse(`The level is ${level}. Give a fraction such as 0.95, or a percentage such as 95.`);
}

export function readIterations(count: number, option = "maxiter"): number {
  if (Number.isInteger(count) && count >= 1 && count <= 10_000) return count;
  return refuse(`${option} must be a whole number from 1 to 10000, not ${count}.`);
}

export function limitHeaders(level: number): string[] {
  return [`Lower ${percent(level)}`, `Upper ${percent(level)}`];
}

export function percent(fraction: number): string {
  return `${Number((fraction * 100).toPrecision(12))}%`;
}
