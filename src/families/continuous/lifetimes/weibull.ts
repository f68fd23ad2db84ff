// F(y) = 1 - exp(-t), where t = (y / scale)^shape = exp(z).
import gammaln from "@stdlib/math-base-special-gammaln";
import { exp, lgamma, reciprocal } from "../../../numerics/autodiff/jet-functions";
import { EULER } from "../../../numerics/special/elementary";
import { moments } from "../../../numerics/vectors";
import { converted } from "../../builders/differentiated";
import { inOrder } from "../../builders/scale-and-shape";
import type { FamilyDefinition } from "../../contract/definition";
import type { Distribution } from "../../contract/distribution";
import { EXACT_FIT } from "../../contract/limits";
import { mapStart } from "../../contract/row";
import { above, POSITIVE } from "../../contract/support";

const hazardTo = (y: number, scale: number, shape: number): number => (Math.max(y, 0) / scale) ** shape;

const weibull: Distribution = {
  parameters: [
    { name: "scale", domain: POSITIVE, link: "loglink" },
    { name: "shape", domain: POSITIVE, link: "loglink", interceptOnly: true, boundary: { high: EXACT_FIT } },
  ],
  support: above(0),
  starts({ columns: [y], weights }) {
    const { centre, deviation } = moments(y.map(Math.log), weights);
    const shape = Math.PI / Math.sqrt(6) / deviation;
    const factor = Math.exp(EULER / shape);
    return [
      [y.map((value) => value * factor), shape],
      [Math.exp(centre) * factor, shape / 2],
    ];
  },
  logDensity([y], [scale, shape]) {
    const z = shape * Math.log(y / scale);
    return Math.log(shape / y) + z - Math.exp(z);
  },
  score(out, [y], [scale, shape]) {
    const z = shape * Math.log(y / scale);
    const excess = Math.expm1(z);
    out[0] = (shape * excess) / scale;
    out[1] = (1 - z * excess) / shape;
  },
  curvature(out, [y], [scale, shape]) {
    const z = shape * Math.log(y / scale);
    const t = Math.exp(z);
    out[0] = (shape * ((shape + 1) * t - 1)) / (scale * scale);
    out[1] = (1 - t - z * t) / scale;
    out[2] = (1 + z * z * t) / (shape * shape);
  },
  information(out, [scale, shape]) {
    out[0] = (shape / scale) ** 2;
    out[1] = (EULER - 1) / scale;
    out[2] = (Math.PI ** 2 / 6 + (1 - EULER) ** 2) / (shape * shape);
  },
  mean: ([scale, shape]) => scale * Math.exp(gammaln(1 + 1 / shape)),
  cdf: (y, [scale, shape]) => -Math.expm1(-hazardTo(y, scale, shape)),
  survival: (y, [scale, shape]) => Math.exp(-hazardTo(y, scale, shape)),
  quantile: (probability, [scale, shape]) => scale * (-Math.log1p(-probability)) ** (1 / shape),
};

export const weibullR: FamilyDefinition = {
  name: "weibullR",
  vgam: { alias: "weibull" },
  summary: "Weibull: lifetimes and strengths.",
  arguments: ["lss"],
  create: (settings) => inOrder(weibull, settings),
};

/** The mean is scale · Γ(1 + 1 / shape). */
const byMean = converted(
  weibull,
  {
    parameters: [{ name: "mean", domain: POSITIVE, link: "loglink" }, weibull.parameters[1]],
    starts: (sample) =>
      weibull.starts(sample).map(([scale, shape]) => {
        const ratio = Math.exp(gammaln(1 + 1 / Number(shape)));
        return [mapStart(scale, (value) => value * ratio), shape];
      }),
  },
  ([mean, shape]) => [mean.times(exp(lgamma(reciprocal(shape).plus(1)).negated())), shape],
);

export const weibullMean: FamilyDefinition = {
  name: "weibull.mean",
  summary: "Weibull, by its mean: lifetimes and strengths, where the average is what matters.",
  create: () => ({ ...byMean, mean: ([mean]) => mean }),
};
