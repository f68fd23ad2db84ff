import { mlmFit } from "../worksheet/fit";
import { mlmScreen } from "../worksheet/inference";
import { mlmForecast, mlmPredict } from "../worksheet/predict";
import {
  DATA,
  declare,
  FIT_OPTIONS,
  FLAG,
  FORMULA,
  GAUSSIAN_OPTIONS,
  GAUSSIAN_RESULT,
  GROUPS,
  LEVEL,
  MODEL,
  NEWDATA,
  OFFSET,
  OPTIONS,
  REPORT,
} from "./common";

export const LINEAR_FUNCTIONS = [
  declare({
    name: "MLM.FIT",
    summary: "Fits a linear model to one or several responses.",
    result: REPORT,
    arguments: [DATA, FORMULA, OPTIONS],
    options: [
      ...FIT_OPTIONS,
      OFFSET,
      {
        name: "vcov",
        help: "robust gives standard errors that allow for unequal variances. It is HC3, or with cluster HC1. HC0 (or sandwich), HC1 and HC2 may be named too.",
      },
    ],
    example: '=MLM.FIT(A1:C32, "Girth + Height ~ Volume")',
    slow: true,
    run: mlmFit,
  }),
  declare({
    name: "MLM.PREDICT",
    summary: "Predicts every response of a linear model, with standard errors and intervals on request.",
    result: GAUSSIAN_RESULT,
    arguments: [MODEL, NEWDATA, OPTIONS],
    options: [...GAUSSIAN_OPTIONS, FLAG, GROUPS],
    example: '=MLM.PREDICT(E1#, E27:E30, "se.fit=TRUE")',
    run: mlmPredict,
  }),
  declare({
    name: "MLM.FORECAST",
    summary: "Continues the series of a linear model with lag(), feeding each prediction into the next.",
    result: GAUSSIAN_RESULT,
    arguments: [
      MODEL,
      {
        name: "newdata",
        shape: "range",
        help: "A row for each period to come, with the other predictors and their header row. If there are none, the number of periods will do.",
      },
      OPTIONS,
      {
        name: "data",
        shape: "range",
        optional: true,
        help: "The range that the model was fitted to. With it, a first column continues its dates, or counts the periods.",
      },
    ],
    options: GAUSSIAN_OPTIONS,
    example: '=MLM.FORECAST(D1#, D23:D27, "interval=prediction")',
    run: mlmForecast,
  }),
  declare({
    name: "MLM.SCREEN",
    summary: "Regresses each response on each predictor alone.",
    result: "A row for each pair: the slope, its limits, p, and p adjusted for the number of pairs.",
    arguments: [
      { name: "responses", shape: "range", help: "A column for each response, with or without headers." },
      { name: "predictors", shape: "range", help: "A column for each predictor, on the same rows." },
      OPTIONS,
    ],
    options: [
      LEVEL,
      { name: "adjust", help: "holm (the default), bonferroni, or BH for the false discovery rate." },
    ],
    example: "=MLM.SCREEN(B1:B49, A1:A49)",
    run: mlmScreen,
  }),
] as const;
