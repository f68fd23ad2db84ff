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
  LEVEL,
  MODEL,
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
        perRow: true,
        help: "Linear restrictions in quotes, as in 'demand_price = supply_price; demand_income = 1'.",
      },
      {
        name: "maxiter",
        help: "Above 1, the weighting is repeated up to this many times. The default is 1.",
      },
      {
        name: "tol",
        help: "The relative change in the coefficients at which iteration ends. The default is 1e-5.",
      },
      {
        name: "methodResidCov",
        help: "The divisor of the residual covariances: geomean (the default), noDfCor, max or Theil.",
      },
      SYSTEM_DF,
      WEIGHTS,
      LEVEL,
      SANDWICH,
      CLUSTER,
    ],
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
