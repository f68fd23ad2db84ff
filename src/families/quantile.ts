import { discreteQuantile } from "../numerics/roots";
import type { Context, Distribution, Values } from "./distribution";

/** A continuous family gives its own quantile function. For successes out of trials this is a count. */
export function quantileOf(
  distribution: Distribution,
  probability: number,
  parameters: Values,
  context: Context,
): number {
  if (distribution.quantile) return distribution.quantile(probability, parameters);
  const guess = distribution.mean(parameters) * context.trials;
  return discreteQuantile((y) => distribution.cdf(y, parameters, context), probability, guess);
}
