// f(y) = 1 / (π · scale · (1 + z²)), where z = (y - location) / scale.
import { locationScale } from "../../builders/location-scale";
import { amended } from "../../contract/amended";
import type { FamilyDefinition } from "../../contract/definition";

const distribution = locationScale({
  logDensity: (z) => -Math.log(Math.PI) - Math.log1p(z * z),
  derivatives(z) {
    const share = 1 / (1 + z * z);
    return [2 * z * share, 2 * share * (2 * share - 1)];
  },
  information: () => [1 / 2, 0, 1 / 2],
  mean: () => Infinity,
  cdf: (z) => Math.atan2(1, -z) / Math.PI,
  survival: (z) => Math.atan2(1, z) / Math.PI,
  quantile: (p) =>
    Math.abs(p - 0.5) < 0.25
      ? Math.tan(Math.PI * (p - 0.5))
      : Math.sign(p - 0.5) / Math.tan(Math.PI * Math.min(p, 1 - p)),
});

export const cauchy: FamilyDefinition = {
  name: "cauchy",
  summary: "Cauchy: measurements with outliers so wild that they have a median but no mean.",
  create: () =>
    amended(distribution, {
      reporting: { fitsMedian: true, meanless: true, meanNeeds: "lighter tails than a Cauchy's" },
    }),
};
