// A family's log-likelihood and its derivatives along the linear predictors, for a block of rows at a time.
import type { Columns } from "../../numerics/vectors";
import type { Family } from "../call/read-family";
import type { Sample } from "../contract/row";
import { type InformationKind, RowDerivatives, type RowMathematics } from "./row-derivatives";
import { RowParameters } from "./row-parameters";

/** What one pass over the rows is to find. */
export interface Request {
  value: boolean;
  /** The deviance needs the value too. */
  deviance?: boolean;
  /** Asks for the score, and for this kind of information. */
  information?: InformationKind;
}

/** The rows `from` to `to` of one response. */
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
}

export interface Totals {
  value: number;
  /** NaN where the family has none. */
  deviance: number;
  /** The least slack of any row, which comes with the value. */
  slack: number;
}

/** Fills in the block's derivatives and adds to the totals. False if a row is impossible. */
export type BlockEvaluator = (block: RowBlock, request: Request, totals: Totals) => boolean;

/** May change a row's derivatives before they are weighted. */
export type RowAdjustment = (
  state: RowParameters,
  derivatives: RowDerivatives,
  row: number,
  first: number,
) => void;

export function blockEvaluator(family: Family): BlockEvaluator {
  return rowByRow(family);
}

/** Evaluates a block from the mathematics of one row, on the natural scale of the parameters. */
export function rowByRow(
  family: Family,
  mathematics: RowMathematics = family.distribution,
  adjust?: RowAdjustment,
): BlockEvaluator {
  const state = new RowParameters(family);
  const current = new RowDerivatives(family, mathematics);
  return (block, request, totals) => evaluateRows(block, request, totals, state, current, adjust);
}

function evaluateRows(
  { sample, etas, first, from, to, scores, curvatures }: RowBlock,
  { value, deviance, information }: Request,
  totals: Totals,
  state: RowParameters,
  current: RowDerivatives,
  adjust?: RowAdjustment,
): boolean {
  const { weights } = sample;
  for (let row = from; row < to; row++) {
    const weight = weights[row];
    if (weight === 0) continue;
    if (!state.setRow(etas, first, row)) return false;
    current.observe(sample, row, state);
    if (value) {
      const slack = state.slack();
      const logDensity = slack < 0 ? NaN : current.logDensity(state);
      if (!Number.isFinite(logDensity)) return false;
      totals.value += weight * logDensity;
      totals.slack = Math.min(totals.slack, slack);
      if (deviance) totals.deviance += 2 * weight * (current.saturated(state) - logDensity);
    }
    if (!information) continue;
    current.compute(state, information);
    adjust?.(state, current, row, first);
    for (let j = 0; j < scores.length; j++) scores[j][row - from] = weight * current.score[j];
    for (let k = 0; k < curvatures.length; k++) curvatures[k][row - from] = weight * current.curvature[k];
  }
  return true;
}
