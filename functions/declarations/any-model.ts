import type { COVARIANCES } from "../../src/inference/coefficients/covariance";
import type { ResidualType } from "../../src/inference/residuals";
import type { IntervalKind } from "../../src/models/prediction/prediction";
import type { ArgumentDeclaration } from "../declaration";
import { modelInfluence, modelResiduals } from "../worksheet/diagnostics";
import {
  type COEFFICIENT_FORMATS,
  modelCoef,
  modelConstraints,
  modelStats,
  modelVcov,
} from "../worksheet/model";
import { intervalPredict } from "../worksheet/predict";
import {
  choice,
  declare,
  EQUATION,
  FLAG,
  GROUPS,
  LEVEL_ARGUMENT,
  MODEL,
  MODEL_LEVEL,
  NEW_WEIGHTS,
  NEWDATA,
  OPTIONS,
  SCALE,
  SYSTEM_DF,
  TRIALS,
} from "./common";
import { PAGE_FUNCTION } from "./page";
import { STATISTICS } from "./statistics";

const OBSERVED: ArgumentDeclaration = {
  name: "data",
  shape: "range",
  help: "Rows with the model's responses, predictors and weights, under their header row: usually the training data.",
};

export const MODEL_FUNCTIONS = [
  declare({
    name: "PREDICT.INTERVAL",
    summary: "Gives a prediction or confidence interval from any model.",
    result:
      "A row for each new row. For each response: the fit, the lower limit and the upper limit. A prediction of categories gives the likeliest, the smallest set that reaches the level, and its probability.",
    arguments: [
      MODEL,
      NEWDATA,
      choice<IntervalKind>("interval", "Which interval. The default is prediction.", {
        prediction: "Where a new observation will fall.",
        confidence: "Where the fitted value lies.",
      }),
      LEVEL_ARGUMENT,
      OPTIONS,
    ],
    options: [
      NEW_WEIGHTS,
      TRIALS,
      EQUATION,
      SYSTEM_DF,
      {
        name: "simultaneous",
        abbreviation: "s",
        help: "TRUE widens the intervals so that the level holds for all the responses of a row at once.",
      },
      {
        name: "method",
        help: "For a VGLM's confidence interval: corrected (the default) allows for an estimated spread, as a t interval does. wald is the large-sample interval, which is too narrow on few rows.",
      },
      {
        name: "exp",
        help: "For a meta-analysis of log ratios, TRUE gives the fit and its limits as ratios.",
      },
      SCALE,
      FLAG,
      GROUPS,
    ],
    example: "=PREDICT.INTERVAL(E1#, E27:E30)",
    run: intervalPredict,
  }),
  declare({
    name: "MODEL.COEF",
    summary: "Gives the coefficients of any model.",
    result:
      "The coefficients in the chosen format. A collinear one is #N/A, and one that a constraint fixes is 0.",
    arguments: [
      MODEL,
      choice<(typeof COEFFICIENT_FORMATS)[number]>("format", "The layout. The default is table.", {
        table: "Equation, Term, Estimate, Std. error, t or z, p, Lower, Upper.",
        matrix: "Terms down, and responses or linear predictors across.",
        se: "Standard errors in the shape of matrix.",
        parameters: "Each parameter's name and value, for a VGLM without predictors.",
      }),
      OPTIONS,
    ],
    options: [MODEL_LEVEL, { name: "exp", help: "TRUE exponentiates, which gives odds or rate ratios." }],
    example: '=MODEL.COEF(E1#, "table", "exp=TRUE")',
    run: modelCoef,
  }),
  declare({
    name: "MODEL.STATS",
    summary: "Gives the fit statistics of any model.",
    result:
      "Equation, Statistic and Value for every statistic. With a name, just its values: responses across, warnings down.",
    arguments: [MODEL, choice("name", "One statistic. Leave it out for all of them.", STATISTICS)],
    example: '=MODEL.STATS(E1#, "r.squared")',
    run: modelStats,
  }),
  declare({
    name: "MODEL.VCOV",
    summary: "Gives a covariance matrix of any model.",
    result: "A square matrix with labels above and to the left.",
    arguments: [
      MODEL,
      choice<(typeof COVARIANCES)[number]>("which", "Which matrix. The default is coef.", {
        coef: "Of the coefficients, in R's order.",
        residual: "Of the residuals of a linear model or a system.",
        between: "Of a meta-analysis's true effects, between studies.",
      }),
    ],
    example: '=MODEL.VCOV(E1#, "residual")',
    run: modelVcov,
  }),

  declare({
    name: "MODEL.CONSTRAINTS",
    summary: "Shows how each term's coefficients enter the linear predictors or responses.",
    result:
      "For each term, its constraint matrix: a row for each equation, and a column for each coefficient.",
    arguments: [MODEL],
    example: "=MODEL.CONSTRAINTS(F1#)",
    run: modelConstraints,
  }),
  declare({
    name: "MODEL.RESIDUALS",
    summary: "Gives the residuals of any model.",
    result: "A row for each row of the data, and a column for each response, category or linear predictor.",
    arguments: [
      MODEL,
      OBSERVED,
      choice<ResidualType>("type", "Which residuals. The default is response.", {
        response: "The response minus its fitted value.",
        pearson:
          "Scaled by the weight, and for a VGLM by the family's spread: one for each linear predictor.",
        studentized: "Divided by their own standard error, as if the row were left out of the fit.",
        quantile: "Normal scores, which are standard normal if the model is right.",
      }),
      OPTIONS,
    ],
    options: [
      {
        name: "seed",
        help: "Seeds the spreading of a discrete response's quantile residuals. The default is 1.",
      },
    ],
    example: "=MODEL.RESIDUALS(E1#, A1:C7)",
    run: modelResiduals,
  }),
  declare({
    name: "MODEL.INFLUENCE",
    summary: "Shows how much each row pulls on a model.",
    result:
      "A row for each row of the data, and a column for each coefficient, linear predictor or response.",
    arguments: [
      MODEL,
      OBSERVED,
      choice("type", "Which measure. The default is coef.", {
        coef: "To first order, how much higher each coefficient is for having the row.",
        leverage: "How far the row's own response decides its fitted value.",
        cooks: "Cook's distance: how far leaving the row out would move the coefficients.",
      }),
      OPTIONS,
    ],
    options: [
      {
        name: "weighted",
        help: "FALSE gives the pull of one unit of each row's weight. The default is TRUE.",
      },
    ],
    example: "=MODEL.INFLUENCE(F1#, A1:D9)",
    run: modelInfluence,
  }),
  PAGE_FUNCTION,
] as const;
