import { rememberByCount } from "../../numerics/remember";
import { logPoisson, times } from "../../numerics/special/elementary";
import { lowerIncompleteGamma, upperIncompleteGamma } from "../../numerics/special/incomplete";
import { mean } from "../../numerics/vectors";
import { quasi } from "../builders/quasi";
import type { FamilyDefinition } from "../contract/definition";
import { ALL_ZERO } from "../contract/limits";
import { withNumericalDefaults } from "../contract/numerical-defaults";
import { COUNTS, POSITIVE } from "../contract/support";
import { poissonBlock } from "./poisson-block";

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
  numerics: { direct: { links: ["loglink"], evaluate: poissonBlock } },
  mean: ([lambda]) => lambda,
  cdf: (y, [lambda]) => (y < 0 ? 0 : upperIncompleteGamma(y + 1, lambda)),
  survival: (y, [lambda]) => (y < 0 ? 1 : lowerIncompleteGamma(y + 1, lambda)),
});

/** A rate per unit of weight. The weights arrive as the trials, and the count has the mean lambda · trials. */
const rates = withNumericalDefaults({
  parameters: poisson.parameters,
  support: { ...COUNTS, description: "rates that the weights turn into whole numbers from 0 up" },
  starts({ columns: [y], weights, trials = weights }) {
    const centre = mean(y, weights) / mean(trials, weights);
    return [[y.map((count, row) => (count / (trials[row] || 1) + centre) / 2)], [centre]];
  },
  logDensity: ([y], [lambda], { trials }) => logPoisson(y, lambda * trials),
  score(out, [y], [lambda], { trials }) {
    out[0] = times(y, 1 / lambda) - trials;
  },
  curvature: poisson.curvature,
  information(out, [lambda], { trials }) {
    out[0] = trials / lambda;
  },
  saturated: poisson.saturated,
  mean: poisson.mean,
  cdf: (y, [lambda], context) => poisson.cdf(y, [lambda * context.trials], context),
  survival: (y, [lambda], context) => poisson.survival(y, [lambda * context.trials], context),
});

export const poissonff: FamilyDefinition = {
  name: "poissonff",
  summary: "Poisson: counts whose variance equals their mean.",
  arguments: ["bred", "rates"],
  vgam: { sharedLink: true },
  fixedVariance: { parameter: "lambda", wider: "negbinomial" },
  create: (settings) => (settings.flag("rates") ? rates : poisson),
};

export const quasipoisson = quasi({
  name: "quasipoisson",
  summary: "Quasi-Poisson: counts or amounts whose variance is a multiple of their mean.",
  parent: poissonff,
  distribution: poisson,
  description: "numbers from 0 up",
  instead: "negbinomial, or for amounts tweedie or gamma2",
});
