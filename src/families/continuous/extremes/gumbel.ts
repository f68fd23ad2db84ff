// F(y) = exp(-exp(-z)), where z = (y - location) / scale.
import { EULER } from "../../../numerics/special/elementary";
import { locationScale } from "../../builders/location-scale";
import { amended } from "../../contract/amended";
import type { FamilyDefinition } from "../../contract/definition";

export const gumbel = locationScale({
  logDensity: (z) => -z - Math.exp(-z),
  derivatives: (z) => [-Math.expm1(-z), Math.exp(-z)],
  information: () => [1, EULER - 1, Math.PI ** 2 / 6 + (1 - EULER) ** 2],
  mean: () => EULER,
  cdf: (z) => Math.exp(-Math.exp(-z)),
  survival: (z) => -Math.expm1(-Math.exp(-z)),
  quantile: (probability) => -Math.log(-Math.log(probability)),
});

export const gumbelff: FamilyDefinition = {
  name: "gumbelff",
  summary: "Gumbel: the largest value of each period, such as yearly floods, with a moderate upper tail.",
  create: () => amended(gumbel, { reporting: { fitsMedian: true }, vgam: { percentiles: [95, 99] } }),
};
