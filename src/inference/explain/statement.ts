// What an explanation is made of: sentences, each with the numbers that it quotes.
import type { ResponseScale } from "../../formula/response/response-scale";
import type { Verdict } from "../checks/check";

/** "points" are percentage points of a chance. "ratio" and "odds" are multiples, so 1 means no change. */
export type Measure = "difference" | "points" | "ratio" | "odds";

/** A number of a sentence, before rounding. It has no limits where an estimate runs to a boundary. */
export interface Figure {
  /** A "level" is a value of the thing itself, and not a change in it. */
  measure: Measure | "level";
  /** What is measured, in the sentence's words. */
  of: string;
  estimate: number;
  lower?: number;
  upper?: number;
}

export interface Statement {
  topic: "model" | "average" | "effect" | "variation" | "prediction" | "doubt" | "remedy" | "note";
  /** One sentence in plain text. A doubt or a remedy may take two. */
  text: string;
  response?: string;
  predictor?: string;
  /** For an effect: its limits leave no doubt of its direction. */
  clear?: boolean;
  /** For a doubt and its remedy, the verdict of the check that found it. */
  verdict?: Verdict;
  /** In the order in which the sentence gives them. */
  figures: Figure[];
}

export interface Reading {
  measure: Measure;
  /** The words after "more", such as "wage" or "chance that card is yes". */
  of: string;
  /** The position of a label among the averager's means, or among the linear predictors. */
  source: "means" | "links";
  index: number;
  /** The change is that of the mean's logarithm. */
  inLogs?: boolean;
  /** What the change is multiplied by, to give units, points, or the logarithm of a ratio. */
  factor: number;
  /** The words for a rise and for a fall. */
  words: readonly [string, string];
  /** Set for a calculation such as sqrt(y), whose changes have no one size in the column's units. */
  back?: ResponseScale;
}
