// Lifetimes that have a simple hazard, or that are a rising function of one that has.
import betaln from "@stdlib/math-base-special-betaln";
import {
  expm1,
  log,
  log1mExp,
  log1p,
  log1pExp,
  power,
  reciprocal,
} from "../../../numerics/autodiff/jet-functions";
import { digammaRise, logComplement, logProbability, softplus } from "../../../numerics/special/elementary";
import { clamp, mean, moments } from "../../../numerics/vectors";
import { converted, differentiated } from "../../builders/differentiated";
import { rearranged } from "../../builders/reparameterised";
import { restatedStarts } from "../../builders/restated-starts";
import { powerOf, transformed } from "../../builders/transformed";
import { amended } from "../../contract/amended";
import type { FamilyDefinition } from "../../contract/definition";
import type { Distribution } from "../../contract/distribution";
import { integratedMean } from "../../contract/expectation";
import { withNumericalDefaults } from "../../contract/numerical-defaults";
import { positiveParameter } from "../../contract/parameter";
import type { Values } from "../../contract/row";
import { above, between, UNIT } from "../../contract/support";
import { frechet } from "../extremes/frechet";
import { EXPONENTIAL } from "./explogff";

/** The cdf and survival function from the logarithm of the survival function. */
function tails(
  logSurvival: (y: number, parameters: Values) => number,
): Pick<Distribution, "cdf" | "survival"> {
  return {
    cdf: (y, parameters) => (y > 0 ? -Math.expm1(logSurvival(y, parameters)) : 0),
    survival: (y, parameters) => (y > 0 ? Math.exp(logSurvival(y, parameters)) : 1),
  };
}

/** F(y) = (1 - exp(-rate · y))^shape */
const exponentiated = differentiated({
  parameters: [positiveParameter("rate"), positiveParameter("shape")],
  support: above(0),
  starts: ({ columns: [y], weights }) =>
    [0.3, 1, 10].map((shape) => [digammaRise(1, shape) / mean(y, weights), shape]),
  logDensity: ([y], [rate, shape]) =>
    log(rate.times(shape))
      .minus(rate.times(y))
      .plus(shape.minus(1).times(log1mExp(rate.times(-y)))),
  mean: ([rate, shape]) => digammaRise(1, shape) / rate,
  ...tails((y, [rate, shape]) => logComplement(shape * logComplement(-rate * y))),
  quantile: (probability, [rate, shape]) => -logComplement(Math.log(probability) / shape) / rate,
});

export const expexpff: FamilyDefinition = {
  name: "expexpff",
  summary: "Exponentiated exponential: lifetimes, much as with the gamma or Weibull.",
  create: () => exponentiated,
};

const ofSquares: Distribution = transformed(
  converted(
    exponentiated,
    {
      parameters: [positiveParameter("scale"), positiveParameter("shape", true)],
      starts: restatedStarts(exponentiated, ([rate, shape]) => [rate ** -0.5, shape]),
    },
    ([scale, shape]) => [power(scale, -2), shape],
  ),
  powerOf(2),
  (parameters, context) => integratedMean(ofSquares, parameters, context),
);

export const genrayleigh: FamilyDefinition = {
  name: "genrayleigh",
  summary: "Generalised Rayleigh, or Burr X: strengths and lifetimes with a short upper tail.",
  create: () => amended(ofSquares, { reporting: { fitsMedian: true } }),
};

const PAST_ONE = { advice: "The shape is larger than the default link allows. Add lshape=loglink." };

export const topple: FamilyDefinition = {
  name: "topple",
  summary: "Topp-Leone: shares between 0 and 1 that are densest near 0.",
  // F(y) = (1 - (1 - y)²)^shape
  create: () =>
    transformed(
      rearranged(exponentiated, [{ from: "shape", link: "logitlink", boundary: { high: PAST_ONE } }], {
        rate: 2,
      }),
      {
        support: between(0, 1),
        apply: (y) => -Math.log1p(-clamp(y, 0, 1)),
        invert: (value) => -Math.expm1(-value),
        logSlope: (y) => -Math.log1p(-y),
      },
      ([shape]) => 1 - shape * Math.exp(betaln(shape, 1.5)),
    ),
};

export const expgeometric: FamilyDefinition = {
  name: "expgeometric",
  summary: "Exponential-geometric: lifetimes whose rate of failure falls with age to a floor.",
  // S(y) = (1 - shape) / (exp(y / scale) - shape)
  create: () =>
    differentiated({
      parameters: [
        positiveParameter("scale", true),
        {
          name: "shape",
          domain: UNIT,
          link: "logitlink",
          uncertainty: "weak",
          boundary: { low: EXPONENTIAL },
        },
      ],
      support: above(0),
      starts: ({ columns: [y], weights }) => [
        [1.4 * mean(y, weights), 0.5],
        [4 * mean(y, weights), 0.9],
      ],
      logDensity([y], [scale, shape], { complements: [, rest] }) {
        const x = reciprocal(scale).times(-y);
        return log(rest.over(scale))
          .plus(x)
          .minus(log(rest.minus(shape.times(expm1(x)))).times(2));
      },
      mean: ([scale, shape], { complements: [, rest] }) =>
        (-scale * rest * logProbability(rest, shape)) / shape,
      ...tails((y, [scale, shape]) => -Math.log1p(Math.expm1(y / scale) / (1 - shape))),
      quantile: (p, [scale, shape]) => scale * Math.log1p(((1 - shape) * p) / (1 - p)),
    }),
};

export const perks: FamilyDefinition = {
  name: "perks",
  summary: "Perks: ages at death, with a rate that climbs a logistic curve to 1 for each unit of time.",
  // The hazard is the logistic function of log(shape) + scale · y.
  create: () =>
    differentiated({
      parameters: [positiveParameter("scale"), positiveParameter("shape")],
      support: above(0),
      starts({ columns: [y], weights }) {
        const { centre, deviation } = moments(y, weights);
        return [
          [1 / deviation, Math.exp(-centre / deviation) / deviation],
          [1 / centre, 1 / centre],
        ];
      },
      logDensity([y], [scale, shape]) {
        const logit = log(shape).plus(scale.times(y));
        return log1p(shape).minus(log1pExp(logit)).over(scale).minus(log1pExp(logit.negated()));
      },
      ...tails((y, [scale, shape]) => (Math.log1p(shape) - softplus(Math.log(shape) + scale * y)) / scale),
      quantile: (p, [scale, shape]) =>
        Math.log1p((1 + 1 / shape) * Math.expm1(-scale * Math.log1p(-p))) / scale,
    }),
};

export const gumbelII: FamilyDefinition = {
  name: "gumbelII",
  summary: "Gumbel's second type: the Fréchet distribution from 0, with any shape.",
  create: (settings) =>
    rearranged(withNumericalDefaults(frechet.create(settings)), [
      { from: "scale" },
      { from: "shape", ...positiveParameter("shape", true), boundary: { low: undefined } },
    ]),
};
