// f(y) = exp(-|z|) / (2 · scale), where z = (y - location) / scale.
import { hypotenuse } from "../../../numerics/special/elementary";
import { locationScale, type Standard } from "../../builders/location-scale";
import { amended } from "../../contract/amended";
import type { FamilyDefinition } from "../../contract/definition";
import type { Distribution } from "../../contract/distribution";

const cdf = (z: number): number => (z < 0 ? Math.exp(z) / 2 : 1 - Math.exp(-z) / 2);

const standard: Standard = {
  logDensity: (z) => -Math.abs(z) - Math.LN2,
  derivatives: (z) => [Math.sign(z), 0],
  information: () => [1, 0, 1],
  mean: () => 0,
  cdf,
  survival: (z) => cdf(-z),
  quantile: (p) => (p < 0.5 ? Math.log(2 * p) : -Math.log(2 * (1 - p))),
};

/** |z| becomes s - width · log(width + s), with s² = z² + width², as in an interior-point method. */
function smoothed(width: number): Distribution {
  return locationScale({
    ...standard,
    logDensity(z) {
      const s = hypotenuse(z, width);
      return width * Math.log(width + s) - s - Math.LN2;
    },
    derivatives(z) {
      const s = hypotenuse(z, width);
      return [z / (width + s), width / (s * (width + s))];
    },
  });
}

export const laplace: FamilyDefinition = {
  name: "laplace",
  summary: "Laplace: measurements with outliers, fitted by their median (least absolute deviations).",
  create: () => amended(locationScale(standard), { numerics: { smoothed } }),
};
