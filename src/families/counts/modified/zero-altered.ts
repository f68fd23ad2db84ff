import { complementLast, probabilityFirst } from "../../builders/mixture-orders";
import type { FamilyDefinition } from "../../contract/definition";
import { altered } from "../../wrappers/hurdle";
import { POSITIVE_PARTS } from "./positive-counts";

const { binomial, geometric, negativeBinomial, poisson } = POSITIVE_PARTS;

export const zanegbinomial: FamilyDefinition = {
  name: "zanegbinomial",
  summary: "Zero-altered negative binomial, or hurdle model: whether a count is 0, then how large it is.",
  create: () => probabilityFirst(altered(negativeBinomial)),
};

export const zanegbinomialff: FamilyDefinition = {
  name: "zanegbinomialff",
  summary:
    "Zero-altered negative binomial, with the chance of a positive count last and constant by default.",
  create: () => complementLast(altered(negativeBinomial)),
};

export const zapoisson: FamilyDefinition = {
  name: "zapoisson",
  summary: "Zero-altered Poisson, or hurdle model: whether a count is 0, then how large it is.",
  fixedVariance: { parameter: "lambda", wider: "zanegbinomial" },
  create: () => probabilityFirst(altered(poisson)),
};

export const zapoissonff: FamilyDefinition = {
  name: "zapoissonff",
  summary: "Zero-altered Poisson, with the chance of a positive count last and constant by default.",
  fixedVariance: { parameter: "lambda", wider: "zanegbinomialff" },
  create: () => complementLast(altered(poisson)),
};

export const zageometric: FamilyDefinition = {
  name: "zageometric",
  summary: "Zero-altered geometric, or hurdle model: whether a count is 0, then how many tries it takes.",
  create: () => probabilityFirst(altered(geometric)),
};

export const zageometricff: FamilyDefinition = {
  name: "zageometricff",
  summary: "Zero-altered geometric, with the chance of a positive count last and constant by default.",
  create: () => complementLast(altered(geometric)),
};

export const zabinomial: FamilyDefinition = {
  name: "zabinomial",
  summary: "Zero-altered binomial, or hurdle model: whether any trial succeeds, then how many do.",
  fixedVariance: { parameter: "prob" },
  create: () => probabilityFirst(altered(binomial)),
};

export const zabinomialff: FamilyDefinition = {
  name: "zabinomialff",
  summary: "Zero-altered binomial, with the chance of a positive count last and constant by default.",
  fixedVariance: { parameter: "prob" },
  create: () => complementLast(altered(binomial)),
};
