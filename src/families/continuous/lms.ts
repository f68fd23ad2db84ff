// Cole and Green's (1992) LMS method for growth curves. A Box-Cox power, lambda, removes the skew of y / mu, and sigma
// is about the coefficient of variation.
import { log, logDnorm } from "../../numerics/autodiff/jet-functions";
import { logRisingExcess } from "../../numerics/special/elementary";
import {
  standardNormalCdf,
  standardNormalDensity,
  standardNormalQuantile,
} from "../../numerics/special/probability";
import { moments, range, sum, triangular } from "../../numerics/vectors";
import { converted, differentiated } from "../builders/differentiated";
import { logAbove, transformed } from "../builders/transformed";
import { QUARTILES } from "../call/fitted-type";
import { amended } from "../contract/amended";
import type { FamilyDefinition } from "../contract/definition";
import type { Distribution, Traits } from "../contract/distribution";
import { EXACT_FIT } from "../contract/limits";
import { remembered } from "../contract/numerical-defaults";
import type { Parameter } from "../contract/parameter";
import type { Sample, Start, Values } from "../contract/row";
import { above, POSITIVE, REAL } from "../contract/support";
import { expanded, reduced } from "./extremes/extreme-value";
import { expm1Excess, prentice } from "./real/log-gamma";

const PARAMETERS: Parameter[] = [
  { name: "lambda", domain: REAL, link: "identitylink", interceptOnly: true, uncertainty: "weak" },
  { name: "mu", domain: POSITIVE, link: "identitylink" },
  { name: "sigma", domain: POSITIVE, link: "loglink", interceptOnly: true, boundary: { low: EXACT_FIT } },
];

const CENTILES: Traits = {
  reporting: { fitsMedian: true, meanNeeds: "a larger lambda or a smaller sigma" },
  vgam: { percentiles: QUARTILES },
};

function starts({ columns: [y], weights }: Sample): Start[] {
  const { centre, deviation } = moments(y.map(Math.log), weights);
  return [[0, y, deviation], ...[0, 1].map((lambda) => [lambda, Math.exp(centre), deviation])];
}

/** The z-score ((y / mu)^lambda - 1) / (lambda · sigma), and the response that has a given one. */
const scoreOf = (y: number, [lambda, mu, sigma]: Values): number =>
  y <= 0 ? -Infinity : y === Infinity ? y : expanded(Math.log(y / mu), lambda) / sigma;
const centileAt = (z: number, [lambda, mu, sigma]: Values): number =>
  mu * Math.exp(reduced(sigma * z, lambda));

/** The trapezoid rule for a standard normal z, whose error here is below 1e-12. */
const NODES = range(31).map((k) => k / 2 - 7.5);
const massAt = (z: number): number => standardNormalDensity(z) / 2;

/** As in the published method, the z-scores beyond -1 / (lambda · sigma) are left out, with no rescaling of the rest. */
const boxCoxNormal: Distribution = differentiated({
  ...CENTILES,
  parameters: PARAMETERS,
  support: above(0),
  starts,
  logDensity([y], [lambda, mu, sigma]) {
    const t = log(mu.over(y)).negated();
    const power = lambda.times(t);
    const z = power.times(expm1Excess(power)).plus(1).times(t).over(sigma);
    return logDnorm(z)
      .plus(power)
      .minus(log(sigma.times(y)));
  },
  information: remembered((out, parameters, context) => {
    const score = new Float64Array(3);
    out.fill(0, 0, 6);
    // The score is unbounded where the transform ends, so the nodes next to that are left out too.
    for (const z of NODES.filter((node) => parameters[0] * parameters[2] * node > -0.9)) {
      boxCoxNormal.score(score, [centileAt(z, parameters)], parameters, context);
      score.forEach((a, j) =>
        range(j + 1).forEach((k) => (out[triangular(j, k)] += massAt(z) * a * score[k])),
      );
    }
  }),
  mean: (parameters) => sum(NODES.map((z) => massAt(z) * centileAt(z, parameters))),
  cdf: (y, parameters) => standardNormalCdf(scoreOf(y, parameters)),
  survival: (y, parameters) => standardNormalCdf(-scoreOf(y, parameters)),
  quantile: (probability, parameters) => centileAt(standardNormalQuantile(probability), parameters),
});

export const lmsBcn: FamilyDefinition = {
  name: "lms.bcn",
  summary:
    "LMS growth curves: centiles of a positive measurement, such as weight by age, that a power makes normal.",
  create: () => boxCoxNormal,
};

/** (y / mu)^lambda is a gamma variable with a mean of 1 and a standard deviation of |lambda| · sigma. */
const boxCoxGamma = transformed(
  converted(prentice, { parameters: PARAMETERS, starts }, ([lambda, mu, sigma]) => [
    log(mu),
    sigma,
    lambda.times(sigma),
  ]),
  logAbove(0),
  ([lambda, mu, sigma]) =>
    lambda * sigma * sigma <= -1
      ? Infinity
      : mu * Math.exp(lambda === 0 ? sigma ** 2 / 2 : logRisingExcess((lambda * sigma) ** -2, 1 / lambda)),
);

export const lmsBcg: FamilyDefinition = {
  name: "lms.bcg",
  summary: "LMS growth curves: centiles of a positive measurement that a power makes a gamma variable.",
  create: () => amended(boxCoxGamma, CENTILES, { starts }),
};
