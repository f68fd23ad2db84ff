// f(y) is proportional to y^-shape, for y from 1 to N.
import { type Adder, sumOfTerms, sumOverCounts } from "../../../numerics/calculus/long-sums";
import { rememberLast } from "../../../numerics/remember";
import type { FamilyDefinition } from "../../contract/definition";
import type { Mathematics } from "../../contract/distribution";
import { ALL_ONES } from "../../contract/limits";
import { countsBetween, POSITIVE } from "../../contract/support";
import { cumulantsOf, powerLaw } from "./power-law";

const UNIFORM = {
  advice: "There the higher ranks are no rarer than the lower, so Zipf's law does not hold.",
  nested: true,
};

function ranks(last: number): Mathematics {
  const powerSum = (power: number, from: number, to: number): number =>
    sumOfTerms((y) => y ** -power, from, to, to - from);
  const cumulants = rememberLast((shape) => {
    const add: Adder = (totals, y, weight) => {
      const log = Math.log(y);
      const term = weight * Math.exp(-shape * log);
      totals[0] += term;
      totals[1] += term * log;
      totals[2] += term * log * log;
      return term;
    };
    return cumulantsOf(sumOverCounts(3, add, 2, last, last));
  });
  const share = (from: number, to: number, shape: number): number =>
    from > to ? 0 : powerSum(shape, from, to) / Math.exp(cumulants(shape).logTotal);
  return {
    parameters: [
      {
        name: "shape",
        domain: POSITIVE,
        link: "loglink",
        boundary: { decay: 1 / Math.LN2, low: UNIFORM, high: ALL_ONES },
      },
    ],
    support: countsBetween(1, last),
    starts: () => [[0.3], [1], [3]],
    ...powerLaw(0, cumulants),
    mean: ([shape]) => powerSum(shape - 1, 1, last) / Math.exp(cumulants(shape).logTotal),
    cdf: (y, [shape]) => (y >= last ? 1 : share(1, y, shape)),
    survival: (y, [shape]) => (y < 1 ? 1 : share(y + 1, last, shape)),
  };
}

export const zipf: FamilyDefinition = {
  name: "zipf",
  summary: "Zipf: ranks from 1 to N whose frequency falls as a power, such as those of words.",
  arguments: ["N"],
  vgam: { positional: ["N"] },
  learned: {
    argument: "N",
    from: (_, most) => Math.max(most, 2),
    warning: "to cover the largest response, and is then treated as known",
  },
  create: (settings) => ranks(settings.wholeNumber("N", 2, 1e15) ?? Infinity),
};
