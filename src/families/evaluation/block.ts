// A family's log-likelihood and its derivatives along the linear predictors, for a block of rows at a time.
import type { Family } from "../call/family";
import type { Request, RowBlock, Totals } from "../contract/block";
import { type Link, LINKS } from "../links/links";
import { RowDerivatives, type RowMathematics } from "./row-derivatives";
import { RowParameters } from "./row-parameters";

/** Fills in the block's derivatives and adds to the totals. False if a row is impossible. */
export type BlockEvaluator = (block: RowBlock, request: Request, totals: Totals) => boolean;

/** May change a row's derivatives before they are weighted. */
export type RowAdjustment = (
  state: RowParameters,
  derivatives: RowDerivatives,
  row: number,
  first: number,
) => void;

/** The family's direct evaluator if it has one for its links, with `rowByRow` for every block that is handed back. */
export function blockEvaluator(family: Family): BlockEvaluator {
  const general = rowByRow(family);
  const { saturated, numerics: { direct } = {} } = family.distribution;
  const isServed = ({ invert, image }: Link, j: number): boolean =>
    !!direct &&
    invert === LINKS[direct.links[j]].invert &&
    family.ranges[j].every((end, side) => end === image[side]);
  if (!direct || !family.links.every(isServed)) return general;
  return (block, request, totals) => {
    const own = direct.evaluate(block, request);
    if (!own) {
      for (const column of [...block.scores, ...block.curvatures]) column.fill(0);
      return general(block, request, totals);
    }
    totals.value += own.value;
    if (request.deviance) totals.deviance += saturated ? own.deviance : NaN;
    if (request.value) totals.slack = Math.min(totals.slack, own.slack);
    return true;
  };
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
  const { score, curvature } = current;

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
    for (let j = 0; j < scores.length; j++) scores[j][row - from] = weight * score[j];
    for (let k = 0; k < curvatures.length; k++) curvatures[k][row - from] = weight * curvature[k];
  }
  return true;
}
