import { mlmFit } from "../worksheet/fit";
import { mlmPredict } from "../worksheet/predict";
import {
  DATA,
  declare,
  FIT_OPTIONS,
  FORMULA,
  LEVEL,
  MODEL,
  NEW_WEIGHTS,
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
    result:
      "A row for each new row. For each response: the fit, then se.fit, se.pred, lower and upper as asked.",
    arguments: [MODEL, NEWDATA, OPTIONS],
    options: [
      { name: "se.fit", help: "TRUE adds the standard error of the mean." },
      { name: "se.pred", help: "TRUE adds the standard error of a new observation." },
      { name: "interval", help: "confidence or prediction adds lower and upper limits." },
      LEVEL,
      NEW_WEIGHTS,
      { name: "aggregate", help: "stat groups the columns by statistic. response (or y) is the default." },
      {
        name: "vcov",
        help: "TRUE appends each row's variances and covariances: of new observations if interval=prediction, else of the means.",
      },
      { name: "se", help: "TRUE adds se.pred if interval=prediction, else se.fit." },
      { name: "ci", help: "TRUE adds limits, by default confidence limits. FALSE leaves them out." },
      { name: "ci.level", help: "Another name for level." },
    ],
    example: '=MLM.PREDICT(E1#, E27:E30, "se.fit=TRUE")',
    run: mlmPredict,
  }),
] as const;
