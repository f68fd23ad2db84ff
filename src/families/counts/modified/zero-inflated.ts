import { complementLast, probabilityFirst } from "../../builders/mixture-orders";
import type { FamilyDefinition } from "../../contract/definition";
import type { Distribution } from "../../contract/distribution";
import { binomial } from "../../proportions/binomialff";
import { inflated } from "../../wrappers/inflated";
import { failuresFirst } from "../geometric";
import { componentNegativeBinomial } from "../negbinomial";
import { poisson } from "../poissonff";

const inflatedBinomial = (): Distribution => inflated(binomial, "binomialff");
const inflatedNegativeBinomial = (): Distribution =>
  inflated(componentNegativeBinomial("zipoisson"), "negbinomial");

export const zipoisson: FamilyDefinition = {
  name: "zipoisson",
  summary: "Zero-inflated Poisson: counts with extra zeros.",
  fixedVariance: { parameter: "lambda", wider: "zinegbinomial" },
  create: () => probabilityFirst(inflated(poisson, "poissonff")),
};

export const zibinomial: FamilyDefinition = {
  name: "zibinomial",
  summary: "Zero-inflated binomial: successes out of trials, with extra rows of no successes.",
  fixedVariance: { parameter: "prob" },
  create: () => probabilityFirst(inflatedBinomial()),
};

export const zibinomialff: FamilyDefinition = {
  name: "zibinomialff",
  summary: "Zero-inflated binomial, with the inflation last and constant by default.",
  fixedVariance: { parameter: "prob" },
  create: () => complementLast(inflatedBinomial()),
};

export const zinegbinomial: FamilyDefinition = {
  name: "zinegbinomial",
  summary: "Zero-inflated negative binomial: widely varying counts with extra zeros.",
  create: () => probabilityFirst(inflatedNegativeBinomial()),
};

export const zinegbinomialff: FamilyDefinition = {
  name: "zinegbinomialff",
  summary: "Zero-inflated negative binomial, with the inflation last and constant by default.",
  create: () => complementLast(inflatedNegativeBinomial()),
};

export const zipoissonff: FamilyDefinition = {
  name: "zipoissonff",
  summary: "Zero-inflated Poisson, with the inflation last and constant by default.",
  fixedVariance: { parameter: "lambda", wider: "zinegbinomialff" },
  create: () => complementLast(inflated(poisson, "poissonff")),
};

export const zigeometric: FamilyDefinition = {
  name: "zigeometric",
  summary: "Zero-inflated geometric: failures before a first success, with extra zeros.",
  create: () => probabilityFirst(inflated(failuresFirst, "geometric")),
};

export const zigeometricff: FamilyDefinition = {
  name: "zigeometricff",
  summary: "Zero-inflated geometric, with the inflation last and constant by default.",
  create: () => complementLast(inflated(failuresFirst, "geometric")),
};
