// f(y) = shape · B(y, shape + 1), and P(Y > y) = shape · B(y + 1, shape).
import betaln from "@stdlib/math-base-special-betaln";
import { sumOfTerms } from "../../../numerics/calculus/long-sums";
import { rememberLast } from "../../../numerics/remember";
import { digammaRise, trigammaFall } from "../../../numerics/special/elementary";
import { mean } from "../../../numerics/vectors";
import type { FamilyDefinition } from "../../contract/definition";
import type { Mathematics } from "../../contract/distribution";
import { ALL_ONES } from "../../contract/limits";
import { POSITIVE, POSITIVE_COUNTS } from "../../contract/support";

const logSurvival = (y: number, shape: number): number =>
  y < 1 ? 0 : Math.log(shape) + betaln(y + 1, shape);

/** 1 / shape² - Σ P(Y ≥ k) / (shape + k)², with the first term taken out so that a large shape keeps its digits. */
const information = rememberLast(
  (shape) =>
    (2 * shape + 1) / (shape * (shape + 1)) ** 2 -
    sumOfTerms((k) => Math.exp(logSurvival(k - 1, shape)) / (shape + k) ** 2, 2, Infinity, 1),
);

const mathematics: Mathematics = {
  parameters: [{ name: "shape", domain: POSITIVE, link: "loglink", boundary: { high: ALL_ONES } }],
  support: POSITIVE_COUNTS,
  starts: ({ columns: [y], weights }) => [[1 / (mean(y.map(Math.log), weights) + 0.01)]],
  logDensity: ([y], [shape]) => logSurvival(y - 1, shape) - Math.log1p(y / shape),
  score(out, [y], [shape]) {
    out[0] = 1 / (shape * (shape + 1)) - digammaRise(shape + 2, y - 1);
  },
  curvature(out, [y], [shape]) {
    out[0] = (2 * shape + 1) / (shape * (shape + 1)) ** 2 - trigammaFall(shape + 2, y - 1);
  },
  information(out, [shape]) {
    out[0] = information(shape);
  },
  mean: ([shape]) => (shape > 1 ? shape / (shape - 1) : Infinity),
  reporting: { meanNeeds: "shape above 1" },
  cdf: (y, [shape]) => 0 - Math.expm1(logSurvival(y, shape)),
  survival: (y, [shape]) => Math.exp(logSurvival(y, shape)),
};

export const yulesimon: FamilyDefinition = {
  name: "yulesimon",
  summary: "Yule-Simon: long-tailed counts from 1 up in which the large grow fastest, such as citations.",
  create: () => mathematics,
};
