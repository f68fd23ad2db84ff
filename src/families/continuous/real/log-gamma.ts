// The logarithm of a gamma variable, in Prentice's (1974) form, which passes smoothly through the normal at q = 0:
// k · exp(q · z) is a gamma variable with shape k = 1 / q².
import gammaln from "@stdlib/math-base-special-gammaln";
import type { Jet } from "../../../numerics/autodiff/jet";
import {
  expm1,
  lgamma,
  log,
  power,
  reciprocal,
  sqrt,
  square,
} from "../../../numerics/autodiff/jet-functions";
import { tailQuantile } from "../../../numerics/calculus/roots";
import {
  digammaExcess,
  LOG_ROOT_TWO_PI,
  powerSeries,
  trigammaExcess,
} from "../../../numerics/special/elementary";
import { logGammaCdf, logGammaSurvival } from "../../../numerics/special/log-gamma";
import { standardNormalCdf, standardNormalQuantile } from "../../../numerics/special/probability";
import { mean, range } from "../../../numerics/vectors";
import { converted } from "../../builders/differentiated";
import { rearranged } from "../../builders/reparameterised";
import { restatedStarts } from "../../builders/restated-starts";
import { shaped } from "../../builders/shaped";
import { amended } from "../../contract/amended";
import type { FamilyDefinition } from "../../contract/definition";
import { POSITIVE, REAL } from "../../contract/support";

const EXCESS = range(14).map((n) => Math.exp(-gammaln(n + 3)));
const STIRLING = [0, 1 / 12, 0, -1 / 360, 0, 1 / 1260, 0, -1 / 1680, 0, 1 / 1188];
/** Within this of q = 0, the first term of Cornish and Fisher's expansion gives the cdf. */
const NEARLY_NORMAL = 1e-4;

/** (exp(x) - 1 - x) / x², whose series removes the singularity at 0. */
export function expm1Excess(x: Jet): Jet {
  return Math.abs(x.value) < 0.3
    ? x.compose(...powerSeries(EXCESS, x.value))
    : expm1(x).minus(x).over(square(x));
}

/** What Stirling's formula leaves out of log Γ(k), given 1 / k. */
function stirlingError(inverse: Jet): Jet {
  if (inverse.value < 0.04) return inverse.compose(...powerSeries(STIRLING, inverse.value));
  const k = reciprocal(inverse);
  return lgamma(k)
    .minus(k.minus(0.5).times(log(k)))
    .plus(k)
    .minus(LOG_ROOT_TWO_PI);
}

/** (ψ(k) - log k) / q, which is the mean of z. */
function meanOf(q: Jet): Jet {
  if (Math.abs(q.value) < 0.1) {
    return q.compose(...powerSeries([0, -1 / 2, 0, -1 / 12, 0, 0, 0, 1 / 120, 0, 0, 0, -1 / 252], q.value));
  }
  const k = reciprocal(square(q));
  // The derivative of the trigamma function is taken by differences, as only the observed information needs it.
  const [first, step] = [trigammaExcess(k.value), 1e-5 * k.value];
  const second = (trigammaExcess(k.value + step) - trigammaExcess(k.value - step)) / (2 * step);
  return k.compose(digammaExcess(k.value), first, second).over(q);
}

function cdf(z: number, q: number): number {
  if (Math.abs(q) < NEARLY_NORMAL) return standardNormalCdf(z + (q * (Math.min(z * z, 1e4) + 2)) / 6);
  return (q > 0 ? logGammaCdf : logGammaSurvival)(q * z - Math.log(q * q), q ** -2);
}

export const prentice = shaped(
  (z, q) =>
    square(z)
      .times(expm1Excess(z.times(q)))
      .plus(stirlingError(square(q)))
      .plus(LOG_ROOT_TWO_PI)
      .negated(),
  {
    shape: { name: "shape", domain: REAL, link: "identitylink", interceptOnly: true, uncertainty: "weak" },
    shapes: [0.5, -0.5, 1.5],
    mean: (q) => q && digammaExcess(q ** -2) / q,
    cdf,
    survival: (z, q) => cdf(-z, -q),
    quantile: (p, q) =>
      tailQuantile(
        (z) => cdf(z, q),
        (z) => cdf(-z, -q),
        p,
        standardNormalQuantile(p) - q / 2,
        0.5,
      ),
  },
);

const [LOCATION, SCALE, SHAPE] = prentice.parameters;
const NORMAL = {
  advice:
    "There it becomes a normal distribution, as the data have no long lower tail. Use prentice74 or uninormal.",
  others: "irregular",
} as const;

/** exp((y - location) / scale) is a gamma variable with this shape. */
const byShape = converted(
  prentice,
  {
    parameters: [
      amended(LOCATION, { boundary: { stride: ([, scale, k]) => scale * Math.max(1, Math.log(k)) } }),
      { ...SCALE, scalePower: undefined },
      { ...SHAPE, domain: POSITIVE, link: "loglink", boundary: { high: NORMAL } },
    ],
    starts: restatedStarts(prentice, ([a, b, q]) => [
      a + (b / Math.abs(q)) * Math.log(q * q),
      b / Math.abs(q),
      q ** -2,
    ]),
  },
  ([a, b, k]) => [a.plus(b.times(log(k))), b.over(sqrt(k)), power(k, -0.5)],
);

export const lgamma3: FamilyDefinition = {
  name: "lgamma3",
  summary: "Log-gamma: measurements with a long lower tail, such as the logarithms of costs or lifetimes.",
  create: () =>
    amended(byShape, { boundary: { ifFailed: "Unless the lower tail is the longer, use prentice74." } }),
};

export const lgamma1: FamilyDefinition = {
  name: "lgamma1",
  summary: "Standard log-gamma: the logarithm of a gamma variable whose scale is 1.",
  create: () => ({
    ...rearranged(byShape, [{ from: "shape", interceptOnly: false, uncertainty: undefined }], {
      location: 0,
      scale: 1,
    }),
    starts: ({ columns: [y], weights }) => [[mean(y.map(Math.exp), weights)]],
  }),
};

export const prentice74: FamilyDefinition = {
  name: "prentice74",
  summary:
    "Prentice's log-gamma, by its mean: measurements skewed to either side, or normal at a shape of 0.",
  create: () =>
    converted(
      prentice,
      {
        parameters: prentice.parameters,
        starts: restatedStarts(prentice, ([a, b, q]) => [a - (b * q) / 2, b, q]),
      },
      ([a, b, q]) => [a.minus(b.times(meanOf(q))), b, q],
    ),
};
