// f(y) is proportional to y^-shape, for y from 1 to N.
import { type Adder, sumOfTerms, sumOverCounts } from "../../numerics/long-sums";
import { rememberLast } from "../../numerics/remember";
import type { FamilyDefinition, Mathematics } from "../distribution";
import { countsBetween, POSITIVE } from "../support";
import { ALL_ONES } from "./logff";

const UNIFORM = {
  advice: "There the higher ranks are no rarer than the lower, so Zipf's law does not hold.",
  nested: true,
};

function ranks(last: number): Mathematics {
  const powerSum = (power: number, from: number, to: number): number =>
    sumOfTerms((y) => y ** -power, from, to, to - from);
  /** The sum of the terms after the first, and the mean and variance of log Y. */
  const cumulants = rememberLast((shape) => {
    const add: Adder = (totals, y, weight) => {
      const log = Math.log(y);
      const term = weight * Math.exp(-shape * log);
      totals[0] += term;
      totals[1] += term * log;
      totals[2] += term * log * log;
      return term;
    };
    const [rest, logged, squared] = sumOverCounts(3, add, 2, last, last);
    const centre = logged / (1 + rest);
    return { rest, centre, variance: squared / (1 + rest) - centre * centre };
  });
  const share = (from: number, to: number, shape: number): number =>
    from > to ? 0 : powerSum(shape, from, to) / (1 + cumulants(shape).rest);
  return {
    parameters: [
      {
        name: "shape",
        domain: POSITIVE,
        link: "loglink",
        decay: 1 / Math.LN2,
        atLimit: { low: UNIFORM, high: ALL_ONES },
      },
    ],
    support: countsBetween(1, last),
    starts: () => [[0.3], [1], [3]],
    logDensity: ([y], [shape]) => -shape * Math.log(y) - Math.log1p(cumulants(shape).rest),
    score(out, [y], [shape]) {
      out[0] = cumulants(shape).centre - Math.log(y);
    },
    curvature(out, _, [shape]) {
      out[0] = cumulants(shape).variance;
    },
    information(out, [shape]) {
      out[0] = cumulants(shape).variance;
    },
    mean: ([shape]) => powerSum(shape - 1, 1, last) / (1 + cumulants(shape).rest),
    cdf: (y, [shape]) => (y >= last ? 1 : share(1, y, shape)),
    survival: (y, [shape]) => (y < 1 ? 1 : share(y + 1, last, shape)),
  };
}

export const zipf: FamilyDefinition = {
  name: "zipf",
  summary: "Zipf: ranks from 1 to N whose frequency falls as a power, such as those of words.",
  arguments: ["N"],
  learned: {
    argument: "N",
    from: (_, most) => Math.max(most, 2),
    warning: "to cover the largest response, and is then treated as known",
  },
  create: (settings) => ranks(settings.wholeNumber("N", 2, 1e15) ?? Infinity),
};
