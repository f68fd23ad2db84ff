// F(y) = Φ(z), where z = 2 · sinh(u / 2) / shape and u = log(y / scale).
import erfcx from "@stdlib/math-base-special-erfcx";
import { LOG_ROOT_TWO_PI } from "../../../numerics/special/elementary";
import { standardNormalCdf, standardNormalQuantile } from "../../../numerics/special/probability";
import { mean } from "../../../numerics/vectors";
import type { FamilyDefinition } from "../../contract/definition";
import type { Distribution } from "../../contract/distribution";
import { above, POSITIVE } from "../../contract/support";
import { EXACT_FIT } from "../real/uninormal";

const scoreOf = (y: number, scale: number, shape: number): number =>
  (2 * Math.sinh(Math.log(Math.max(y, 0) / scale) / 2)) / shape;

const distribution: Distribution = {
  parameters: [
    { name: "scale", domain: POSITIVE, link: "loglink" },
    { name: "shape", domain: POSITIVE, link: "loglink", interceptOnly: true, boundary: { low: EXACT_FIT } },
  ],
  support: above(0),
  starts({ columns: [y], weights }) {
    const scale = Math.sqrt(
      mean(y, weights) /
        mean(
          y.map((value) => 1 / value),
          weights,
        ),
    );
    const shape = Math.sqrt(
      mean(
        y.map((value) => scoreOf(value, scale, 1) ** 2),
        weights,
      ),
    );
    return [
      [y, shape],
      [scale, shape],
    ];
  },
  logDensity: ([y], [scale, shape]) =>
    Math.log(Math.cosh(Math.log(y / scale) / 2) / (shape * y)) -
    LOG_ROOT_TWO_PI -
    scoreOf(y, scale, shape) ** 2 / 2,
  score(out, [y], [scale, shape]) {
    const u = Math.log(y / scale);
    out[0] = (Math.sinh(u) / shape ** 2 - Math.tanh(u / 2) / 2) / scale;
    out[1] = (scoreOf(y, scale, shape) ** 2 - 1) / shape;
  },
  curvature(out, [y], [scale, shape]) {
    const u = Math.log(y / scale);
    const tangent = Math.tanh(u / 2);
    out[0] = (y / scale / shape ** 2 - tangent / 2 - (1 - tangent * tangent) / 4) / scale / scale;
    out[1] = (2 * Math.sinh(u)) / (shape ** 3 * scale);
    out[2] = (3 * scoreOf(y, scale, shape) ** 2 - 1) / shape ** 2;
  },
  information(out, [scale, shape]) {
    // E sech²(u / 2) = E 1 / (1 + shape² · z² / 4)
    const secant = (Math.sqrt(2 * Math.PI) * erfcx(Math.SQRT2 / shape)) / shape;
    out[0] = (1 / shape ** 2 + 1 / 2 - secant / 4) / scale / scale;
    out[1] = 0;
    out[2] = 2 / shape ** 2;
  },
  mean: ([scale, shape]) => scale * (1 + (shape * shape) / 2),
  cdf: (y, [scale, shape]) => standardNormalCdf(scoreOf(y, scale, shape)),
  survival: (y, [scale, shape]) => standardNormalCdf(-scoreOf(y, scale, shape)),
  quantile: (probability, [scale, shape]) =>
    scale * Math.exp(2 * Math.asinh((shape * standardNormalQuantile(probability)) / 2)),
};

export const bisa: FamilyDefinition = {
  name: "bisa",
  summary: "Birnbaum-Saunders: lifetimes of parts that fail from fatigue.",
  create: () => distribution,
};
