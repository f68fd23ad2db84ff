// What an explanation is made of: sentences, each with the numbers that it quotes.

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
  topic: "model" | "average" | "effect" | "variation" | "prediction" | "doubt" | "note";
  /** One sentence, in plain text. */
  text: string;
  response?: string;
  predictor?: string;
  /** For an effect: its limits leave no doubt of its direction. */
  clear?: boolean;
  /** In the order in which the sentence gives them. */
  figures: Figure[];
}
