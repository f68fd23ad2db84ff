// The one table of worksheet functions. Excel's metadata, the playground's autocomplete, the task pane and the
// reference page are all made from it. Names and the order of arguments never change once released.
import { FAMILIES } from "../src/families/registry";
import type { COVARIANCES } from "../src/inference/covariance";
import type { IntervalKind } from "../src/inference/prediction";
import type { VglmPredictionType } from "../src/inference/vglm-prediction";
import type { ArgumentDeclaration, Described, FunctionDeclaration, OptionDeclaration } from "./declaration";
import { mlmFit, vglmFit } from "./worksheet/fit";
import { type COEFFICIENT_FORMATS, modelCoef, modelStats, modelVcov } from "./worksheet/model";
import { intervalPredict, mlmPredict, vglmPredict } from "./worksheet/predict";

function declare<Name extends string>(declaration: FunctionDeclaration<Name>): FunctionDeclaration<Name> {
  return declaration;
}

/** The type argument makes the compiler insist on help for every choice. */
function choice<Choice extends string>(
  name: string,
  help: string,
  choices: Record<Choice, string>,
): ArgumentDeclaration {
  const described = Object.entries<string>(choices).map(([value, text]): Described => ({
    name: value,
    help: text,
  }));
  return { name, help, shape: "text", optional: true, choices: described };
}

const DATA: ArgumentDeclaration = {
  name: "data",
  shape: "range",
  help: "A range whose header row names the columns. Or the response range, as in LINEST.",
};
const FORMULA: ArgumentDeclaration = {
  name: "formula",
  shape: "range",
  help: 'Responses ~ predictors, such as "Girth + Height ~ Volume". Or the predictor range, as in LINEST.',
};
const MODEL: ArgumentDeclaration = {
  name: "model",
  shape: "range",
  help: "The whole result of a FIT function, such as E1#, or a pasted copy of it.",
};
const NEWDATA: ArgumentDeclaration = {
  name: "newdata",
  shape: "range",
  optional: true,
  help: "The rows to predict, with their header row. Leave it out only for a model without predictors.",
};
const OPTIONS: ArgumentDeclaration = {
  name: "options",
  shape: "range",
  optional: true,
  help: 'Text of the form "name=value, name=value", or two columns of names and values.',
};

const LEVEL: OptionDeclaration = {
  name: "level",
  help: "The level of the intervals: 0.95 (the default) or 95.",
};
const FIT_OPTIONS: OptionDeclaration[] = [
  { name: "weights", perRow: true, help: "A column of weights, or a calculation such as 1/se^2." },
  LEVEL,
  { name: "intercept", help: "With two ranges, FALSE leaves out the intercept." },
];
const NEW_WEIGHTS: OptionDeclaration = {
  name: "weights",
  perRow: true,
  help: "For a linear model, each new row's weight: a number, a column or a calculation. The default is 1.",
};
const TRIALS: OptionDeclaration = {
  name: "trials",
  perRow: true,
  help: "For binomialff, each new row's trials: a number, a column or a calculation. The default is the number that all training rows share, or else 1.",
};
const REPORT =
  "A report: the coefficient table, fit statistics, a Notes column with any warnings, and the saved model at the bottom.";

export const FUNCTION_TABLE = [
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
  declare({
    name: "VGLM.FIT",
    summary:
      "Fits a vector generalised linear model: each parameter of a distribution has a linear predictor.",
    result: REPORT,
    arguments: [
      DATA,
      FORMULA,
      {
        name: "family",
        shape: "text",
        help: 'The distribution, such as "poissonff". It may take arguments, as in "negbinomial(zero=NULL)".',
        choices: FAMILIES.map(({ name, summary }) => ({ name, help: summary })),
      },
      OPTIONS,
    ],
    options: [
      ...FIT_OPTIONS,
      { name: "levels", help: "The order of a text response. For binomialff: c(failure, success)." },
      { name: "constraints", help: "A matrix for each term, as in list(x=rbind(1, 0))." },
      { name: "vcov", help: "Standard errors from the expected (the default) or observed information." },
      { name: "maxit", help: "The most iterations from one start. The default is 200." },
      {
        name: "epsilon",
        help: "Tightens the test of convergence. Values above the default, 1e-12, change nothing.",
      },
      { name: "stepsize", help: "The share of each step that is tried first. The default is 1." },
      {
        name: "criterion",
        help: "Accepted as in VGAM. It changes nothing: convergence is always judged by the score.",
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
    result: "A row for each new row, and a column for each linear predictor, response, percentile or term.",
    arguments: [
      MODEL,
      NEWDATA,
      choice<VglmPredictionType>("type", "What to predict. The default is link.", {
        link: "The linear predictors.",
        response: "The fitted value: the mean, unless type.fitted says otherwise.",
        mean: "The mean of each response.",
        parameters: "The distribution's parameters on their natural scale.",
        quantiles: "Quantiles of the fitted distribution.",
        terms: "Each term's centred share of each linear predictor.",
      }),
      OPTIONS,
    ],
    options: [
      { name: "se.fit", help: "TRUE follows each column with its standard error." },
      { name: "untransform", help: "With the type link, TRUE undoes the links." },
      { name: "type.fitted", help: "With the type response: mean or quantiles." },
      { name: "percentiles", help: "Which quantiles. The default is c(25, 50, 75)." },
      { name: "dispersion", help: "Multiplies every variance. The default is 1." },
      TRIALS,
    ],
    example: '=VGLM.PREDICT(E1#, E25:F31, "response", "se.fit=TRUE")',
    run: vglmPredict,
  }),
  declare({
    name: "PREDICT.INTERVAL",
    summary: "Gives a prediction or confidence interval from any model.",
    result: "A row for each new row. For each response: the fit, the lower limit and the upper limit.",
    arguments: [
      MODEL,
      NEWDATA,
      choice<IntervalKind>("interval", "Which interval. The default is prediction.", {
        prediction: "Where a new observation will fall.",
        confidence: "Where the mean lies.",
      }),
      { name: "level", shape: "value", optional: true, help: "0.95 (the default) or 95." },
      OPTIONS,
    ],
    options: [NEW_WEIGHTS, TRIALS],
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
    options: [
      { name: "level", help: "The level of the limits. The default is the level given to the fit." },
      { name: "exp", help: "TRUE exponentiates, which gives odds or rate ratios." },
    ],
    example: '=MODEL.COEF(E1#, "table", "exp=TRUE")',
    run: modelCoef,
  }),
  declare({
    name: "MODEL.STATS",
    summary: "Gives the fit statistics of any model.",
    result:
      "Equation, Statistic and Value for every statistic. With a name, just its values: responses across, warnings down.",
    arguments: [
      MODEL,
      choice("name", "One statistic. Leave it out for all of them.", {
        n: "Rows used.",
        dropped: "Rows dropped for a missing value or no weight.",
        "df.residual": "Residual degrees of freedom.",
        logLik: "The log-likelihood of all responses together.",
        AIC: "Akaike's information criterion.",
        BIC: "The Bayesian information criterion.",
        deviance: "The deviance. For a linear model, each residual sum of squares.",
        sigma: "Linear: each residual standard deviation.",
        "r.squared": "Linear: each R².",
        "adj.r.squared": "Linear: each adjusted R².",
        F: "Linear: each F statistic for all the predictors.",
        "p.value": "Linear: the p-value of each F statistic.",
        converged: "TRUE if the fit reached an ordinary maximum.",
        status: "VGLM: converged, boundary or failed.",
        iterations: "VGLM: the iterations taken.",
        warnings: "Each warning, or empty text if there is none.",
      }),
    ],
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
        residual: "Of a linear model's residuals, between responses.",
      }),
    ],
    example: '=MODEL.VCOV(E1#, "residual")',
    run: modelVcov,
  }),
] as const;
