// F(y) = 1 - exp(-t), where t = (y / scale)^shape = exp(z).
import digamma from "@stdlib/math-base-special-digamma";
import gammaln from "@stdlib/math-base-special-gammaln";
import trigamma from "@stdlib/math-base-special-trigamma";
import { rememberLast } from "../../../numerics/remember";
import { EULER } from "../../../numerics/special/elementary";
import { moments } from "../../../numerics/vectors";
import { reparameterised } from "../../builders/reparameterised";
import { inOrder } from "../../builders/scale-and-shape";
import type { FamilyDefinition } from "../../contract/definition";
import type { Distribution } from "../../contract/distribution";
import { above, POSITIVE } from "../../contract/support";
import { EXACT_FIT } from "../real/uninormal";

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

/** scale / mean = 1 / Γ(1 + 1 / shape), and its first two derivatives. */
const scalePerMean = rememberLast((shape) => {
  const ratio = Math.exp(-gammaln(1 + 1 / shape));
  const growth = digamma(1 + 1 / shape) / shape ** 2;
  return [
    ratio,
    ratio * growth,
    ratio * (growth * (growth - 2 / shape) - trigamma(1 + 1 / shape) / shape ** 4),
  ];
});

const byMean = reparameterised(weibull, {
  parameters: [{ name: "mean", domain: POSITIVE, link: "loglink" }, weibull.parameters[1]],
  starts: (sample) =>
    weibull.starts(sample).map(([scale, shape]) => {
      const [ratio] = scalePerMean(Number(shape));
      return [typeof scale === "number" ? scale / ratio : scale.map((value) => value / ratio), shape];
    }),
  convert({ values }, [mean, shape]) {
    values[0] = mean * scalePerMean(shape)[0];
    values[1] = shape;
  },
  slopes(out, [mean, shape]) {
    out[0][0] = scalePerMean(shape)[0];
    out[0][1] = mean * scalePerMean(shape)[1];
    out[1][1] = 1;
  },
  bend(out, [score], [mean, shape]) {
    out[1] -= score * scalePerMean(shape)[1];
    out[2] -= score * mean * scalePerMean(shape)[2];
  },
});

export const weibullMean: FamilyDefinition = {
  name: "weibull.mean",
  summary: "Weibull, by its mean: lifetimes and strengths, where the average is what matters.",
  create: () => ({ ...byMean, mean: ([mean]) => mean }),
};
