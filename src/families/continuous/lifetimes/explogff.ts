// f(y) = w / (c · L · (1 - w)), where w = (1 - s) · exp(-y / c) and L = -log s.
import { dilogarithm, logComplement, logProbability } from "../../../numerics/special/elementary";
import { mean } from "../../../numerics/vectors";
import type { FamilyDefinition } from "../../contract/definition";
import type { Mathematics } from "../../contract/distribution";
import type { Context, Values } from "../../contract/row";
import { above, POSITIVE, UNIT } from "../../contract/support";

export const EXPONENTIAL = {
  advice: "There it becomes an exponential distribution. Its predictions hold.",
  nested: true,
};

const depth = (s: number, rest: number): number => -logProbability(s, rest);
const unitMean = (s: number, rest: number): number => dilogarithm(rest, s) / depth(s, rest);
const logW = (y: number, [c, s]: Values, { complements }: Context): number =>
  logProbability(complements[1], s) - Math.max(y, 0) / c;

const mathematics: Mathematics = {
  parameters: [
    { name: "scale", domain: POSITIVE, link: "loglink", interceptOnly: true },
    { name: "shape", domain: UNIT, link: "logitlink", uncertainty: "weak", boundary: { high: EXPONENTIAL } },
  ],
  support: above(0),
  starts: ({ columns: [y], weights }) =>
    [0.3, 0.003, 0.9].map((s) => [mean(y, weights) / unitMean(s, 1 - s), s]),
  logDensity([y], parameters, context) {
    const log = logW(y, parameters, context);
    return log - logComplement(log) - Math.log(parameters[0] * depth(parameters[1], context.complements[1]));
  },
  score(out, [y], parameters, context) {
    const [[c, s], rest] = [parameters, context.complements[1]];
    const gap = -Math.expm1(logW(y, parameters, context));
    out[0] = (y / c / gap - 1) / c;
    out[1] = 1 / (s * depth(s, rest)) - 1 / (rest * gap);
  },
  curvature(out, [y], parameters, context) {
    const [[c, s], rest] = [parameters, context.complements[1]];
    const log = logW(y, parameters, context);
    const [x, w, gap, L] = [y / c, Math.exp(log), -Math.expm1(log), depth(s, rest)];
    out[0] = ((2 * x) / gap - w * (x / gap) ** 2 - 1) / (c * c);
    out[1] = (x * w) / (c * rest * gap * gap);
    out[2] = (L - 1) / (s * L) ** 2 + (gap - w) / (rest * gap) ** 2;
  },
  mean: ([c, s], { complements }) => c * unitMean(s, complements[1]),
  reporting: { fitsMedian: true },
  cdf: (y, [c, s], { complements: [, rest] }) =>
    Math.log1p((-Math.expm1(-Math.max(y, 0) / c) * rest) / s) / depth(s, rest),
  survival: (y, parameters, context) =>
    -logComplement(logW(y, parameters, context)) / depth(parameters[1], context.complements[1]),
  quantile(probability, [c, s], { complements: [, rest] }) {
    const L = depth(s, rest);
    const share = (Math.expm1(probability * L) * s) / rest;
    return -c * (share < 0.5 ? Math.log1p(-share) : Math.log(-Math.expm1((probability - 1) * L) / rest));
  },
};

export const explogff: FamilyDefinition = {
  name: "explogff",
  summary: "Exponential-logarithmic: lifetimes whose rate of failure falls with age.",
  create: () => mathematics,
};
