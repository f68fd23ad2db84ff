// f(y) = √(lambda / (2π·y³)) · exp(-a² / 2), where a = √(lambda / y) · (y / mu - 1).
import { LOG_ROOT_TWO_PI } from "../../../numerics/special/elementary";
import { erfcx } from "../../../numerics/special/erfcx";
import { standardNormalCdf } from "../../../numerics/special/probability";
import { mean } from "../../../numerics/vectors";
import type { FamilyDefinition } from "../../contract/definition";
import type { Mathematics } from "../../contract/distribution";
import { EXACT_FIT } from "../../contract/limits";
import type { Values } from "../../contract/row";
import { above, POSITIVE } from "../../contract/support";

const NO_MEAN = { advice: "There the tail is so long that it has no mean. Use fewer terms, or lognormal." };

/** F = Φ(a) + exp(2·lambda / mu) · Φ(-b), with b as a but for y / mu + 1. The second term is scaled against overflow. */
function tail(y: number, [mu, lambda]: Values, sign: 1 | -1): number {
  if (y <= 0 || y === Infinity) return Number(y > 0 === sign > 0);
  const [a, b] = [y / mu - 1, y / mu + 1].map((factor) => factor * Math.sqrt(lambda / y));
  return Math.max(
    standardNormalCdf(sign * a) + (sign * Math.exp((-a * a) / 2) * erfcx(b * Math.SQRT1_2)) / 2,
    0,
  );
}

const mathematics: Mathematics = {
  parameters: [
    { name: "mu", domain: POSITIVE, link: "loglink", boundary: { high: NO_MEAN } },
    { name: "lambda", domain: POSITIVE, link: "loglink", boundary: { high: EXACT_FIT } },
  ],
  support: above(0),
  starts({ columns: [y], weights }) {
    const mu = mean(y, weights);
    const lambda =
      1 /
      mean(
        y.map((value) => (value / mu - 1) ** 2 / value),
        weights,
      );
    return [
      [y, lambda],
      [mu, lambda],
    ];
  },
  logDensity: ([y], [mu, lambda]) =>
    Math.log(lambda) / 2 - 1.5 * Math.log(y) - LOG_ROOT_TWO_PI - (lambda * (y / mu - 1) ** 2) / (2 * y),
  score(out, [y], [mu, lambda]) {
    out[0] = (lambda * (y / mu - 1)) / (mu * mu);
    out[1] = (1 / lambda - (y / mu - 1) ** 2 / y) / 2;
  },
  curvature(out, [y], [mu, lambda]) {
    out[0] = (lambda * ((3 * y) / mu - 2)) / mu ** 3;
    out[1] = (1 - y / mu) / (mu * mu);
    out[2] = 1 / (2 * lambda * lambda);
  },
  information(out, [mu, lambda]) {
    out[0] = lambda / mu ** 3;
    out[1] = 0;
    out[2] = 1 / (2 * lambda * lambda);
  },
  mean: ([mu]) => mu,
  cdf: (y, parameters) => tail(y, parameters, 1),
  survival: (y, parameters) => tail(y, parameters, -1),
};

export const invGaussianff: FamilyDefinition = {
  name: "inv.gaussianff",
  summary: "Inverse Gaussian: times to reach a threshold, and other positive amounts with a strong skew.",
  create: () => mathematics,
};
