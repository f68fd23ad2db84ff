// The binomial log-likelihood under a logit link. The score is y - n·p, and both kinds of information are n·p·q.
import { logBinomial } from "../../numerics/special/elementary";
import { DIRECT_REACH, type Request, type RowBlock, type Totals } from "../contract/block";

export function binomialBlock(
  { sample, etas, first, from, to, scores, curvatures }: RowBlock,
  request: Request,
): Totals | undefined {
  const { weights, trials } = sample;
  const [successes, predictor, score, curvature] = [sample.columns[0], etas[first], scores[0], curvatures[0]];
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
    const y = successes[row];
    const n = trials ? trials[row] : 1;
    const odds = Math.exp(eta);
    const q = 1 / (1 + odds);
    const p = odds * q;
    if (wantsValue) {
      const alike = y === 0 || y === n;
      const logDensity = alike ? -n * Math.log1p(y === 0 ? odds : 1 / odds) : logBinomial(y, n - y, p, q);
      value += weight * logDensity;
      if (wantsDeviance) {
        deviance += 2 * weight * ((alike ? 0 : logBinomial(y, n - y, y / n, (n - y) / n)) - logDensity);
      }
    }
    if (!wantsDerivatives) continue;
    score[row - from] = weight * (y * q - (n - y) * p);
    curvature[row - from] = weight * n * p * q;
  }
  return { value, deviance, slack: 1 };
}
