import type { SystemMethod } from "../../src/models/system/model";
import { systemFit } from "../worksheet/fit";
import { systemPredict } from "../worksheet/predict";
import {
  choice,
  CLUSTER,
  declare,
  EQUATION,
  FLAG,
  GAUSSIAN_OPTIONS,
  GAUSSIAN_RESULT,
  ignored,
  LEVEL,
  MODEL,
  MODEL_FRAME,
  NAMED_DATA,
  NEWDATA,
  OPTIONS,
  REPORT,
  SANDWICH,
  SYSTEM_DF,
  WEIGHTS,
} from "./common";

export const SYSTEM_FUNCTIONS = [
  declare({
    name: "SYSTEM.FIT",
    summary: "Fits a system of linear equations, with or without instruments and restrictions.",
    result: REPORT,
    arguments: [
      NAMED_DATA,
      {
        name: "equations",
        shape: "range",
        help: 'Such as "demand: q ~ price + income; supply: q ~ price + cost", or a range with one in each cell. Labels are optional.',
      },
      choice<SystemMethod>("method", "How to estimate them. The default is OLS.", {
        OLS: "Least squares, equation by equation.",
        WLS: "Equations weighted by their variances. It differs from OLS only under restrictions.",
        SUR: "Seemingly unrelated regression, which uses the correlation of the errors.",
        "2SLS": "Two-stage least squares, with instruments.",
        W2SLS: "2SLS with the equations weighted by their variances.",
        "3SLS": "Three-stage least squares: instruments, and the correlation of the errors.",
      }),
      OPTIONS,
    ],
    options: [
      {
        name: "inst",
        perRow: true,
        help: "Every exogenous variable, as in inst=~ income + cost, or list(~ a, ~ b) with a formula for each equation.",
      },
      {
        name: "restrict",
        abbreviation: "r",
        perRow: true,
        help: "Linear restrictions in quotes, as in 'demand_price = supply_price; demand_income = 1'.",
      },
      {
        name: "panel",
        perRow: true,
        help: "For data with a row for each firm and year, say, the column of firms. Each gets the one equation.",
      },
      {
        name: "time",
        perRow: true,
        help: "With panel, the column of periods, by which the firms' rows are matched.",
      },
      { name: "pooled", help: "With panel, TRUE gives every firm the same coefficients." },
      {
        name: "maxiter",
        help: "Above 1, the weighting is repeated up to this many times. The default is 1.",
      },
      {
        name: "tol",
        abbreviation: "t",
        help: "The relative change in the coefficients at which iteration ends. The default is 1e-5.",
      },
      {
        name: "methodResidCov",
        abbreviation: "me",
        help: "The divisor of the residual covariances: geomean (the default), noDfCor, max or Theil.",
      },
      SYSTEM_DF,
      WEIGHTS,
      LEVEL,
      SANDWICH,
      { ...CLUSTER, abbreviation: "c" },
      {
        name: "method3sls",
        help: "The form of 3SLS, where the equations' instruments differ: GLS (the default), GMM, Schmidt, IV or EViews.",
      },
      {
        name: "restrict.matrix",
        help: "Restrictions as rows of multiples of the coefficients, as in rbind(c(0, 1, 0, -1), c(1, 0, 0, 0)).",
      },
      { name: "restrict.rhs", help: "What each row of restrict.matrix equals. The default is 0." },
      {
        name: "restrict.regMat",
        help: "A matrix with a row for each coefficient, which gives it from fewer free ones.",
      },
      {
        name: "centerResiduals",
        help: "TRUE takes the residual covariance about each equation's mean residual.",
      },
      {
        name: "residCovRestricted",
        help: "FALSE takes the first weights from a fit without the restrictions.",
      },
      { name: "residCovWeighted", help: "TRUE takes the first weights of SUR or 3SLS from WLS or W2SLS." },
      {
        name: "singleEqSigma",
        help: "For OLS and 2SLS, FALSE gives all equations one variance. That is the default under restrictions.",
      },
    ],
    fromR: { ...MODEL_FRAME, ...ignored("solvetol", "useMatrix", "model", "x", "y", "z") },
    example: '=SYSTEM.FIT(A1:E21, A24:A25, "3SLS", "inst=~ income + farmPrice + trend")',
    slow: true,
    run: systemFit,
  }),
  declare({
    name: "SYSTEM.PREDICT",
    summary: "Predicts the equations of a system, with standard errors and intervals on request.",
    result: GAUSSIAN_RESULT,
    arguments: [MODEL, NEWDATA, OPTIONS],
    options: [EQUATION, SYSTEM_DF, ...GAUSSIAN_OPTIONS, FLAG],
    example: '=SYSTEM.PREDICT(G1#, G32:H34, "equation=demand, interval=prediction")',
    run: systemPredict,
  }),
] as const;
