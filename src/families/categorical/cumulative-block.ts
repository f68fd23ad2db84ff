// The cumulative log-likelihood under a logit link. With F the cumulative probabilities and G = 1 - F, category k has
// probability p = F[k] · G[k - 1] - F[k - 1] · G[k]. Its derivatives are sums of terms of one sign in F, G and
// r = F[k - 1] · G[k] / p, so nothing cancels.
import { StagedRows } from "../../numerics/kernels/staged-rows";
import { triangular } from "../../numerics/vectors";
import { isWithinReach, type Request, type RowBlock, type Totals } from "../contract/block";
import { multinomialTotals } from "./multinomial-block";

/** A row with less slack than this is about to cross, and is left to the mathematics of one row. */
const LEAST_SLACK = 1e-4;

/** The lesser of F and G is found by arithmetic, since a branch would be unpredictable, and may be off by this. */
const ROUNDING = Number.EPSILON;

/** The boundary between two categories, on the block's rows. */
interface Cut {
  F: Float64Array;
  G: Float64Array;
  score: Float64Array;
  curvature: Float64Array;
}

export function cumulativeBlock(reverse: boolean, block: RowBlock, request: Request): Totals | undefined {
  const { sample, etas, first, from, to, scores, curvatures } = block;
  if (!isWithinReach(block)) return undefined;
  const staged = new StagedRows(from, to);
  const [zeros, ones, unused] = [staged.spare().fill(0), staged.spare().fill(1), staged.spare().fill(0)];
  const cuts: Cut[] = [{ F: zeros, G: ones, score: unused, curvature: unused }];
  for (let j = 0; j < scores.length; j++) {
    const [rising, falling] = [staged.exp(etas[first + j]), staged.spare()];
    oddsToShares(rising, falling);
    const [F, G] = reverse ? [falling, rising] : [rising, falling];
    cuts.push({ F, G, score: scores[j], curvature: curvatures[triangular(j, j)] });
  }
  cuts.push({ F: ones, G: zeros, score: unused, curvature: unused });

  const shares: Float64Array[] = [];
  let slack = 1;
  for (let k = 0; k <= scores.length; k++) {
    const isInner = k > 0 && k < scores.length;
    shares.push(staged.spare());
    const least = findShares(shares[k], cuts[k], cuts[k + 1], sample.weights, from);
    if (isInner) slack = Math.min(slack, least);
    if (!(slack > LEAST_SLACK)) return undefined;
    if (!request.information) continue;
    const coupled = isInner ? curvatures[triangular(k, k - 1)] : unused;
    addCategory(
      block,
      k,
      shares[k],
      cuts[k],
      cuts[k + 1],
      coupled,
      reverse ? -1 : 1,
      request.information === "expected",
    );
  }
  return multinomialTotals(block, shares, request, slack);
}

function oddsToShares(odds: Float64Array, rest: Float64Array): void {
  for (let i = 0; i < odds.length; i++) odds[i] *= rest[i] = 1 / (1 + odds[i]);
}

/** Writes the probability between two cuts, and gives its least slack on the rows that have weight. */
function findShares(
  shares: Float64Array,
  lower: Cut,
  upper: Cut,
  weights: Float64Array,
  from: number,
): number {
  let least = 1;
  for (let i = 0; i < shares.length; i++) {
    const F = upper.F[i];
    const G = upper.G[i];
    const p = (shares[i] = F * lower.G[i] - lower.F[i] * G);
    // The slack is p / (min(F, G) + p). Few rows set a new least, so this test is nearly always false.
    if (p <= least * ((F + G - Math.abs(F - G)) / 2 + Math.abs(p) + ROUNDING) && weights[from + i] !== 0) {
      least = p > 0 ? Math.min(least, p / (Math.min(F, G) + p)) : 0;
    }
  }
  return least;
}

function addCategory(
  { sample: { columns, weights, trials }, from }: RowBlock,
  category: number,
  shares: Float64Array,
  { F: lowerF, G: lowerG, score: lowerScore, curvature: lowerCurvature }: Cut,
  { F, G, score, curvature }: Cut,
  coupled: Float64Array,
  sign: number,
  expected: boolean,
): void {
  const counts = columns[category];
  for (let i = 0; i < shares.length; i++) {
    const weight = weights[from + i];
    if (weight === 0) continue;
    const r = (lowerF[i] * G[i]) / shares[i];
    const seen = sign * weight * counts[from + i];
    const mass = weight * (expected ? (trials ? trials[from + i] : 1) * shares[i] : counts[from + i]);
    const coupling = mass * r * (1 + r);
    lowerScore[i] -= seen * (lowerF[i] + r);
    lowerCurvature[i] += mass * lowerF[i] * lowerG[i] + coupling;
    score[i] = seen * (G[i] + r);
    curvature[i] = mass * F[i] * G[i] + coupling;
    coupled[i] = -coupling;
  }
}
