// The negative binomial log-likelihood under log links, with its derivatives in log(mu) and log(size).
import { StagedRows } from "../../numerics/kernels/staged-rows";
import { isWithinReach, type Request, type RowBlock, type Totals } from "../contract/block";
import {
  logNegativeBinomial,
  saturatedValue,
  sizeCurvature,
  sizeInformation,
  sizeScore,
} from "./negbinomial-terms";

export function negativeBinomialBlock(
  block: RowBlock,
  { value, deviance, information }: Request,
): Totals | undefined {
  if (!isWithinReach(block)) return undefined;
  const staged = new StagedRows(block.from, block.to);
  const [means, sizes] = [staged.exp(block.etas[block.first]), staged.exp(block.etas[block.first + 1])];
  if (information) fillDerivatives(block, means, sizes, information === "observed");
  return value ? totalsOf(block, means, sizes, !!deviance) : { value: 0, deviance: 0, slack: 1 };
}

function fillDerivatives(
  { sample: { columns, weights }, from, scores, curvatures }: RowBlock,
  means: Float64Array,
  sizes: Float64Array,
  observed: boolean,
): void {
  for (let i = 0; i < means.length; i++) {
    const weight = weights[from + i];
    if (weight === 0) continue;
    const y = columns[0][from + i];
    const mu = means[i];
    const size = sizes[i];
    const inverse = 1 / (size + mu);
    const share = size * inverse;
    const variancePart = weight * share * mu * inverse;
    scores[0][i] = weight * share * (y - mu);
    scores[1][i] = weight * size * sizeScore(y, mu, size);
    if (observed) {
      curvatures[0][i] = variancePart * (size + y);
      curvatures[1][i] = variancePart * (mu - y);
      curvatures[2][i] = weight * size * size * sizeCurvature(y, mu, size) - scores[1][i];
    } else {
      curvatures[0][i] = weight * share * mu;
      curvatures[2][i] = weight * size * size * sizeInformation(mu, size);
    }
  }
}

function totalsOf(
  { sample: { columns, weights }, from, logDensities }: RowBlock,
  means: Float64Array,
  sizes: Float64Array,
  wantsDeviance: boolean,
): Totals {
  let value = 0;
  let deviance = 0;
  for (let i = 0; i < means.length; i++) {
    const weight = weights[from + i];
    if (weight === 0) continue;
    const y = columns[0][from + i];
    const own = logNegativeBinomial(y, means[i], sizes[i]);
    if (logDensities) logDensities[i] = own;
    value += weight * own;
    if (wantsDeviance) deviance += 2 * weight * (saturatedValue(sizes[i], y) - own);
  }
  return { value, deviance, slack: 1 };
}
