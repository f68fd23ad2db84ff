// The negative binomial's families: by its mean, with a known size, and by its chance of success, where
// mu = size · (1 - prob) / prob.
import { refuse } from "../../errors";
import type { Settings } from "../../formula/options/named-arguments";
import { converted } from "../builders/differentiated";
import { held } from "../builders/held";
import { rearranged } from "../builders/reparameterised";
import { amended } from "../contract/amended";
import type { FamilyDefinition } from "../contract/definition";
import type { Distribution } from "../contract/distribution";
import { ALL_ZERO } from "../contract/limits";
import { mapStart } from "../contract/row";
import { UNIT } from "../contract/support";
import { linkCall } from "../links/read-link";
import { negativeBinomial, poissonLimit } from "./negbinomial";
import { poisson } from "./poissonff";

export const negbinomialSize: FamilyDefinition = {
  name: "negbinomial.size",
  summary: "Negative binomial with a known size. Without one it is the Poisson.",
  arguments: ["size"],
  vgam: { positional: ["size"] },
  fixedVariance: { parameter: "mu", wider: "negbinomial" },
  create(settings) {
    const [size, ...others] = settings.bounds("size") ?? [Infinity];
    if (others.some((other) => other !== size)) {
      refuse("negbinomial.size takes one size for all responses. Fit each response on its own.");
    }
    if (isCanonical(settings)) return held(canonical(), { size });
    return size === Infinity
      ? rearranged(poisson, [{ from: "lambda", name: "mu", vgam: {} }])
      : held(negativeBinomial, { size });
  },
};

function byChance(): Distribution {
  const distribution = converted(
    negativeBinomial,
    {
      parameters: [
        { name: "prob", domain: UNIT, link: "logitlink", uncertainty: "weak", boundary: { high: ALL_ZERO } },
        amended(negativeBinomial.parameters[1], {
          uncertainty: "weak",
          boundary: { high: { ...poissonLimit("poissonff"), others: "follow" } },
        }),
      ],
      starts: (sample) =>
        negativeBinomial
          .starts(sample)
          .map(([mu, size]) => [mapStart(mu, (mean) => +size / (+size + mean)), size]),
    },
    ([prob, size], { complements }) => [size.times(complements[0]).over(prob), size],
  );
  return amended(distribution, { vgam: { fitted: { prob: ([prob]) => prob } } });
}

function isCanonical(settings: Settings): boolean {
  const link = settings.expression("lmu");
  return !!link && linkCall(link).name === "nbcanlink";
}

/** The canonical link is the logarithm of 1 - prob. */
function canonical(): Distribution {
  const name = "mu/(mu + size)";
  const distribution = rearranged(byChance(), [
    { from: "prob", name, complement: true, link: "nbcanlink", vgam: { linkArgument: "lmu" } },
    { from: "size" },
  ]);
  return amended(distribution, { reporting: { derived: { mu: distribution.mean } } });
}

export const negbinomial: FamilyDefinition = {
  name: "negbinomial",
  summary: "Negative binomial: counts that vary more than Poisson counts.",
  create: (settings) => (isCanonical(settings) ? canonical() : negativeBinomial),
};

export const polya: FamilyDefinition = {
  name: "polya",
  summary: "Negative binomial, by prob and size: the failures before a number of successes.",
  create: byChance,
};

export const polyaR: FamilyDefinition = {
  name: "polyaR",
  summary: "Negative binomial, by size and prob, in the order of R's dnbinom.",
  create: () => rearranged(byChance(), [{ from: "size" }, { from: "prob" }]),
};
