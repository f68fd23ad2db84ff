// The probabilities of a response's special values. Several are stated as ratios to the probability of all other
// values, as in a multinomial logit, so that they never add up to more than 1.
import { independentVariables, type Jet } from "../../numerics/autodiff/jet";
import { log, logSumExp } from "../../numerics/autodiff/jet-functions";
import { sum } from "../../numerics/vectors";
import type { Parameter } from "../contract/parameter";
import type { Context, Quantity, Values } from "../contract/row";
import { POSITIVE, UNIT } from "../contract/support";

export interface Shares {
  parameters: Parameter[];
  /** The logarithm of probability k, or for -1 of what they all leave. */
  logShare(k: number, jets: readonly Jet[], context: Context): Jet;
  /** The parameters that give these probabilities. */
  parametersFor(probabilities: Values): number[];
  /** Each probability, by its name. */
  probabilities: Record<string, Quantity>;
}

const BOUNDARY = {
  low: {
    advice: "There the data need no extra chance of that value. The other estimates hold.",
    nested: true,
  },
  high: {
    advice:
      "This is separation: some combination of the predictors has only special values. Merge sparse categories, or use fewer terms.",
    others: "idle",
  },
} as const;

/** `positions` are those of the parameters among all of the distribution's. */
export function sharesOf(names: readonly string[], positions: readonly number[]): Shares {
  const isSingle = names.length === 1;
  const logShare: Shares["logShare"] = (k, jets, { complements }) => {
    const [first] = positions;
    if (isSingle) return log(k < 0 ? jets[first].negated().withValue(complements[first]) : jets[first]);
    const zero = jets[0].compose(0, 0, 0);
    return (k < 0 ? zero : jets[positions[k]]).minus(positions.map((j) => jets[j]).reduce(logSumExp, zero));
  };
  const probability =
    (k: number): Quantity =>
    (values, context) =>
      Math.exp(logShare(k, independentVariables(values.length, 0)(values), context).value);
  return {
    parameters: names.map((name) => ({
      name,
      uncertainty: "weak",
      boundary: BOUNDARY,
      ...(isSingle
        ? { domain: UNIT, link: "logitlink" }
        : {
            domain: POSITIVE,
            link: "multilogitlink",
            ratio: true,
            inLogs: true,
            vgam: { linkArgument: "" },
          }),
    })),
    logShare,
    parametersFor: (given) => given.map((share) => (isSingle ? share : share / (1 - sum(given)))),
    probabilities: Object.fromEntries(names.map((name, k) => [name, probability(k)])),
  };
}
