// f(y) = c^y / (y · L), where L = -log(1 - c).
import { integrateOverLog } from "../../../numerics/calculus/quadrature";
import { logProbability, logRatioExcess } from "../../../numerics/special/elementary";
import { mean } from "../../../numerics/vectors";
import type { FamilyDefinition } from "../../contract/definition";
import type { Mathematics } from "../../contract/distribution";
import { ALL_ONES } from "../../contract/limits";
import type { Context, Values } from "../../contract/row";
import { POSITIVE_COUNTS, UNIT } from "../../contract/support";

/** Up to here the probabilities are added one by one. */
const SUMMED = 500;

const depth = (c: number, rest: number): number => -logProbability(rest, c);

/** Σ c^k / k over k > y, which is the integral of exp(-(y + 1)·t) / (1 - exp(-t)) from t = -log c. */
function survival(y: number, [c]: Values, { complements: [rest] }: Context): number {
  if (y < 1) return 1;
  const [rate, first] = [-logProbability(c, rest), y + 1];
  const integrand = (x: number): number => Math.exp(-x) / -Math.expm1(-rate - x / first);
  const integral = integrateOverLog(integrand, 1e-16 * Math.min(1, first * rate), 40);
  return (Math.exp(-first * rate) * integral) / (first * depth(c, rest));
}

export const logarithmic: Mathematics = {
  parameters: [
    {
      name: "shape",
      vgam: { formerly: ["c"] },
      domain: UNIT,
      link: "logitlink",
      boundary: { low: ALL_ONES },
    },
  ],
  support: POSITIVE_COUNTS,
  starts({ columns: [y], weights }) {
    const centre = mean(y, weights) + 0.01;
    const odds = 2 * (centre - 1) + (centre - 1) * Math.log(centre);
    return [[odds / (1 + odds)]];
  },
  logDensity: ([y], [c], { complements: [rest] }) =>
    y * logProbability(c, rest) - Math.log(y * depth(c, rest)),
  score(out, [y], [c], { complements: [rest] }) {
    out[0] = y / c - 1 / (rest * depth(c, rest));
  },
  curvature(out, [y], [c], { complements: [rest] }) {
    const L = depth(c, rest);
    out[0] = y / (c * c) + (L - 1) / (rest * L) ** 2;
  },
  information(out, [c], { complements: [rest] }) {
    // The information is the variance over c², with L - c found without cancellation.
    out[0] = -logRatioExcess(rest, 1, -c) / (c * (rest * depth(c, rest)) ** 2);
  },
  mean: ([c], { complements: [rest] }) => c / (rest * depth(c, rest)),
  cdf(y, parameters, context) {
    if (y > SUMMED) return 1 - survival(y, parameters, context);
    const [c] = parameters;
    let total = 0;
    for (let k = 1, power = c; k <= y; k++, power *= c) total += power / k;
    return total / depth(c, context.complements[0]);
  },
  survival,
};

export const logff: FamilyDefinition = {
  name: "logff",
  summary: "Logarithmic series: counts from 1 up, such as individuals of each species.",
  create: () => logarithmic,
};
