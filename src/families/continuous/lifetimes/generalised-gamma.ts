// Stacy's generalised gamma: z = d · log(y / scale) is the logarithm of a gamma variable t with shape k.
import { rememberLast } from "../../../numerics/remember";
import { logPoisson, logRising } from "../../../numerics/special/elementary";
import {
  logGammaCdf,
  logGammaMoments,
  logGammaQuantile,
  logGammaSurvival,
} from "../../../numerics/special/log-gamma";
import { moments } from "../../../numerics/vectors";
import type { FamilyDefinition } from "../../contract/definition";
import type { Distribution } from "../../contract/distribution";
import { above, POSITIVE } from "../../contract/support";
import { POWER_LAW } from "../sizes/generalised-beta";

const LOGNORMAL = {
  advice: "There it becomes a lognormal distribution. Use lognormal.",
  others: "irregular",
} as const;

const logPeak = rememberLast((k) => logPoisson(k, k) + Math.log(k));
const momentsOf = rememberLast(logGammaMoments);
const logOf = (y: number, logScale: number, d: number): number => d * (Math.log(Math.max(y, 0)) - logScale);

const distribution: Distribution = {
  parameters: [
    // Towards the lognormal, log(scale) falls as √k · log k, so scale itself would soon underflow.
    {
      name: "scale",
      domain: POSITIVE,
      link: "loglink",
      inLogs: true,
      boundary: { stride: ([, d, k]) => Math.max(1, Math.log(k) / d) },
    },
    { name: "d", domain: POSITIVE, link: "loglink", interceptOnly: true, uncertainty: "weak" },
    {
      name: "k",
      domain: POSITIVE,
      link: "loglink",
      interceptOnly: true,
      uncertainty: "weak",
      boundary: { low: POWER_LAW, high: LOGNORMAL },
    },
  ],
  support: above(0),
  starts: ({ columns: [y], weights }) =>
    [1, 6, 0.25].map((k) => {
      const d = momentsOf(k).deviation / moments(y.map(Math.log), weights).deviation;
      const factor = Math.exp(-momentsOf(k).centre / d);
      return [y.map((value) => value * factor), d, k];
    }),
  logDensity([y], [logScale, d, k]) {
    const excess = logOf(y, logScale, d) - Math.log(k);
    return Math.log(d / y) + logPeak(k) + k * (excess - Math.expm1(excess));
  },
  score(out, [y], [logScale, d, k]) {
    const z = logOf(y, logScale, d);
    const slope = k - Math.exp(z);
    out[0] = -d * slope;
    out[1] = (1 + z * slope) / d;
    out[2] = z - momentsOf(k).centre;
  },
  curvature(out, [y], [logScale, d, k]) {
    const z = logOf(y, logScale, d);
    const t = Math.exp(z);
    out[0] = d * d * t;
    out[1] = k - t - t * z;
    out[2] = (1 + t * z * z) / (d * d);
    out[3] = d;
    out[4] = -z / d;
    out[5] = momentsOf(k).deviation ** 2;
  },
  information(out, [, d, k]) {
    // Weighting by t raises the shape by 1.
    const { centre, deviation } = momentsOf(k);
    out[0] = d * d * k;
    out[1] = -(1 + k * centre);
    out[2] = (1 + 2 * centre + k * (deviation ** 2 + centre ** 2)) / (d * d);
    out[3] = d;
    out[4] = -centre / d;
    out[5] = deviation ** 2;
  },
  mean: ([logScale, d, k]) => Math.exp(logScale + logRising(k, 1 / d)),
  cdf: (y, [logScale, d, k]) => logGammaCdf(logOf(y, logScale, d), k),
  survival: (y, [logScale, d, k]) => logGammaSurvival(logOf(y, logScale, d), k),
  quantile: (probability, [logScale, d, k]) => Math.exp(logScale + logGammaQuantile(probability, k) / d),
  boundary: {
    ifFailed: "If k is large, the upper tail is at least as long as a lognormal's: use lognormal or fisk.",
  },
};

export const gengammaStacy: FamilyDefinition = {
  name: "gengamma.stacy",
  summary: "Generalised gamma: lifetimes, where the data choose among gamma, Weibull and shapes between.",
  create: () => distribution,
};
