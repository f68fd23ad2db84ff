import type { MeasureName } from "../../src/inference/validation/measures";
import { modelCheck, modelValidate } from "../worksheet/assessment";
import { choice, declare, MODEL, OPTIONS, SCALE, TRAINING } from "./common";

export const ASSESSMENT_FUNCTIONS = [
  declare({
    name: "MODEL.CHECK",
    summary: "Checks whether any model suits its data, and says what to change where it does not.",
    result:
      "A row for each check that applies: Check, Verdict (fine, look or problem), Finding, Remedy, Statistic, p.",
    arguments: [
      MODEL,
      {
        ...TRAINING,
        help: `${TRAINING.help} Include any columns of dates or groups, even if the formula has none.`,
      },
      OPTIONS,
    ],
    options: [
      { name: "trial", help: "FALSE gives each remedy without trying it in a fit first, which is quicker." },
    ],
    example: "=MODEL.CHECK(E1#, A1:C55)",
    slow: true,
    run: modelCheck,
  }),
  declare({
    name: "MODEL.VALIDATE",
    summary: "Measures how well any model predicts rows that it was not fitted to, by cross-validation.",
    result:
      "A row for each measure and response, for the model and for one without predictors. With a name, just the model's value for each response.",
    arguments: [
      MODEL,
      TRAINING,
      choice<MeasureName>("name", "One measure. Leave it out for all that suit the response.", {
        rmse: "The root mean squared error.",
        mae: "The mean absolute error.",
        "r.squared": "The share of the response's variance that is predicted.",
        coverage: "The share of rows within their prediction limits.",
        "log.score": "The mean log-density of the held-out responses.",
        brier: "The mean squared error of the probabilities.",
        auc: "For yes or no, the area under the ROC curve.",
        accuracy: "The share of cases in which the likeliest category came.",
        loss: "For quantile regression, the mean pinball loss.",
        below: "For quantile regression, the share of rows below the fit.",
      }),
      OPTIONS,
    ],
    options: [
      {
        name: "folds",
        perRow: true,
        help: "How many folds (10 by default), or a column that gives each row's fold.",
      },
      { name: "seed", help: "The same seed draws the same folds. The default is 1." },
      {
        name: "cluster",
        perRow: true,
        help: "A column whose rows are held out together. The default is the fit's cluster, or else its first term of groups.",
      },
      {
        name: "groups",
        help: "For a model with groups, TRUE tests new rows of known groups instead of new groups.",
      },
      {
        name: "level",
        help: "The level of the limits whose coverage is measured: 0.95 (the default) or 95.",
      },
      {
        ...SCALE,
        help: "original measures a response such as log(y) in the units of y, to compare with a model of y.",
      },
    ],
    example: "=MODEL.VALIDATE(E1#, A1:C55)",
    slow: true,
    run: modelValidate,
  }),
] as const;
