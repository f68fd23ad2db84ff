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

function totalsOf(
  { sample: { columns, weights }, etas, first, from, logDensities }: RowBlock,
  means: Float64Array,
  wantsDeviance: boolean,
): Totals {
  const counts = columns[0];
  const predictor = etas[first];
  let value = 0;
  let deviance = 0;
  for (let i = 0; i < means.length; i++) {
    const weight = weights[from + i];
    if (weight === 0) continue;
    const y = counts[from + i];
    const count = y | 0;
    const tabled = count === y && y < SMALL;
    const logDensity = tabled
      ? y * predictor[from + i] - means[i] + MINUS_LOG_FACTORIAL[count]
      : logPoisson(y, means[i]);
    if (logDensities) logDensities[i] = logDensity;
    value += weight * logDensity;
    deviance +=
      2 * weight * ((tabled ? SATURATED[count] : wantsDeviance ? logPoisson(y, y) : 0) - logDensity);
  }
  return { value, deviance, slack: 1 };
}
