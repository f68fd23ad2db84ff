// The hazard is epsilon + shape · exp(scale · y). Gompertz's has no epsilon.
import { powerSeries } from "../../numerics/special";
import { mean, moments, range } from "../../numerics/vectors";
import { completed } from "../completed";
import type { Distribution, FamilyDefinition, Values } from "../distribution";
import { integratedMean } from "../expectation";
import { atLeast, POSITIVE } from "../support";
import { rearranged } from "../wrappers/reparameterised";

const EXPONENTIAL = {
  advice: "There the hazard does not rise with age. If that holds for every row, use exponential.",
  nested: true,
};
const GOMPERTZ = {
  advice: "There it becomes gompertz. If that holds for every row, use that.",
  nested: true,
};

/** Of (exp(w) - 1) / w. */
const SERIES = range(14).map((k) => 1 / range(k + 1).reduce((product, i) => product * (i + 1), 1));

/** The integral of exp(scale · t) from 0 to y, and its first two derivatives in the scale. */
function growth(y: number, scale: number): number[] {
  const w = scale * y;
  if (w < 0.25) return powerSeries(SERIES, w).map((value, order) => value * y ** (order + 1));
  const total = Math.expm1(w) / scale;
  const slope = (y * Math.exp(w) - total) / scale;
  return [total, slope, (y * y * Math.exp(w) - 2 * slope) / scale];
}

const hazardTo = (y: number, [scale, shape, epsilon]: Values): number =>
  y > 0 ? (y < Infinity ? epsilon * y + (shape * Math.expm1(scale * y)) / scale : y) : 0;

const makehamLaw: Distribution = completed({
  parameters: [
    { name: "scale", domain: POSITIVE, link: "loglink", weak: true, atLimit: { low: EXPONENTIAL } },
    { name: "shape", domain: POSITIVE, link: "loglink", weak: true },
    { name: "epsilon", domain: POSITIVE, link: "loglink", weak: true, atLimit: { low: GOMPERTZ } },
  ],
  support: atLeast(0),
  starts({ columns: [y], weights }) {
    const { centre, deviation } = moments(y, weights);
    return [1.3, 0.3, 3].map((steepness) => {
      const scale = steepness / deviation;
      return [
        scale,
        scale /
          mean(
            y.map((value) => Math.expm1(scale * value)),
            weights,
          ),
        (0.1 * deviation) / centre ** 2,
      ];
    });
  },
  logDensity: ([y], parameters) =>
    Math.log(parameters[2] + parameters[1] * Math.exp(parameters[0] * y)) - hazardTo(y, parameters),
  score(out, [y], [scale, shape, epsilon]) {
    const [[total, slope], rise] = [growth(y, scale), Math.exp(scale * y)];
    const hazard = epsilon + shape * rise;
    out[0] = shape * ((y * rise) / hazard - slope);
    out[1] = rise / hazard - total;
    out[2] = 1 / hazard - y;
  },
  curvature(out, [y], [scale, shape, epsilon]) {
    const [[, slope, bend], rise] = [growth(y, scale), Math.exp(scale * y)];
    const hazard = epsilon + shape * rise;
    const [share, rest] = [rise / hazard, epsilon / hazard];
    out[0] = shape * (bend - y * y * share * rest);
    out[1] = slope - y * share * rest;
    out[2] = share * share;
    out[3] = (shape * y * share) / hazard;
    out[4] = share / hazard;
    out[5] = 1 / hazard ** 2;
  },
  mean: (parameters, context) => integratedMean(makehamLaw, parameters, context),
  fitsMedian: true,
  cdf: (y, parameters) => -Math.expm1(-hazardTo(y, parameters)),
  survival: (y, parameters) => Math.exp(-hazardTo(y, parameters)),
  quantile(probability, parameters) {
    const [[scale, shape, epsilon], target] = [parameters, -Math.log1p(-probability)];
    // Either part of the hazard alone gives too large a y, from which Newton's steps fall steadily.
    let y = Math.min(Math.log1p((target * scale) / shape) / scale, target / epsilon);
    for (let step = epsilon > 0 ? Infinity : 0; step > 1e-9 * y; y -= step) {
      step = (hazardTo(y, parameters) - target) / (epsilon + shape * Math.exp(scale * y));
    }
    return y;
  },
});

export const makeham: FamilyDefinition = {
  name: "makeham",
  summary: "Makeham: ages at death, where a risk that grows with age adds to a constant risk of accident.",
  create: () => ({
    ...makehamLaw,
    ifFailed:
      "Three parameters need many rows, and a hazard that rises with age. Try zero=c(1, 3), or gompertz.",
  }),
};

export const gompertz: FamilyDefinition = {
  name: "gompertz",
  summary: "Gompertz: ages at death or failure, where the risk grows by a fixed percentage each year.",
  create: () => rearranged(makehamLaw, [{ from: "scale" }, { from: "shape", weak: false }], { epsilon: 0 }),
};
