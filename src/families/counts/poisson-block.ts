// The Poisson log-likelihood under a log link. The score is y - mu, and both kinds of information are mu.
import { StagedRows } from "../../numerics/kernels/staged-rows";
import { logPoisson } from "../../numerics/special/elementary";
import { isWithinReach, type Request, type RowBlock, type Totals } from "../contract/block";

/** Below this count the plain formula keeps its digits, and its constants are tabled. */
const SMALL = 30;
const MINUS_LOG_FACTORIAL = Float64Array.from({ length: SMALL }, (_, y) => logPoisson(y, 1) + 1);
const SATURATED = Float64Array.from({ length: SMALL }, (_, y) => logPoisson(y, y));

export function poissonBlock(block: RowBlock, { value, deviance, information }: Request): Totals | undefined {
  const { sample, etas, first, from, to, scores, curvatures } = block;
  if (!isWithinReach(block)) return undefined;
  const means = new StagedRows(from, to).exp(etas[first]);
  if (information) fillDerivatives(scores[0], curvatures[0], sample.columns[0], sample.weights, means, from);
  return value ? totalsOf(block, means, !!deviance) : { value: 0, deviance: 0, slack: 1 };
}

function fillDerivatives(
  score: Float64Array,
  curvature: Float64Array,
  counts: Float64Array,
  weights: Float64Array,
  means: Float64Array,
  from: number,
): void {
  for (let i = 0; i < means.length; i++) {
    const weight = weights[from + i];
    if (weight === 0) continue;
    score[i] = weight * (counts[from + i] - means[i]);
    curvature[i] = weight * means[i];
  }
}

function totalsOf(block: RowBlock, means: Float64Array, wantsDeviance: boolean): Totals {
  const { sample, from, logDensities } = block;
  const totals = { value: 0, deviance: 0, slack: 1 };
  for (
    let i = addSmallCounts(totals, block, means, 0);
    i < means.length;
    i = addSmallCounts(totals, block, means, i + 1)
  ) {
    const y = sample.columns[0][from + i];
    const logDensity = logPoisson(y, means[i]);
    if (logDensities) logDensities[i] = logDensity;
    totals.value += sample.weights[from + i] * logDensity;
    if (wantsDeviance) totals.deviance += 2 * sample.weights[from + i] * (logPoisson(y, y) - logDensity);
  }
  return totals;
}

/** Adds the rows from `start` on whose constants are tabled, and gives the first whose are not. */
function addSmallCounts(
  totals: Totals,
  { sample: { columns, weights }, etas, first, from, logDensities }: RowBlock,
  means: Float64Array,
  start: number,
): number {
  const counts = columns[0];
  const predictor = etas[first];
  let { value, deviance } = totals;
  let i = start;
  for (; i < means.length; i++) {
    const weight = weights[from + i];
    if (weight === 0) continue;
    const y = counts[from + i];
    const count = y | 0;
    if (count !== y || y >= SMALL) break;
    const logDensity = y * predictor[from + i] - means[i] + MINUS_LOG_FACTORIAL[count];
    if (logDensities) logDensities[i] = logDensity;
    value += weight * logDensity;
    deviance += 2 * weight * (SATURATED[count] - logDensity);
  }
  totals.value = value;
  totals.deviance = deviance;
  return i;
}
