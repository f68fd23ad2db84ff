// The quantiles of a total of few or very skewed rows, from a fixed set of draws of every row.
import type { Summand } from "../../../models/prediction/predictive";
import { seededUniforms } from "../../../numerics/random";
import { standardNormalQuantile } from "../../../numerics/special/probability";
import { clamp, range } from "../../../numerics/vectors";
import type { SharedErrors } from "./shared-errors";

/** About this many outcomes are drawn for all the totals of a call. */
const OUTCOMES = 2e5;
const [FEWEST_DRAWS, MOST_DRAWS] = [2000, 20_000];
/** The steps of a Kronecker sequence, which spreads the draws of the largest rows far more evenly than chance does. */
const STEPS = [5, 2, 3, 7, 11, 13].map((prime, k) =>
  k === 0 ? (1 + Math.sqrt(prime)) / 2 : Math.sqrt(prime),
);

export function quantilesOfFew(
  summands: readonly Summand[],
  shared: SharedErrors,
  probabilities: readonly number[],
  share: number,
): number[] {
  const count = Math.round(clamp((OUTCOMES * share) / summands.length, FEWEST_DRAWS, MOST_DRAWS));
  const sizes = summands.map((summand) => Math.abs(summand.given(0).mean()));
  const order = range(summands.length).sort((a, b) => sizes[b] - sizes[a]);
  const [uniform, drawChanges] = [seededUniforms(2), shared.sampler()];
  const totals = Float64Array.from({ length: count }, (_, draw) => {
    const changes = drawChanges(standardNormalQuantile((draw + 0.5) / count));
    return order.reduce((total, row, rank) => {
      const probability = rank < STEPS.length ? ((draw + 1) * STEPS[rank]) % 1 : uniform();
      const outcome = summands[row].given(changes[row]);
      if (outcome.draw) return total + outcome.draw(probability, uniform);
      return total + outcome.quantile(probability, outcome.paired ? uniform() : undefined);
    }, 0);
  }).sort();
  // A draw that failed sorts last, and leaves every quantile in doubt.
  if (Number.isNaN(totals[count - 1])) return probabilities.map(() => NaN);
  return probabilities.map((probability) =>
    Math.min(probability, 1 - probability) * count < 1 ? NaN : totals[Math.ceil(probability * count) - 1],
  );
}
