// What is asked of a family for a block of rows, on the scale of the linear predictors.
import { emptyExtent, widen } from "../../numerics/extent";
import type { Columns } from "../../numerics/vectors";
import type { LinkName } from "../links/links";
import type { Sample } from "./row";

/** What one pass over the rows is to find. */
export interface Request {
  value: boolean;
  /** The deviance needs the value too. */
  deviance?: boolean;
  /** Asks for the score, and for this kind of information. */
  information?: "observed" | "expected";
}

/** The rows `from` to `to` of one response, which are no more than the kernels can stage. */
export interface RowBlock {
  sample: Sample;
  /** Every linear predictor, of which this response's begin at `first`. */
  etas: Columns;
  first: number;
  from: number;
  to: number;
  /** Where each row's weighted derivatives go, counting from `from`. They arrive as zeros. */
  scores: Columns;
  /** Minus the second derivatives, or their expectation, as a lower triangle by rows. */
  curvatures: Columns;
  /** Where a direct evaluator of counts writes each row's own log-density, if it finds the value. */
  logDensities: Float64Array | undefined;
}

export interface Totals {
  value: number;
  /** NaN where the family has none. */
  deviance: number;
  /** The least slack of any row, which comes with the value. */
  slack: number;
}

/** A family's log-likelihood written directly in the linear predictors of its usual links, which is several times as quick. */
export interface DirectEvaluator {
  /** One for each parameter. */
  links: readonly LinkName[];
  /**
   * Fills in the block's derivatives, and gives its own totals. Undefined hands the block back to the mathematics of
   * one row, as it must be for a linear predictor beyond `DIRECT_REACH`.
   */
  evaluate(block: RowBlock, request: Request): Totals | undefined;
}

/** Within this distance of 0, no exponential of a linear predictor overflows and no probability rounds to 1. */
const DIRECT_REACH = 30;

/** Whether every linear predictor of the block is within that distance, on its rows of no weight too. */
export function isWithinReach({ etas, first, from, to, scores }: RowBlock): boolean {
  const extent = emptyExtent();
  for (let j = 0; j < scores.length; j++) widen(extent, etas[first + j], from, to);
  return extent.least > -DIRECT_REACH && extent.most < DIRECT_REACH && !Number.isNaN(extent.total);
}
