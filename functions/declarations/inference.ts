import { range } from "../../src/numerics/vectors";
import { modelChart } from "../worksheet/chart";
import {
  modelAnova,
  modelCompare,
  modelEffects,
  modelGroups,
  modelProfile,
  modelSimulate,
  modelTest,
  MOST_COMPARED,
} from "../worksheet/inference";
import {
  AVERAGED,
  declare,
  GROUPS,
  LEVEL_ARGUMENT,
  MODEL,
  MODEL_LEVEL,
  NEW_WEIGHTS,
  NEWDATA,
  OPTIONS,
  SCALE,
  TRAINING,
  TRIALS,
} from "./common";

export const INFERENCE_FUNCTIONS = [
  declare({
    name: "MODEL.ANOVA",
    summary: "Tests each term of any model.",
    result:
      "A row for each term. For a linear model: df, the sum of squares or multivariate statistic, F, its two df, and p. Otherwise df, a likelihood-ratio or Wald statistic, and p.",
    arguments: [
      MODEL,
      { ...TRAINING, optional: true, help: `${TRAINING.help} Only a VGLM reads them.` },
      OPTIONS,
    ],
    options: [
      {
        name: "type",
        help: "2 (the default) tests a term after all that do not contain it, 1 in the formula's order, and 3 after all others.",
      },
      { name: "test", help: "For several responses: Pillai (the default), Wilks, Hotelling-Lawley or Roy." },
      {
        name: "contrasts",
        help: "sum makes type 3 that of SAS and SPSS, which averages a term over the categories that it interacts with. treatment, the default, tests it at their reference.",
      },
    ],
    example: "=MODEL.ANOVA(E1#, A1:C55)",
    slow: true,
    run: modelAnova,
  }),
  declare({
    name: "MODEL.TEST",
    summary: "Tests linear hypotheses about the coefficients of any model.",
    result: "F or chi-squared, its df, the residual df for F, and p.",
    arguments: [
      MODEL,
      {
        name: "hypothesis",
        shape: "range",
        help: 'Such as "a = 0.5; b = c", with the names that MODEL.VCOV shows, or a range with one in each cell.',
      },
      OPTIONS,
    ],
    options: [{ name: "test", help: "For a system: Wald (or F, the default), Theil (or FT), or Chisq." }],
    example: '=MODEL.TEST(E1#, "tensionL = tensionM")',
    run: modelTest,
  }),
  declare({
    name: "MODEL.PROFILE",
    summary: "Gives profile-likelihood intervals and likelihood-ratio tests, which hold where Wald's do not.",
    result:
      "For each coefficient: Equation, Term, Estimate, Lower, Upper, the statistic for a value of 0, and p.",
    arguments: [
      MODEL,
      TRAINING,
      { ...LEVEL_ARGUMENT, help: "0.95 or 95. The default is the level given to the fit." },
    ],
    example: "=MODEL.PROFILE(E1#, A1:C55)",
    slow: true,
    run: modelProfile,
  }),
  declare({
    name: "MODEL.EFFECTS",
    summary: "Gives each predictor's average effect on the scale of the response.",
    result:
      "For each response, a slope for each number and a contrast for each category: Estimate, Std. error, t or z, p, Lower, Upper.",
    arguments: [MODEL, AVERAGED, OPTIONS],
    options: [
      { name: "at", help: "Fixes predictors on every row, as in at=list(age=c(30, 60), sex='F')." },
      MODEL_LEVEL,
    ],
    example: "=MODEL.EFFECTS(E1#, A1:C55)",
    slow: true,
    run: modelEffects,
  }),
  declare({
    name: "MODEL.COMPARE",
    summary: "Compares models that were fitted to the same rows.",
    result:
      "For each model: its parameters, logLik, AIC and BIC, and a likelihood-ratio test against the one above where they are nested.",
    arguments: range(MOST_COMPARED).map((k) => ({
      ...MODEL,
      name: `model${k + 1}`,
      optional: k > 1,
      ...(k > 0 && { help: "Another model of the same responses." }),
    })),
    example: '=MODEL.COMPARE(E1#, VGLM.FIT(A1:C55, "breaks ~ wool * tension", "negbinomial"))',
    run: modelCompare,
  }),
  declare({
    name: "MODEL.SIMULATE",
    summary: "Draws new observations from any model, at its estimates.",
    result: "A row for each new row. For each draw in turn, a column for each response.",
    arguments: [
      MODEL,
      NEWDATA,
      { name: "draws", shape: "value", optional: true, help: "How many for each row. The default is 1." },
      {
        name: "seed",
        shape: "value",
        optional: true,
        help: "The same seed gives the same draws. The default is 1.",
      },
      OPTIONS,
    ],
    options: [
      NEW_WEIGHTS,
      TRIALS,
      GROUPS,
      { ...SCALE, help: "original gives draws of a response such as log(y) in the units of y." },
    ],
    example: "=MODEL.SIMULATE(E1#, A1:C4, 3)",
    run: modelSimulate,
  }),
  declare({
    name: "MODEL.GROUPS",
    summary:
      "Lists how far each group lies from the average group, for a model with a term such as (1 | shop).",
    result: "A row for each group and each of its effects, with the standard error and limits.",
    arguments: [MODEL, OPTIONS],
    options: [MODEL_LEVEL],
    example: "=MODEL.GROUPS(E1#)",
    run: modelGroups,
  }),
  declare({
    name: "MODEL.CHART",
    summary: "Gives the numbers behind a chart, so that an Excel scatter chart of them follows the data.",
    result:
      "A column of x, then the columns that are drawn against it, for the data and again for the fit. Shorter columns end in #N/A, which charts pass over. Notes say how to read the chart.",
    arguments: [
      MODEL,
      TRAINING,
      {
        name: "chart",
        shape: "text",
        help: "Which chart.",
        choices: [
          { name: "curve", help: "The fit and its limits along one predictor." },
          { name: "smooths", help: "A smooth term's curve and limits." },
          { name: "forecast", help: "A series, and its forecast with limits." },
          { name: "chances", help: "Each category's probability along one predictor." },
          { name: "survival", help: "The survival curve, with Kaplan-Meier's." },
          { name: "funnel", help: "The funnel plot of studies." },
          { name: "roc", help: "The ROC curve of an event." },
          { name: "calibration", help: "Observed shares against fitted probabilities." },
          { name: "residuals", help: "Residuals against fitted values." },
          { name: "quantiles", help: "The Q-Q plot." },
        ],
      },
      {
        name: "of",
        shape: "text",
        optional: true,
        help: "The response, event or smooth, as the task pane names it. The default is the first.",
      },
      {
        name: "along",
        shape: "text",
        optional: true,
        help: "The column on a curve's x axis. The default is the first.",
      },
      OPTIONS,
    ],
    options: [{ name: "periods", help: "How many periods a forecast covers. The default is 12." }],
    example: '=MODEL.CHART(D1#, A1:B134, "smooths")',
    run: modelChart,
  }),
] as const;
