// Counts in which zeros are never recorded.
import { amended } from "../../contract/amended";
import type { FamilyDefinition } from "../../contract/definition";
import type { Distribution } from "../../contract/distribution";
import { SEPARATION } from "../../contract/limits";
import type { ParameterBoundary } from "../../contract/parameter";
import { hasTrials } from "../../contract/support";
import { binomial } from "../../proportions/binomialff";
import { withoutLeast } from "../../wrappers/without-least";
import { failuresFirst } from "../geometric";
import { componentNegativeBinomial } from "../negbinomial";
import { poisson } from "../poissonff";

const LOGARITHMIC = {
  advice:
    "There the positive counts follow a logarithmic series. Predictions hold, but munb has no meaning of its own.",
  nested: true,
  others: "follow",
} as const;
const ONLY_ONES = {
  advice:
    "In some combination of the predictors every positive count is 1. Merge sparse categories or drop the term.",
};

function withLimits(parent: Distribution, ...limits: ParameterBoundary[]): Distribution {
  const parameters = parent.parameters.map((parameter, j) =>
    amended(parameter, {
      boundary: { ...limits[j] },
    }),
  );
  return { ...parent, parameters };
}

/** Each parent, with what its limits mean once zeros are set aside. */
export const POSITIVE_PARTS = {
  poisson: withLimits(poisson, { low: ONLY_ONES }),
  negativeBinomial: withLimits(componentNegativeBinomial(), { low: ONLY_ONES }, { low: LOGARITHMIC }),
  geometric: withLimits(failuresFirst, { high: ONLY_ONES }),
  binomial: withLimits(binomial, { low: ONLY_ONES, high: SEPARATION }),
};

function positive(parent: Distribution): Distribution {
  return amended(withoutLeast(parent), {
    vgam: {
      fitted: {
        [parent.parameters[0].name]: ([first]) => first,
        ...(hasTrials(parent.support)
          ? {}
          : { prob0: (parameters, context) => parent.cdf(0, parameters, context) }),
      },
    },
  });
}

export const pospoisson: FamilyDefinition = {
  name: "pospoisson",
  summary: "Positive Poisson: counts in which zeros are never recorded, such as nights in hospital.",
  vgam: { sharedLink: true },
  fixedVariance: { parameter: "lambda", wider: "posnegbinomial" },
  create: () => positive(POSITIVE_PARTS.poisson),
};

export const posnegbinomial: FamilyDefinition = {
  name: "posnegbinomial",
  summary: "Positive negative binomial: widely varying counts in which zeros are never recorded.",
  create: () => positive(POSITIVE_PARTS.negativeBinomial),
};

export const posbinomial: FamilyDefinition = {
  name: "posbinomial",
  summary:
    "Positive binomial: successes out of trials where rows without any are never seen, as in trapping.",
  vgam: { sharedLink: true, inFull: ["omit.constant"] },
  fixedVariance: { parameter: "prob" },
  create: () => positive(POSITIVE_PARTS.binomial),
};
