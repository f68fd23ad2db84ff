// F(y) = 1 / (1 + exp(-z)), where z = (y - location) / scale.
import { sigmoid, softplus } from "../../numerics/special";
import { moments } from "../../numerics/vectors";
import type { Distribution, FamilyDefinition } from "../distribution";
import { POSITIVE, REAL, REAL_LINE } from "../support";
import { EXACT_FIT } from "./uninormal";

const distribution: Distribution = {
  parameters: [
    { name: "location", domain: REAL, link: "identitylink" },
    { name: "scale", domain: POSITIVE, link: "loglink", interceptOnly: true, atLimit: { low: EXACT_FIT } },
  ],
  support: REAL_LINE,
  starts({ columns: [y], weights }) {
    const { centre, deviation } = moments(y, weights);
    return [y, centre].map((start) => [start, (deviation * Math.sqrt(3)) / Math.PI]);
  },
  logDensity([y], [location, scale]) {
    const z = Math.abs(y - location) / scale;
    return -z - 2 * softplus(-z) - Math.log(scale);
  },
  score(out, [y], [location, scale]) {
    const z = (y - location) / scale;
    out[0] = Math.tanh(z / 2) / scale;
    out[1] = z * out[0] - 1 / scale;
  },
  curvature(out, [y], [location, scale]) {
    const z = (y - location) / scale;
    const [slope, bend] = [Math.tanh(z / 2), 2 * sigmoid(z) * sigmoid(-z)];
    out[0] = bend / (scale * scale);
    out[1] = (slope + z * bend) / (scale * scale);
    out[2] = (z * (2 * slope + z * bend) - 1) / (scale * scale);
  },
  information(out, [, scale]) {
    out[0] = 1 / (3 * scale * scale);
    out[1] = 0;
    out[2] = (3 + Math.PI ** 2) / (9 * scale * scale);
  },
  mean: ([location]) => location,
  cdf: (y, [location, scale]) => sigmoid((y - location) / scale),
  survival: (y, [location, scale]) => sigmoid((location - y) / scale),
  quantile: (probability, [location, scale]) => location + scale * Math.log(probability / (1 - probability)),
};

export const logistic: FamilyDefinition = {
  name: "logistic",
  summary:
    "Logistic: measurements with heavier tails than the normal. For yes or no outcomes, use binomialff.",
  create: () => distribution,
};
