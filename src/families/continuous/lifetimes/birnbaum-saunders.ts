// F(y) = Φ(z), where z = 2 · sinh(u / 2) / shape and u = log(y / scale).
import { log, logCosh, logDnorm, sinh } from "../../../numerics/autodiff/jet-functions";
import { erfcx } from "../../../numerics/special/erfcx";
import { standardNormalCdf, standardNormalQuantile } from "../../../numerics/special/probability";
import { mean } from "../../../numerics/vectors";
import { differentiated } from "../../builders/differentiated";
import type { FamilyDefinition } from "../../contract/definition";
import { EXACT_FIT } from "../../contract/limits";
import { above, POSITIVE } from "../../contract/support";

const standardised = (y: number, scale: number, shape: number): number =>
  (2 * Math.sinh(Math.log(Math.max(y, 0) / scale) / 2)) / shape;

const distribution = differentiated({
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
        y.map((value) => standardised(value, scale, 1) ** 2),
        weights,
      ),
    );
    return [
      [y, shape],
      [scale, shape],
    ];
  },
  logDensity([y], [scale, shape]) {
    const halfU = log(scale.over(y)).over(-2);
    return logDnorm(sinh(halfU).times(2).over(shape))
      .plus(logCosh(halfU))
      .minus(log(shape.times(y)));
  },
  information(out, [scale, shape]) {
    // E sech²(u / 2) = E 1 / (1 + shape² · z² / 4)
    const secant = (Math.sqrt(2 * Math.PI) * erfcx(Math.SQRT2 / shape)) / shape;
    out[0] = (1 / shape ** 2 + 1 / 2 - secant / 4) / scale / scale;
    out[1] = 0;
    out[2] = 2 / shape ** 2;
  },
  mean: ([scale, shape]) => scale * (1 + (shape * shape) / 2),
  cdf: (y, [scale, shape]) => standardNormalCdf(standardised(y, scale, shape)),
  survival: (y, [scale, shape]) => standardNormalCdf(-standardised(y, scale, shape)),
  quantile: (probability, [scale, shape]) =>
    scale * Math.exp(2 * Math.asinh((shape * standardNormalQuantile(probability)) / 2)),
});

export const bisa: FamilyDefinition = {
  name: "bisa",
  summary: "Birnbaum-Saunders: lifetimes of parts that fail from fatigue.",
  create: () => distribution,
};
