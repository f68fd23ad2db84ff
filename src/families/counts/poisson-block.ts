// The Poisson log-likelihood under a log link. The score is y - mu, and both kinds of information are mu.
import { logPoisson } from "../../numerics/special/elementary";
import { DIRECT_REACH, type Request, type RowBlock, type Totals } from "../contract/block";

/** Below this count the plain formula keeps its digits, and its constants are tabled. */
const SMALL = 30;
const MINUS_LOG_FACTORIAL = Float64Array.from({ length: SMALL }, (_, y) => logPoisson(y, 1) + 1);
const SATURATED = Float64Array.from({ length: SMALL }, (_, y) => logPoisson(y, y));

export function poissonBlock(
  { sample, etas, first, from, to, scores, curvatures }: RowBlock,
  request: Request,
): Totals | undefined {
  const { weights } = sample;
  const [counts, predictor, score, curvature] = [sample.columns[0], etas[first], scores[0], curvatures[0]];
  const [wantsValue, wantsDeviance, wantsDerivatives] = [
    request.value,
    !!request.deviance,
    !!request.information,
  ];
  let value = 0;
  let deviance = 0;
  for (let row = from; row < to; row++) {
    const weight = weights[row];
    if (weight === 0) continue;
    const eta = predictor[row];
    if (!(Math.abs(eta) < DIRECT_REACH)) return undefined;
    const y = counts[row];
    const mu = Math.exp(eta);
    if (wantsValue) {
      const count = y | 0;
      const tabled = count === y && y < SMALL;
      const logDensity = tabled ? y * eta - mu + MINUS_LOG_FACTORIAL[count] : logPoisson(y, mu);
      value += weight * logDensity;
      if (wantsDeviance) {
        deviance += 2 * weight * ((tabled ? SATURATED[count] : logPoisson(y, y)) - logDensity);
      }
    }
    if (!wantsDerivatives) continue;
    score[row - from] = weight * (y - mu);
    curvature[row - from] = weight * mu;
  }
  return { value, deviance, slack: 1 };
}
