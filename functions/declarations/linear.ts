import { mlmFit } from "../worksheet/fit";
import { mlmPredict } from "../worksheet/predict";
import {
  DATA,
  declare,
  FIT_OPTIONS,
  FORMULA,
  GAUSSIAN_OPTIONS,
  GAUSSIAN_RESULT,
  MODEL,
  NEWDATA,
  OPTIONS,
  REPORT,
} from "./common";

export const LINEAR_FUNCTIONS = [
  declare({
    name: "MLM.FIT",
    summary: "Fits a linear model to one or several responses.",
    result: REPORT,
    arguments: [DATA, FORMULA, OPTIONS],
    options: FIT_OPTIONS,
    example: '=MLM.FIT(A1:C32, "Girth + Height ~ Volume")',
    slow: true,
    run: mlmFit,
  }),
  declare({
    name: "MLM.PREDICT",
    summary: "Predicts every response of a linear model, with standard errors and intervals on request.",
    result: GAUSSIAN_RESULT,
    arguments: [MODEL, NEWDATA, OPTIONS],
    options: GAUSSIAN_OPTIONS,
    example: '=MLM.PREDICT(E1#, E27:E30, "se.fit=TRUE")',
    run: mlmPredict,
  }),
] as const;
