// f(y) = t^shape · exp(-t) / (y · Γ(shape)), where t = shape · y / mu.
import { rememberLast } from "../../../numerics/remember";
import {
  digammaExcess,
  logPoisson,
  logRatioExcess,
  trigammaExcess,
} from "../../../numerics/special/elementary";
import { logGammaCdf, logGammaQuantile, logGammaSurvival } from "../../../numerics/special/log-gamma";
import { mean } from "../../../numerics/vectors";
import { inPowers } from "../../builders/powers";
import { inOrder } from "../../builders/scale-and-shape";
import type { FamilyDefinition } from "../../contract/definition";
import type { Distribution } from "../../contract/distribution";
import { EXACT_FIT } from "../../contract/limits";
import type { Sample } from "../../contract/row";
import { above, POSITIVE } from "../../contract/support";

const logPeak = rememberLast((shape) => logPoisson(shape, shape) + Math.log(shape));
const [digammaPart, trigammaPart] = [digammaExcess, trigammaExcess].map((excess) => rememberLast(excess));
const logOf = (y: number, mu: number, shape: number): number => Math.log((shape * Math.max(y, 0)) / mu);

/** The mean, and Thom's approximation to the likeliest shape. */
function overall({ columns: [y], weights }: Sample): [mu: number, shape: number] {
  const mu = mean(y, weights);
  const gap = -mean(
    y.map((value) => logRatioExcess(value, mu)),
    weights,
  );
  return [mu, (1 + Math.sqrt(1 + (4 * gap) / 3)) / (4 * gap)];
}

export const gamma: Distribution = {
  parameters: [
    { name: "mu", domain: POSITIVE, link: "loglink" },
    { name: "shape", domain: POSITIVE, link: "loglink", interceptOnly: true, boundary: { high: EXACT_FIT } },
  ],
  support: above(0),
  starts: (sample) => [[sample.columns[0], overall(sample)[1]], overall(sample)],
  logDensity: ([y], [mu, shape]) => logPeak(shape) + shape * logRatioExcess(y, mu) - Math.log(y),
  score(out, [y], [mu, shape]) {
    out[0] = (shape * (y - mu)) / mu / mu;
    out[1] = logRatioExcess(y, mu) - digammaPart(shape);
  },
  curvature(out, [y], [mu, shape]) {
    out[0] = (shape * ((2 * y) / mu - 1)) / mu / mu;
    out[1] = (mu - y) / mu / mu;
    out[2] = trigammaPart(shape);
  },
  information(out, [mu, shape]) {
    out[0] = shape / mu / mu;
    out[1] = 0;
    out[2] = trigammaPart(shape);
  },
  mean: ([mu]) => mu,
  cdf: (y, [mu, shape]) => logGammaCdf(logOf(y, mu, shape), shape),
  survival: (y, [mu, shape]) => logGammaSurvival(logOf(y, mu, shape), shape),
  quantile: (probability, [mu, shape]) => (mu / shape) * Math.exp(logGammaQuantile(probability, shape)),
};

/** A gamma with a known scale, whose one parameter is its mean. */
function byMean(name: string, scale: number): Distribution {
  return inPowers(
    gamma,
    [{ name, domain: POSITIVE, link: "loglink" }],
    [
      [1, 1],
      [1 / scale, 1],
    ],
    ({ columns: [y], weights }) => [[y], [mean(y, weights)]],
  );
}

const byRate = inPowers(
  gamma,
  [{ name: "rate", domain: POSITIVE, link: "loglink" }, gamma.parameters[1]],
  [
    [1, -1, 1],
    [1, 0, 1],
  ],
  (sample) => {
    const [mu, shape] = overall(sample);
    return [
      [sample.columns[0].map((y) => shape / y), shape],
      [shape / mu, shape],
    ];
  },
);

export const gamma2: FamilyDefinition = {
  name: "gamma2",
  summary: "Gamma, by its mean: positive amounts whose spread grows in step with their size, such as costs.",
  create: () => gamma,
};

export const gammaR: FamilyDefinition = {
  name: "gammaR",
  summary: "Gamma, by its rate and shape: waiting times and other positive amounts.",
  arguments: ["lss"],
  create: (settings) => inOrder(byRate, settings),
};

export const gamma1: FamilyDefinition = {
  name: "gamma1",
  summary: "Standard gamma: positive amounts whose variance equals their mean.",
  vgam: { sharedLink: true },
  create: () => byMean("shape", 1),
};

export const chisq: FamilyDefinition = {
  name: "chisq",
  summary: "Chi-squared: sums of squares, or positive amounts whose variance is twice their mean.",
  vgam: { sharedLink: true },
  create: () => byMean("df", 2),
};
