import { MEASURES } from "../../src/models/meta/effects/measures";
import type { ArgumentDeclaration, OptionDeclaration } from "../declaration";
import { metaFit } from "../worksheet/fit";
import { metaAsymmetry, metaEffectSize, metaLeaveOut } from "../worksheet/meta";
import { metaBlup, metaPredict } from "../worksheet/predict";
import {
  CLUSTER,
  declare,
  FLAG,
  GAUSSIAN_OPTIONS,
  GAUSSIAN_RESULT,
  ignored,
  LEVEL,
  MODEL,
  MODEL_FRAME,
  NAMED_DATA,
  NEWDATA,
  OFFSET,
  OPTIONS,
  REPORT,
  SANDWICH,
  SCALE,
  WEIGHTS,
} from "./common";

const WITHIN: ArgumentDeclaration = {
  name: "S",
  shape: "range",
  help: 'Each study\'s covariance matrix as its lower triangle, column by column: names such as "var_a, cov_ab, var_b", or a range. Variances, not standard errors: write "se^2".',
};
const CORRELATION: OptionDeclaration = {
  name: "Scor",
  help: "Where S holds only variances, the within-study correlation: a number or a column, or c(...) with one for each pair.",
};

const NO_IMPUTING =
  "A study is kept for the outcomes that it reports, so nothing need be filled in. Remove it.";

const STUDIES: ArgumentDeclaration = {
  ...NAMED_DATA,
  help: "The data that the model was fitted to, with their header row.",
};
const EXP: OptionDeclaration = {
  name: "exp",
  help: "TRUE gives estimates and limits as ratios, where the effects are logarithms. Standard errors stay as they are.",
};

export const META_FUNCTIONS = [
  declare({
    name: "META.EFFECTSIZE",
    summary:
      "Turns the counts, means, correlations or intervals that studies report into effects and variances to pool.",
    result:
      "Effect and Variance, lined up with the rows. A row that is impossible or incomplete is #N/A, with the reason.",
    arguments: [
      { ...NAMED_DATA, help: "What the studies report, one to a row, under a header row." },
      {
        name: "measure",
        shape: "text",
        help: "RR, OR or RD from counts; MD, SMD or ROM from means; ZCOR; PLO; difference or ratio from an interval.",
        choices: Object.entries(MEASURES).map(([name, { help, inputs }]) => ({
          name,
          help: `${help}. It needs ${inputs.join(", ")}.`,
        })),
      },
      {
        name: "columns",
        shape: "text",
        help: 'The column or calculation for each input of the measure, as in "events1=a, n1=a + b, events2=c, n2=c + d".',
      },
      OPTIONS,
    ],
    options: [
      {
        ...LEVEL,
        help: "For difference and ratio, the level of the published intervals. The default is 0.95.",
      },
      {
        name: "keep",
        help: "TRUE puts the data's own columns first, so that META.FIT can take the result as its data.",
      },
    ],
    example:
      '=META.EFFECTSIZE(A1:E14, "RR", "events1=cases, n1=vaccinated, events2=control_cases, n2=controls")',
    run: metaEffectSize,
  }),
  declare({
    name: "META.FIT",
    summary: "Fits a meta-analysis or meta-regression of one or several outcomes.",
    result: REPORT,
    arguments: [
      NAMED_DATA,
      {
        name: "formula",
        shape: "text",
        help: 'Outcomes ~ predictors, such as "cbind(a, b) ~ 1" to pool them. Add + (1 | lab) where rows share a lab or a paper.',
      },
      WITHIN,
      OPTIONS,
    ],
    options: [
      {
        name: "method",
        abbreviation: "m",
        help: "reml (the default), ml, fixed (or FE, EE), mm (or DL: moments) or vc (variance components).",
      },
      {
        name: "bscov",
        help: "The between-study covariance, for reml and ml: unstr (the default), diag, id, cs, hcs, ar1, prop, cor or fixed.",
      },
      {
        name: "Psifix",
        help: "For bscov=fixed that covariance, and for prop its shape: c(var1, cov12, var2) or a matrix.",
      },
      {
        name: "Psicor",
        help: "For bscov=cor, the correlation between studies: a number, or c(...) with one for each pair.",
      },
      { ...CORRELATION, abbreviation: "s" },
      {
        name: "study",
        perRow: true,
        help: "Where each row is one outcome of a study, the column that names the study.",
      },
      { name: "outcome", perRow: true, help: "With study, the column that names the row's outcome." },
      {
        name: "test",
        help: "knha gives Knapp and Hartung's tests and intervals, which allow for few studies. z is the default.",
      },
      {
        ...WEIGHTS,
        help: "Divides each study's whole covariance, S + Ψ. It is rarely needed: S already weights the studies.",
      },
      OFFSET,
      LEVEL,
      { ...SANDWICH, abbreviation: "v" },
      CLUSTER,
      { name: "maxiter", help: "The most iterations. With method=vc, 1 gives the estimator of one step." },
      { name: "vc.adj", help: "With method=vc, FALSE leaves out the correction for each study's leverage." },
    ],
    fromR: {
      ...MODEL_FRAME,
      ...ignored("optim", "showiter", "initPsi", "igls.iter", "hessian", "reltol", "set.negeigen", "model"),
      inputna: NO_IMPUTING,
      inputvar: NO_IMPUTING,
    },
    example: '=META.FIT(A1:F6, "cbind(PD, AL) ~ 1", "var_PD, cov_PD_AL, var_AL")',
    slow: true,
    run: metaFit,
  }),
  declare({
    name: "META.PREDICT",
    summary: "Predicts the mean effects of a meta-analysis, or the true effects in a new study.",
    result: GAUSSIAN_RESULT,
    arguments: [MODEL, NEWDATA, OPTIONS],
    options: [...GAUSSIAN_OPTIONS, EXP, FLAG],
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
      EXP,
      SCALE,
      CORRELATION,
      { name: "se", help: "Another name for se.fit." },
      { name: "pi", help: "Another name for interval=TRUE." },
      { name: "pi.level", help: "Another name for level." },
    ],
    example: '=META.BLUP(H1#, A1:F6, , "study.weights=TRUE")',
    run: metaBlup,
  }),
  declare({
    name: "META.LEAVEOUT",
    summary: "Refits a meta-analysis without each study in turn, to show whether the result rests on one.",
    result:
      "A row for each study and coefficient: Estimate, Std. error, Lower, Upper, tau, I2 and p, then the study left out and the term.",
    arguments: [MODEL, STUDIES, OPTIONS],
    options: [
      { ...LEVEL, help: "The level of the limits, such as 0.9 or 90. The default is the fit's." },
      EXP,
    ],
    example: '=META.LEAVEOUT(I1#, A1:G14, "exp=TRUE")',
    slow: true,
    run: metaLeaveOut,
  }),
  declare({
    name: "META.ASYMMETRY",
    summary: "Tests whether small studies report other effects than large ones, by Egger's regression.",
    result:
      "A row for each outcome: p, t, df, the slope on the standard error and its own error, the outcome, and a note.",
    arguments: [MODEL, STUDIES],
    example: "=META.ASYMMETRY(I1#, A1:G14)",
    run: metaAsymmetry,
  }),
] as const;
