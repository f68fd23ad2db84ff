// The hazard is epsilon + shape · exp(scale · y). Gompertz's has no epsilon.
import { mean, moments } from "../../../numerics/vectors";
import { rearranged } from "../../builders/reparameterised";
import { amended } from "../../contract/amended";
import type { FamilyDefinition } from "../../contract/definition";
import type { Distribution } from "../../contract/distribution";
import { atLeast, POSITIVE } from "../../contract/support";
import { growth, hazardTo, overLifetimes, timeTo } from "./ageing-hazard";

const EXPONENTIAL = {
  advice: "There the hazard does not rise with age. If that holds for every row, use exponential.",
  nested: true,
};
const GOMPERTZ = {
  advice: "There it becomes gompertz. If that holds for every row, use that.",
  nested: true,
};

const makehamLaw: Distribution = {
  parameters: [
    { name: "scale", domain: POSITIVE, link: "loglink", uncertainty: "weak", boundary: { low: EXPONENTIAL } },
    { name: "shape", domain: POSITIVE, link: "loglink", uncertainty: "weak" },
    { name: "epsilon", domain: POSITIVE, link: "loglink", uncertainty: "weak", boundary: { low: GOMPERTZ } },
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
    const [[, slope, secondDerivative], rise] = [growth(y, scale), Math.exp(scale * y)];
    const hazard = epsilon + shape * rise;
    const [share, rest] = [rise / hazard, epsilon / hazard];
    out[0] = shape * (secondDerivative - y * y * share * rest);
    out[1] = slope - y * share * rest;
    out[2] = share * share;
    out[3] = (shape * y * share) / hazard;
    out[4] = share / hazard;
    out[5] = 1 / hazard ** 2;
  },
  // The information is the expected product of the slopes of the log-hazard.
  information(out, parameters) {
    const [scale, shape, epsilon] = parameters;
    out.fill(0, 0, 6);
    overLifetimes(parameters, (y, weight) => {
      const rise = Math.exp(scale * y);
      const [slope, share] = [shape * y * rise, weight / (epsilon + shape * rise)];
      out[0] += share * slope * slope;
      out[1] += share * slope * rise;
      out[2] += share * rise * rise;
      out[3] += share * slope;
      out[4] += share * rise;
      out[5] += share;
    });
  },
  mean(parameters) {
    let total = 0;
    overLifetimes(parameters, (_, weight) => (total += weight));
    return total;
  },
  reporting: { fitsMedian: true },
  cdf: (y, parameters) => -Math.expm1(-hazardTo(y, parameters)),
  survival: (y, parameters) => Math.exp(-hazardTo(y, parameters)),
  quantile: (probability, parameters) => timeTo(-Math.log1p(-probability), parameters),
};

export const makeham: FamilyDefinition = {
  name: "makeham",
  summary: "Makeham: ages at death, where a risk that grows with age adds to a constant risk of accident.",
  create: () =>
    amended(makehamLaw, {
      boundary: {
        ifFailed:
          "Three parameters need many rows, and a hazard that rises with age. Try zero=c(1, 3), or gompertz.",
      },
    }),
};

export const gompertz: FamilyDefinition = {
  name: "gompertz",
  summary: "Gompertz: ages at death or failure, where the risk grows by a fixed percentage each year.",
  create: () =>
    rearranged(makehamLaw, [{ from: "scale" }, { from: "shape", uncertainty: undefined }], { epsilon: 0 }),
};
