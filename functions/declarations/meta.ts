import type { ArgumentDeclaration, OptionDeclaration } from "../declaration";
import { metaFit } from "../worksheet/fit";
import { metaBlup, metaPredict } from "../worksheet/predict";
import {
  CLUSTER,
  declare,
  FLAG,
  GAUSSIAN_OPTIONS,
  GAUSSIAN_RESULT,
  LEVEL,
  MODEL,
  NAMED_DATA,
  NEWDATA,
  OPTIONS,
  REPORT,
  SANDWICH,
  WEIGHTS,
} from "./common";

const WITHIN: ArgumentDeclaration = {
  name: "S",
  shape: "range",
  help: 'Each study\'s covariance matrix as its lower triangle, column by column: names such as "var_a, cov_ab, var_b", or a range. Variances, not standard errors: write "se^2".',
};
const CORRELATION: OptionDeclaration = {
  name: "Scor",
  help: "Where S holds only variances, the assumed within-study correlation: one, or c(...) with one for each pair.",
};

export const META_FUNCTIONS = [
  declare({
    name: "META.FIT",
    summary: "Fits a meta-analysis or meta-regression of one or several outcomes.",
    result: REPORT,
    arguments: [
      NAMED_DATA,
      {
        name: "formula",
        shape: "text",
        help: 'Outcomes ~ predictors, such as "cbind(a, b) ~ 1" to pool them.',
      },
      WITHIN,
      OPTIONS,
    ],
    options: [
      {
        name: "method",
        help: "reml (the default), ml, fixed (or FE, EE), mm (or DL: moments) or vc (variance components).",
      },
      {
        name: "bscov",
        help: "The between-study covariance, for reml and ml: unstr (the default), diag, id, cs, hcs or ar1.",
      },
      CORRELATION,
      {
        ...WEIGHTS,
        help: "Divides each study's whole covariance, S + Ψ. It is rarely needed: S already weights the studies.",
      },
      LEVEL,
      SANDWICH,
      CLUSTER,
    ],
    example: '=META.FIT(A1:F6, "cbind(PD, AL) ~ 1", "var_PD, cov_PD_AL, var_AL")',
    slow: true,
    run: metaFit,
  }),
  declare({
    name: "META.PREDICT",
    summary: "Predicts the mean effects of a meta-analysis, or the true effects in a new study.",
    result: GAUSSIAN_RESULT,
    arguments: [MODEL, NEWDATA, OPTIONS],
    options: [...GAUSSIAN_OPTIONS, FLAG],
    example: '=META.PREDICT(H1#, , "interval=prediction")',
    run: metaPredict,
  }),
  declare({
    name: "META.BLUP",
    summary: "Gives each study's best linear unbiased prediction: its result, shrunk towards the others.",
    result:
      "A row for each study. For each outcome: the prediction, then se.fit, lower and upper as asked. Study weights come last.",
    arguments: [
      MODEL,
      {
        ...NAMED_DATA,
        help: "The studies with their outcomes and predictors, under their header row: usually the training data.",
      },
      {
        ...WITHIN,
        optional: true,
        help: "The studies' covariances, as in META.FIT. The default is the columns that the fit used.",
      },
      OPTIONS,
    ],
    options: [
      { name: "se.fit", help: "TRUE adds the standard error about the study's true effect." },
      { name: "interval", help: "TRUE, prediction or confidence adds limits for the study's true effect." },
      LEVEL,
      { name: "study.weights", help: "TRUE appends each study's percentage weight in each coefficient." },
      { name: "aggregate", help: "stat groups the columns by statistic. response (or y) is the default." },
      { name: "vcov", help: "TRUE appends the variances and covariances of each study's errors." },
      CORRELATION,
      { name: "se", help: "Another name for se.fit." },
      { name: "pi", help: "Another name for interval=TRUE." },
      { name: "pi.level", help: "Another name for level." },
    ],
    example: '=META.BLUP(H1#, A1:F6, , "study.weights=TRUE")',
    run: metaBlup,
  }),
] as const;
