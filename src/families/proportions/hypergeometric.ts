// Marked items in a sample drawn without replacement from N items, of which D = N · prob are marked. One of N and D is
// known. The other is continuous here, through the gamma function, as in VGAM.
import gammaln from "@stdlib/math-base-special-gammaln";
import { refuse } from "../../errors";
import type { Settings } from "../../formula/options/named-arguments";
import type { Jet } from "../../numerics/autodiff/jet";
import { lgammaRatio, reciprocal } from "../../numerics/autodiff/jet-functions";
import { largestMagnitude } from "../../numerics/vectors";
import { differentiated } from "../builders/differentiated";
import { rearranged } from "../builders/reparameterised";
import type { FamilyDefinition } from "../contract/definition";
import type { Distribution } from "../contract/distribution";
import { summedTails } from "../contract/expectation";
import { SUCCESSES } from "../contract/support";
import { binomial } from "./binomialff";

/** Below this many items, it matters that their number is whole. */
const SMALL = 100;

/** log(x · (x - 1) ⋯ (x - n + 1)), or -Infinity where a factor is not above 0. */
function logFalling(x: Jet, n: number): Jet {
  return x.value > n - 1 ? lgammaRatio(x.minus(n - 1), n) : x.withValue(-Infinity);
}

const ONE_SIZE = { ...binomial.parameters[0], vgam: undefined };

function withoutReplacement(settings: Settings): Distribution {
  const [N, D] = ["N", "D"].map((name) => settings.wholeNumber(name, 1, 1e15));
  if (N && D) refuse("With both N and D, hyperg has nothing to estimate. Remove one.");
  if (!N && !D) return rearranged(binomial, [{ ...ONE_SIZE, from: "prob" }]);
  const distribution: Distribution = differentiated({
    parameters: [ONE_SIZE],
    support: SUCCESSES,
    starts(sample) {
      const [y] = sample.columns;
      const [most, misses] = [y, y.map((count, row) => (sample.trials?.[row] ?? 1) - count)].map(
        largestMagnitude,
      );
      if (D ? most > D : most + misses > (N ?? 0)) {
        refuse(
          `${D ? `D is ${D}` : `N is ${N}`}, but the samples hold up to ${most} marked and ${misses} unmarked items. Correct it.`,
        );
      }
      return [...binomial.starts(sample), [D ? D / (D + misses) : most / (most + misses)]];
    },
    logDensity([y], [prob], { trials }) {
      const all = N ? prob.compose(N, 0, 0) : reciprocal(prob).times(D ?? NaN);
      const marked = all.times(prob);
      const orders = gammaln(trials + 1) - gammaln(y + 1) - gammaln(trials - y + 1);
      return logFalling(marked.withValue(D ?? marked.value), y)
        .plus(logFalling(all.minus(marked), trials - y))
        .minus(logFalling(all, trials))
        .plus(orders);
    },
    mean: ([prob]) => prob,
    ...summedTails(
      {
        support: SUCCESSES,
        logDensity: (...given) => distribution.logDensity(...given),
        mean: ([prob]) => prob,
      },
      ([prob], { trials }) => Math.sqrt(trials * prob * (1 - prob)),
    ),
    reporting: { derived: N ? { D: ([prob]) => N * prob } : { N: ([prob]) => (D ?? NaN) / prob } },
  });
  return distribution;
}

export const hyperg: FamilyDefinition = {
  name: "hyperg",
  summary:
    "Hypergeometric: marked items in a sample without replacement, given the population N or the number marked D.",
  arguments: ["N", "D"],
  caution(settings) {
    const known = settings.number("N") ?? settings.number("D");
    if (!known) {
      return "Without N or D the population is endless, so this is the binomial. Write hyperg(N=500), say.";
    }
    return known < SMALL
      ? `hyperg lets ${settings.has("N") ? "D" : "N"} be a fraction. With so few items, the nearest whole number may fit very differently, and the standard errors are rough.`
      : undefined;
  },
  create: withoutReplacement,
};
