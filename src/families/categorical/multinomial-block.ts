// The multinomial log-likelihood under the multilogit link. The score is the counts less their expectations, and both
// kinds of information are the covariance of the counts.
import { DIRECT_REACH, type Request, type RowBlock, type Totals } from "../contract/block";
import { addMultinomialRow } from "./categorical";

export function multinomialBlock(
  baseline: number,
  { sample, etas, first, from, to, scores, curvatures }: RowBlock,
  { value: wantsValue, deviance: wantsDeviance, information }: Request,
): Totals | undefined {
  const { columns, weights, trials } = sample;
  const size = scores.length;
  const odds = new Float64Array(size);
  const shares = new Float64Array(size + 1);
  const totals = { value: 0, deviance: 0, slack: 1 };
  for (let row = from; row < to; row++) {
    const weight = weights[row];
    if (weight === 0) continue;
    let total = 1;
    for (let j = 0; j < size; j++) {
      const eta = etas[first + j][row];
      if (!(Math.abs(eta) < DIRECT_REACH)) return undefined;
      total += odds[j] = Math.exp(eta);
    }
    const inverse = 1 / total;
    if (wantsValue) {
      shares[baseline] = inverse;
      for (let j = 0; j < size; j++) shares[j < baseline ? j : j + 1] = odds[j] * inverse;
      addMultinomialRow(totals, sample, row, shares, !!wantsDeviance);
    }
    if (!information) continue;
    const n = trials ? trials[row] : 1;
    for (let j = 0, entry = 0; j < size; j++) {
      const y = columns[j < baseline ? j : j + 1][row];
      const p = odds[j] * inverse;
      const q = p < NEAR_ONE ? 1 - p : oddsOfOthers(odds, j) * inverse;
      const expected = weight * n * p;
      scores[j][row - from] = weight * (y * q - (n - y) * p);
      for (let k = 0; k < j; k++) curvatures[entry++][row - from] = -expected * odds[k] * inverse;
      curvatures[entry++][row - from] = expected * q;
    }
  }
  return totals;
}

/** Above this, subtracting a probability from 1 loses digits. */
const NEAR_ONE = 0.999;

function oddsOfOthers(odds: Float64Array, left: number): number {
  let total = 1;
  for (let j = 0; j < odds.length; j++) if (j !== left) total += odds[j];
  return total;
}
