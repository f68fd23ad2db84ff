import type { Distribution, FamilyDefinition } from "../distribution";
import { altered } from "../wrappers/altered";
import { complementLast, probabilityFirst } from "../wrappers/mixture-orders";
import { componentNegativeBinomial } from "./negbinomial";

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

function alteredNegativeBinomial(): Distribution {
  const parent = componentNegativeBinomial();
  const [munb, size] = parent.parameters;
  return altered({
    ...parent,
    parameters: [
      { ...munb, atLimit: { low: ONLY_ONES } },
      { ...size, atLimit: { ...size.atLimit, low: LOGARITHMIC } },
    ],
  });
}

export const zanegbinomial: FamilyDefinition = {
  name: "zanegbinomial",
  summary: "Zero-altered negative binomial, or hurdle model: whether a count is 0, then how large it is.",
  create: () => probabilityFirst(alteredNegativeBinomial()),
};

export const zanegbinomialff: FamilyDefinition = {
  name: "zanegbinomialff",
  summary:
    "Zero-altered negative binomial, with the chance of a positive count last and constant by default.",
  create: () => complementLast(alteredNegativeBinomial()),
};
