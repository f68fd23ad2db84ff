// Azzalini's (1985) skew-normal: f(z) = 2 · φ(z) · Φ(shape · z).
import { logDnorm, logPnorm } from "../../../numerics/autodiff/jet-functions";
import type { Adder } from "../../../numerics/calculus/long-sums";
import { integrateOverLine } from "../../../numerics/calculus/quadrature";
import { tailQuantile } from "../../../numerics/calculus/roots";
import { standardNormalCdf } from "../../../numerics/special/probability";
import { rearranged } from "../../builders/reparameterised";
import { shaped } from "../../builders/shaped";
import { amended } from "../../contract/amended";
import type { FamilyDefinition } from "../../contract/definition";
import { REAL } from "../../contract/support";

const HALF_NORMAL = {
  advice:
    "There it becomes a half-normal, so the data are as skewed as it can be, or more. Use prentice74 or gamma2.",
  others: "irregular",
} as const;

/** For z ≤ 0 it is ∫ exp(-z² · (1 + x²) / 2) / (π · (1 + x²)) over x from the shape up, which keeps the digits of a short tail. */
function cdf(z: number, shape: number): number {
  if (z > 0) return 1 - cdf(-z, -shape);
  if (shape < 0) return 2 * standardNormalCdf(z) - cdf(z, -shape);
  const add: Adder = (totals, t, weight) => {
    const square = 1 + (shape + Math.exp(t)) ** 2;
    return (totals[0] = (weight * Math.exp(t - (z * z * square) / 2)) / square || 0);
  };
  const reach = -Math.log(1 / (1 + shape) + Math.abs(z) + shape * z * z);
  return z === -Infinity ? 0 : integrateOverLine(1, add, reach, 2)[0] / Math.PI;
}

const survival = (z: number, shape: number): number => cdf(-z, -shape);
const mean = (shape: number): number => (shape * Math.sqrt(2 / Math.PI)) / Math.hypot(1, shape);

const distribution = shaped(
  (z, shape) =>
    logDnorm(z)
      .plus(logPnorm(z.times(shape)))
      .plus(Math.LN2),
  {
    shape: {
      name: "shape",
      domain: REAL,
      link: "identitylink",
      interceptOnly: true,
      uncertainty: "weak",
      boundary: { low: HALF_NORMAL, high: HALF_NORMAL },
    },
    // A shape of 0 is a stationary point of every sample's likelihood, so the search starts on both sides of it.
    shapes: [2, -2, 0.7, -0.7],
    mean,
    cdf,
    survival,
    quantile: (p, shape) =>
      tailQuantile(
        (z) => cdf(z, shape),
        (z) => survival(z, shape),
        p,
        mean(shape),
        1,
      ),
  },
);

const free = amended(distribution, {
  boundary: {
    ifFailed: "Few rows, or nearly symmetric ones, leave the shape unsettled. Use prentice74 or uninormal.",
  },
  parameters: distribution.parameters.map((parameter, j) =>
    j < 2 ? parameter : amended(parameter, { boundary: { stride: (values) => Math.hypot(1, values[2]) } }),
  ),
});

export const skewnormal3: FamilyDefinition = {
  name: "skewnormal3",
  summary:
    "Skew-normal: measurements that lean moderately to one side, with a location, a scale and a shape.",
  create: () => free,
};

export const skewnormal: FamilyDefinition = {
  name: "skewnormal",
  summary: "Standard skew-normal, of which only the shape is estimated. For most data, use skewnormal3.",
  caution: () =>
    "skewnormal holds the location at 0 and the scale at 1, as in VGAM. To estimate them, use skewnormal3.",
  create: () => rearranged(free, [{ from: "shape", interceptOnly: false }], { location: 0, scale: 1 }),
};
