// The binomial log-likelihood under a logit link. The score is y - n·p, and both kinds of information are n·p·q.
import { StagedRows } from "../../numerics/kernels/staged-rows";
import { logBinomial } from "../../numerics/special/elementary";
import { isWithinReach, type Request, type RowBlock, type Totals } from "../contract/block";

export function binomialBlock(
  block: RowBlock,
  { value, deviance, information }: Request,
): Totals | undefined {
  if (!isWithinReach(block)) return undefined;
  const odds = new StagedRows(block.from, block.to).exp(block.etas[block.first]);
  if (information) fillDerivatives(block, odds);
  return value ? totalsOf(block, odds, !!deviance) : { value: 0, deviance: 0, slack: 1 };
}

function fillDerivatives(
  { sample: { columns, weights, trials }, from, scores, curvatures }: RowBlock,
  odds: Float64Array,
): void {
  const successes = columns[0];
  const score = scores[0];
  const curvature = curvatures[0];
  for (let i = 0; i < odds.length; i++) {
    const weight = weights[from + i];
    if (weight === 0) continue;
    const y = successes[from + i];
    const n = trials ? trials[from + i] : 1;
    const q = 1 / (1 + odds[i]);
    const p = odds[i] * q;
    score[i] = weight * (y * q - (n - y) * p);
    curvature[i] = weight * n * p * q;
  }
}

function totalsOf(
  { sample: { columns, weights, trials }, from, logDensities }: RowBlock,
  odds: Float64Array,
  wantsDeviance: boolean,
): Totals {
  const successes = columns[0];
  let value = 0;
  let deviance = 0;
  for (let i = 0; i < odds.length; i++) {
    const weight = weights[from + i];
    if (weight === 0) continue;
    const y = successes[from + i];
    const n = trials ? trials[from + i] : 1;
    const q = 1 / (1 + odds[i]);
    const alike = y === 0 || y === n;
    const logDensity = alike
      ? -n * Math.log1p(y === 0 ? odds[i] : 1 / odds[i])
      : logBinomial(y, n - y, odds[i] * q, q);
    if (logDensities) logDensities[i] = logDensity;
    value += weight * logDensity;
    deviance +=
      2 * weight * ((alike || !wantsDeviance ? 0 : logBinomial(y, n - y, y / n, (n - y) / n)) - logDensity);
  }
  return { value, deviance, slack: 1 };
}
