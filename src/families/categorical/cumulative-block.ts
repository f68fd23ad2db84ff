// The cumulative log-likelihood under a logit link. With F the cumulative probabilities and G = 1 - F, category k has
// probability p = F[k] · G[k - 1] · (1 - exp(-gap)), where the gap lies between its two linear predictors. Its
// derivatives are sums of terms of one sign in F, G and r = 1 / (exp(gap) - 1), so nothing cancels.
import { DIRECT_REACH, type Request, type RowBlock, type Totals } from "../contract/block";
import { addMultinomialRow } from "./categorical";

/** A row with less slack than this is about to cross, and is left to the mathematics of one row. */
const LEAST_SLACK = 1e-4;

export function cumulativeBlock(
  reverse: boolean,
  { sample, etas, first, from, to, scores, curvatures }: RowBlock,
  { value: wantsValue, deviance: wantsDeviance, information }: Request,
): Totals | undefined {
  const { columns, weights, trials } = sample;
  const last = scores.length;
  const sign = reverse ? -1 : 1;
  const expected = information === "expected";
  // The observed derivatives need only the categories that were seen.
  const everyCategory = wantsValue || expected;
  const shares = new Float64Array(last + 1);
  const totals = { value: 0, deviance: 0, slack: 1 };
  for (let row = from; row < to; row++) {
    const weight = weights[row];
    if (weight === 0) continue;
    const at = row - from;
    let F = 0;
    let G = 1;
    for (let k = 0; k <= last; k++) {
      const count = columns[k][row];
      const isNeeded = everyCategory || count !== 0;
      const lowerF = F;
      const lowerG = G;
      if (k === last) {
        F = 1;
        G = 0;
      } else if (isNeeded || columns[k + 1][row] !== 0) {
        const eta = etas[first + k][row];
        if (!(Math.abs(eta) < DIRECT_REACH)) return undefined;
        const odds = Math.exp(sign * eta);
        G = 1 / (1 + odds);
        F = odds * G;
      }
      if (!isNeeded) continue;
      // The difference of the smaller pair keeps its digits.
      const p = (shares[k] = k === 0 || F < 0.5 ? F - lowerF : lowerG - G);
      if (k > 0 && k < last) {
        const slack = p / ((F < G ? F : G) + Math.abs(p));
        if (!(slack > LEAST_SLACK)) return undefined;
        if (slack < totals.slack) totals.slack = slack;
      }
      if (!information) continue;
      const r = (lowerF * G) / p;
      const seen = sign * weight * count;
      const mass = weight * (expected ? (trials ? trials[row] : 1) * p : count);
      const coupling = mass * r * (1 + r);
      const diagonal = (k * (k + 3)) >> 1;
      if (k > 0) {
        scores[k - 1][at] -= seen * (lowerF + r);
        curvatures[diagonal - k - 1][at] += mass * lowerF * lowerG + coupling;
      }
      if (k < last) {
        scores[k][at] += seen * (G + r);
        curvatures[diagonal][at] += mass * F * G + coupling;
        if (k > 0) curvatures[diagonal - 1][at] -= coupling;
      }
    }
    if (wantsValue) addMultinomialRow(totals, sample, row, shares, !!wantsDeviance);
  }
  return totals;
}
