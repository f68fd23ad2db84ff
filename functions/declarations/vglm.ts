import type { VglmPredictionType } from "../../src/models/vglm/predict/outputs";
import { vglmFamilies } from "../worksheet/distributions";
import { vglmFit } from "../worksheet/fit";
import { vglmRank } from "../worksheet/inference";
import { vglmPredict } from "../worksheet/predict";
import {
  choice,
  DATA,
  declare,
  FAMILY,
  FIT_OPTIONS,
  FLAG,
  FORMULA,
  GROUPS,
  MODEL,
  NAMED_DATA,
  NEWDATA,
  OFFSET,
  OPTIONS,
  REPORT,
  SCALE,
  TRIALS,
  WEIGHTS,
} from "./common";

export const VGLM_FUNCTIONS = [
  declare({
    name: "VGLM.FIT",
    summary:
      "Fits a generalised linear model: logistic regression, or one for counts, ratings, costs or survival times.",
    result: REPORT,
    arguments: [DATA, FORMULA, FAMILY, OPTIONS],
    options: [
      ...FIT_OPTIONS,
      {
        name: "exposure",
        perRow: true,
        help: "A column that multiplies the mean, such as the years that each row was watched. New rows need it too.",
      },
      OFFSET,
      {
        name: "levels",
        help: "The categories of the response from lowest to highest, as in c(Bronze, Silver, Gold). Well-known scales need none. For a binomial: c(failure, success).",
      },
      { name: "constraints", help: "A matrix for each term, as in list(x=rbind(1, 0))." },
      {
        name: "censor",
        perRow: true,
        help: "A column that is 1 or Yes where the response was seen, and 0 or No where it is only a lower bound. Or bounds, for the response cbind(lower, upper), with blanks for open ends. Or cbind(floor, ceiling), for limits on each row.",
      },
      {
        name: "form2",
        perRow: true,
        help: "For normal.vcm, the regression whose coefficients vary, as in form2=~ a + b. With xij it is not needed.",
      },
      {
        name: "xij",
        perRow: true,
        help: "A term with a value for each category or linear predictor, as in xij=cost ~ bus + train + car. Put several in list().",
      },
      {
        name: "vcov",
        help: "Standard errors from the expected (the default) or observed information, or robust ones: write robust, sandwich or HC0.",
      },
      { name: "maxit", help: "The most iterations from one start. The default is 200." },
      {
        name: "epsilon",
        abbreviation: "e",
        help: "Tightens the test of convergence. Values above the default, 1e-12, change nothing.",
      },
      { name: "stepsize", help: "The share of each step that is tried first. The default is 1." },
      {
        name: "criterion",
        help: "Accepted as in VGAM. It changes nothing: convergence is always judged by the score.",
      },
      {
        name: "half.step",
        help: "Accepted as in VGAM. It changes nothing: a step that would lower the likelihood is always shortened.",
      },
      { name: "trace", help: "TRUE lists each iteration's log-likelihood in the Notes." },
    ],
    example: '=VGLM.FIT(A1:C55, "breaks ~ wool + tension", "negbinomial")',
    slow: true,
    run: vglmFit,
  }),
  declare({
    name: "VGLM.PREDICT",
    summary: "Predicts from a vector generalised linear model.",
    result:
      "A row for each new row, and a column for each linear predictor, parameter, response, category, percentile or term.",
    arguments: [
      MODEL,
      NEWDATA,
      choice<VglmPredictionType>("type", "What to predict. The default is link.", {
        link: "The linear predictors.",
        response: "The family's fitted value, mostly the mean, unless type.fitted says otherwise.",
        mean: "The mean of each response, or the probability of each category.",
        parameters: "The distribution's parameters on their natural scale.",
        quantiles: "Quantiles of the fitted distribution.",
        terms: "Each term's centred share of each linear predictor.",
      }),
      OPTIONS,
    ],
    options: [
      { name: "se.fit", abbreviation: "s", help: "TRUE follows each column with its standard error." },
      { name: "untransform", help: "With the type link, TRUE undoes the links." },
      {
        name: "type.fitted",
        help: "With the type response: mean, quantiles, or one of the family's own, such as pobs0.",
      },
      { name: "percentiles", help: "Which quantiles. The default is c(25, 50, 75)." },
      { name: "dispersion", help: "Multiplies every variance. The default is 1." },
      TRIALS,
      {
        ...SCALE,
        help: "original gives the median or quantiles of a response such as log(y) in the units of y. The default type is then response.",
      },
      FLAG,
      GROUPS,
    ],
    example: '=VGLM.PREDICT(E1#, E25:F31, "response", "se.fit=TRUE")',
    run: vglmPredict,
  }),
  declare({
    name: "VGLM.FAMILIES",
    summary: "Lists the families of VGLM.FIT.",
    result:
      "A row for each family: its support, parameters, default links, default zero, fitted value and purpose.",
    arguments: [
      {
        ...FAMILY,
        name: "name",
        optional: true,
        help: 'One family, or words to search for, such as "survival". Leave it out for all of them.',
      },
    ],
    example: '=VGLM.FAMILIES("dagum")',
    run: vglmFamilies,
  }),
  declare({
    name: "VGLM.RANK",
    summary: "Fits every family that suits the response, and ranks them by AIC.",
    result:
      "A row for each family, best first within each kind of likelihood. Notes suggests the simplest that is about as good as the best. Those that failed or were stopped come last, with the reason.",
    arguments: [
      NAMED_DATA,
      { name: "formula", shape: "text", help: 'Such as "y ~ x", or "y ~ 1" to fit a distribution alone.' },
      {
        name: "families",
        shape: "range",
        optional: true,
        help: 'The families to try, as in "gamma2, lognormal", or a range with one in each cell. The default is all that suit.',
      },
      OPTIONS,
    ],
    options: [
      WEIGHTS,
      { name: "exposure", perRow: true, help: "As in VGLM.FIT." },
      { name: "offset", perRow: true, help: "As in VGLM.FIT." },
      { name: "levels", help: "As in VGLM.FIT." },
      { name: "censor", perRow: true, help: "As in VGLM.FIT." },
    ],
    example: '=VGLM.RANK(A1:C55, "breaks ~ wool + tension", "poissonff, negbinomial, genpoisson2")',
    slow: true,
    run: vglmRank,
  }),
] as const;
