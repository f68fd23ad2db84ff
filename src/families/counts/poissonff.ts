import { rememberByCount } from "../../numerics/remember";
import { logPoisson, times } from "../../numerics/special/elementary";
import { lowerIncompleteGamma, upperIncompleteGamma } from "../../numerics/special/incomplete";
import { mean } from "../../numerics/vectors";
import type { FamilyDefinition } from "../contract/definition";
import { withNumericalDefaults } from "../contract/numerical-defaults";
import { COUNTS, POSITIVE } from "../contract/support";
import { poissonBlock } from "./poisson-block";

export const ALL_ZERO = {
  advice:
    "Some combination of the predictors has only zero counts. Merge sparse categories or drop the term.",
};

const atBest = rememberByCount((_, y) => logPoisson(y, y));

/** f(y) = lambda^y · exp(-lambda) / y! */
export const poisson = withNumericalDefaults({
  parameters: [
    {
      name: "lambda",
      vgam: { formerly: ["mu"], labelledByResponse: true },
      domain: POSITIVE,
      link: "loglink",
      boundary: { low: ALL_ZERO },
    },
  ],
  support: COUNTS,
  starts({ columns: [y], weights }) {
    const centre = mean(y, weights);
    return [[y.map((count) => count + Math.min(centre, 1) / 2)], [centre]];
  },
  logDensity: ([y], [lambda]) => logPoisson(y, lambda),
  score(out, [y], [lambda]) {
    out[0] = times(y, 1 / lambda) - 1;
  },
  curvature(out, [y], [lambda]) {
    out[0] = times(y, 1 / (lambda * lambda));
  },
  information(out, [lambda]) {
    out[0] = 1 / lambda;
  },
  saturated: ([y]) => atBest(0, y),
  numerics: { direct: { link: "loglink", evaluate: poissonBlock } },
  mean: ([lambda]) => lambda,
  cdf: (y, [lambda]) => (y < 0 ? 0 : upperIncompleteGamma(y + 1, lambda)),
  survival: (y, [lambda]) => (y < 0 ? 1 : lowerIncompleteGamma(y + 1, lambda)),
});

export const poissonff: FamilyDefinition = {
  name: "poissonff",
  summary: "Poisson: counts whose variance equals their mean.",
  arguments: ["bred"],
  vgam: { sharedLink: true },
  create: () => poisson,
};
