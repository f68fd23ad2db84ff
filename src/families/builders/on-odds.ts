// A distribution between two limits, made from the distribution of the odds (y - lower) / (upper - y).
import type { Distribution } from "../contract/distribution";
import { between } from "../contract/support";
import { type Transform, transformed } from "./transformed";

export function onOdds(
  parent: Distribution,
  lower: number,
  upper: number,
  mean: Distribution["mean"],
): Distribution {
  const odds: Transform = {
    support: between(lower, upper),
    apply: (y) => (y <= lower ? 0 : y >= upper ? Infinity : (y - lower) / (upper - y)),
    invert: (value) => lower + (upper - lower) / (1 + 1 / value),
    logSlope: (y) => Math.log((upper - lower) / (upper - y) ** 2),
  };
  return transformed(parent, odds, mean);
}
