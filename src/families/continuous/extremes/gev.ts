// F(y) = exp(-exp(-L)), with L as in extreme-value.ts.
import digamma from "@stdlib/math-base-special-digamma";
import gammaln from "@stdlib/math-base-special-gammaln";
import { rememberLast } from "../../../numerics/remember";
import { EULER, powerSeries } from "../../../numerics/special/elementary";
import { locationScale } from "../../builders/location-scale";
import { amended } from "../../contract/amended";
import type { FamilyDefinition } from "../../contract/definition";
import type { Distribution } from "../../contract/distribution";
import {
  expanded,
  NO_INFORMATION,
  reduced,
  TAIL_CAUTIONS,
  TAIL_SHAPE,
  tailDerivatives,
} from "./extreme-value";

/** The information is Prescott and Walden's (1980). Near a shape of 0 its terms cancel, so it is integrated over L. */
function information(shape: number): number[] {
  if (shape <= -0.5) return NO_INFORMATION;
  if (Math.abs(shape) < 0.1) {
    const totals = [0, 0, 0, 0, 0, 0];
    for (let L = -4; L < 50; L += 1 / 4) {
      const [z, t] = [expanded(L, shape), Math.exp(-L)];
      const [a, , c] = tailDerivatives(z, shape, L, t);
      const b = z * a - 1;
      [a * a, a * b, b * b, a * c, b * c, c * c].forEach(
        (product, k) => (totals[k] += (product * t * Math.exp(-t)) / 4),
      );
    }
    return totals;
  }
  const p = (1 + shape) ** 2 * Math.exp(gammaln(1 + 2 * shape));
  const gamma = Math.exp(gammaln(2 + shape));
  const q = gamma * (digamma(1 + shape) + (1 + shape) / shape);
  return [
    p,
    (gamma - p) / shape,
    (1 - 2 * gamma + p) / shape ** 2,
    (p / shape - q) / shape,
    (EULER - 1 + (gamma - 1 - p) / shape + q) / shape ** 2,
    (Math.PI ** 2 / 6 + (1 - EULER + 1 / shape) ** 2 - (2 * q) / shape + p / shape ** 2) / shape ** 2,
  ];
}

/** log Γ(1 - shape) / shape. Its series, in ζ(k) / k, serves where 1 - shape would lose the shape's digits. */
function logGammaSlope(shape: number): number {
  if (Math.abs(shape) > 1e-3) return gammaln(1 - shape) / shape;
  return powerSeries([EULER, Math.PI ** 2 / 12, 1.2020569031595942 / 3, Math.PI ** 4 / 360], shape)[0];
}

const distribution: Distribution = amended(
  locationScale({
    shape: TAIL_SHAPE,
    shapes: [0, 0.5, -0.2],
    logDensity(z, shape) {
      const L = reduced(z, shape);
      return Number.isFinite(L) ? -(1 + shape) * L - Math.exp(-L) : -Infinity;
    },
    derivatives(z, shape) {
      const L = reduced(z, shape);
      return tailDerivatives(z, shape, L, Math.exp(-L));
    },
    information: rememberLast(information),
    mean: (shape) => (shape < 1 ? expanded(logGammaSlope(shape), shape) : Infinity),
    cdf: (z, shape) => Math.exp(-Math.exp(-reduced(z, shape))),
    survival: (z, shape) => -Math.expm1(-Math.exp(-reduced(z, shape))),
    quantile: (probability, shape) => expanded(-Math.log(-Math.log(probability)), shape),
  }),
  {
    ...TAIL_CAUTIONS,
    ends: ([location, scale, shape]) => [
      shape > 0 ? location - scale / shape : -Infinity,
      shape < 0 ? location - scale / shape : Infinity,
    ],
    vgam: { percentiles: [95, 99] },
  },
);

export const gev: FamilyDefinition = {
  name: "gev",
  summary: "Generalised extreme value: the largest value of each period, with any kind of upper tail.",
  vgam: {
    oneResponse:
      "VGAM would read them as each period's several largest values. For separate responses, use gevff.",
  },
  create: () => distribution,
};

export const gevff: FamilyDefinition = {
  name: "gevff",
  summary: "Generalised extreme value, for one or several responses: the largest value of each period.",
  create: () => distribution,
};
