import type { Settings } from "../../options/named-arguments";

/** What a transform learned from the training data. It is saved with the model and only ever replayed. */
export interface Learned {
  /** How many columns it makes. */
  width: number;
  state: Float64Array;
}

/** A function of one numeric column whose definition depends on the data, such as scale or poly. */
export interface Transform extends Replay {
  /** The names of the arguments after x, in R's order. */
  arguments: readonly string[];
  /** `values` holds no missing ones. `label` is the call as written, for refusals. */
  learn(values: Float64Array, settings: Settings, label: string): Learned;
}

/** What a fitted model needs of a transform. */
export interface Replay {
  /** Set where the transform changes only by jumping. */
  stepwise?: boolean;
  /** What to do about a value for which it is undefined. */
  remedy?: string;
  /** Whether a saved state has the size that its width calls for. */
  isSound(learned: Learned): boolean;
  /** A function that writes the `width` results for one value. */
  replay(learned: Learned): (x: number, results: Float64Array) => void;
  /** A function that writes their derivatives. At a corner they are those above x, or with `below` those below it. */
  derivative(learned: Learned): (x: number, results: Float64Array, below: boolean) => void;
  /** The values of x at which its pieces join, if it has several. */
  knots?(learned: Learned): Float64Array;
}
