// The multinomial log-likelihood under the multilogit link. The score is the counts less their expectations, and both
// kinds of information are the covariance of the counts.
import { StagedRows } from "../../numerics/kernels/staged-rows";
import { addScaled, type Columns, triangular } from "../../numerics/vectors";
import { isWithinReach, type Request, type RowBlock, type Totals } from "../contract/block";
import { logMultinomial, saturatedMultinomial } from "./categorical";

/** Above this, subtracting a probability from 1 loses digits. */
const NEAR_ONE = 0.999;

export function multinomialBlock(baseline: number, block: RowBlock, request: Request): Totals | undefined {
  const { etas, first, from, to, scores, curvatures } = block;
  if (!isWithinReach(block)) return undefined;
  const staged = new StagedRows(from, to);
  const others: Float64Array[] = [];
  const ofBaseline = staged.spare().fill(1);
  for (let j = 0; j < scores.length; j++) {
    others.push(staged.exp(etas[first + j]));
    addScaled(ofBaseline, 1, others[j]);
  }
  invert(ofBaseline);
  for (const odds of others) multiply(odds, odds, ofBaseline);
  const shares = others.slice();
  shares.splice(baseline, 0, ofBaseline);

  const lessExpected = staged.spare().fill(0);
  for (let j = 0; request.information && j < scores.length; j++) {
    fillOwn(block, shares, j < baseline ? j : j + 1, scores[j], curvatures[triangular(j, j)], lessExpected);
    for (let k = 0; k < j; k++) multiply(curvatures[triangular(j, k)], lessExpected, others[k]);
  }
  return multinomialTotals(block, shares, request, 1);
}

function invert(values: Float64Array): void {
  for (let i = 0; i < values.length; i++) values[i] = 1 / values[i];
}

function multiply(target: Float64Array, first: Float64Array, second: Float64Array): void {
  for (let i = 0; i < first.length; i++) target[i] = first[i] * second[i];
}

/** Writes one category's score and own curvature, and minus its weighted expected count. */
function fillOwn(
  { sample: { columns, weights, trials }, from }: RowBlock,
  shares: Columns,
  category: number,
  score: Float64Array,
  curvature: Float64Array,
  lessExpected: Float64Array,
): void {
  const counts = columns[category];
  const own = shares[category];
  for (let i = 0; i < own.length; i++) {
    const weight = weights[from + i];
    if (weight === 0) continue;
    const y = counts[from + i];
    const n = trials ? trials[from + i] : 1;
    const p = own[i];
    const q = p < NEAR_ONE ? 1 - p : shareOfOthers(shares, category, i);
    score[i] = weight * (y * q - (n - y) * p);
    curvature[i] = weight * n * p * q;
    lessExpected[i] = -weight * n * p;
  }
}

function shareOfOthers(shares: Columns, left: number, row: number): number {
  let total = 0;
  for (let k = 0; k < shares.length; k++) if (k !== left) total += shares[k][row];
  return total;
}

/** The block's totals, given each category's probability on its rows. */
export function multinomialTotals(
  { sample: { columns, weights, trials }, from, to }: RowBlock,
  shares: Columns,
  request: Request,
  slack: number,
): Totals {
  let value = 0;
  let deviance = 0;
  for (let row = from; request.value && row < to; row++) {
    if (weights[row] === 0) continue;
    let logDensity: number;
    let saturated = 0;
    if (trials && trials[row] !== 1) {
      const counts = entriesAt(columns, row);
      logDensity = logMultinomial(counts, trials[row], entriesAt(shares, row - from));
      if (request.deviance) saturated = saturatedMultinomial(counts, trials[row]);
    } else {
      let chosen = 0;
      for (let k = 0; k < columns.length; k++) chosen += columns[k][row] * shares[k][row - from];
      logDensity = Math.log(chosen);
    }
    value += weights[row] * logDensity;
    deviance += 2 * weights[row] * (saturated - logDensity);
  }
  return { value, deviance, slack };
}

function entriesAt(columns: Columns, row: number): number[] {
  return columns.map((column) => column[row]);
}
