import { counted, listed, quote, refuse } from "../../errors";
import { mergeTraining } from "../../formula/rows/training-summary";
import { choose } from "../../names";
import { type Square, squareOf } from "../../numerics/linear-algebra/small-matrices";
import { norm, sum } from "../../numerics/vectors";
import type { Grid } from "../../table/cell";
import { jointOf } from "../linear-equations";
import { type FitOptions, readLevel } from "../model";
import { sandwichRequest, withRobustErrors } from "../robust";
import { askedOf } from "../specification";
import { collinearityWarnings } from "../uncertainty";
import { compress } from "./estimation/compression";
import { type EquationData, readEquations } from "./equations";
import { Estimator, type Solution } from "./estimation/estimator";
import {
  centredSquares,
  covarianceWarnings,
  instrumentWarnings,
  systemMeasures,
  weightingWarnings,
} from "./estimation/measures";
import {
  coefficientName,
  regressorNames,
  RESIDUAL_DIVISORS,
  type ResidualDivisor,
  SYSTEM_METHODS,
  type SystemMethod,
  type SystemModel,
  usesInstruments,
  weightingOf,
} from "./model";
import { systemDiagnostics } from "./residuals";
import { readRestrictions } from "./restrictions";
import { stageOf } from "./estimation/stages";

/** Residuals below this share of the response are rounding. */
const EXACT = 1e-13;

export interface SystemFitOptions extends Omit<FitOptions, "intercept"> {
  /** The default is "OLS". */
  method?: SystemMethod;
  /** "~ a + b" for every equation, or "list(~ a, ~ b)" with one for each. */
  inst?: string;
  /** Linear restrictions such as "demand_price = supply_price", with semicolons between several. */
  restrict?: string;
  /** The most iterations of the weighting. The default is 1. */
  maxiter?: number;
  /** The relative change in the coefficients at which iteration ends. The default is 1e-5. */
  tol?: number;
  /** The divisor of the residual covariances. The default is "geomean". */
  methodResidCov?: ResidualDivisor;
  /** Tests and intervals use the whole system's degrees of freedom. The default is true under restrictions. */
  useDfSys?: boolean;
  /** Standard errors that allow for unequal variances. */
  vcov?: "sandwich";
}

/**
 * Fits a system of linear equations.
 * @param equations such as "demand: q ~ price + income; supply: q ~ price + cost", or a list of them.
 */
export function fitSystem(
  data: Grid,
  equations: string | readonly string[],
  options: SystemFitOptions = {},
): SystemModel {
  const level = readLevel(options.level);
  const method = readMethod(options);
  const { table, read } = readEquations(data, [equations].flat(), options.inst, options.weights);
  const { groups, short } = compress(read);
  const stages = read.map((equation, index) => stageOf(equation, short[index], usesInstruments(method)));
  const blocks = stages.map(({ block }) => block);
  const designs = read.map(({ frame }) => ({ design: frame.design, regressors: frame.termsOfSide[0] }));
  const names = read.map(({ label }, index) =>
    regressorNames(designs[index]).map((term) => coefficientName(label, term)),
  );
  const restrictions = readRestrictions(options.restrict ?? "", names.flat(), blocks);
  const divisor = choose(options.methodResidCov ?? "geomean", RESIDUAL_DIVISORS, "methodResidCov");
  const estimator = new Estimator(stages, groups, restrictions, divisor);

  const { first, last, working, iterations, converged } = iterate(
    estimator,
    method,
    restrictions.rows.length > 0,
    options,
  );
  const joint = jointOf(blocks, last.gamma, last.root);
  for (const [index, value] of restrictions.fixed) {
    joint.coefficients[index] = value;
    for (const column of joint.uncertainty.root) column.fill(0, index, index + 1);
  }
  const residualCovariance = estimator.covariance(last.residuals);
  const rowsUsed = sum(groups.map(({ rowCount }) => rowCount));
  const model: SystemModel = {
    kind: "system",
    asked: askedOf(options),
    training: mergeTraining(read.map(({ frame }) => frame.training)),
    formula: read.map(({ label, formula }) => `${label}: ${formula}`).join("; "),
    responses: read.map(({ label }) => label),
    level,
    rowsUsed,
    rowsDropped: Math.max(...read.map(({ frame }) => frame.rowCount + frame.dropped)) - rowsUsed,
    notes: [
      ...(options.inst === undefined ? [] : [`Instruments: ${options.inst}.`]),
      ...restrictions.texts.map((text) => `Restriction: ${text}.`),
      ...(options.weights === undefined ? [] : [`Weights: ${options.weights}.`]),
      ...rowNotes(read, estimator),
    ],
    warnings: [
      ...(converged
        ? []
        : [`The coefficients were still changing after ${counted(iterations, "iteration")}. Raise maxiter.`]),
      ...read.flatMap(({ frame }) => frame.totalRow ?? []).slice(0, 1),
      ...new Set(read.flatMap(({ frame }) => frame.warnings.filter((warning) => warning !== frame.totalRow))),
      ...instrumentWarnings(estimator, method),
      ...covarianceWarnings(residualCovariance, estimator),
      ...(weightingOf(method) === "covariances" ? weightingWarnings(estimator, short) : []),
      ...stages.flatMap(({ own }, index) =>
        collinearityWarnings(names[index], { aliases: own.aliases, ...own.factorisation }),
      ),
    ],
    method,
    equations: read.map(({ label, formula, frame }, index) => ({
      label,
      formula,
      ...designs[index],
      observed: frame.observed,
      rowsUsed: frame.rowCount,
      rowsDropped: frame.dropped,
      rank: estimator.ranks[index],
      residualSquares: norm(last.residuals[index]) ** 2,
      totalSquares: centredSquares(short[index]),
      projections: stages[index].projections,
      firstStages: stages[index].firstStages,
      sargan: stages[index].sargan,
    })),
    restrictions: restrictions.texts,
    rank: estimator.rank,
    useDfSys: options.useDfSys ?? restrictions.rows.length > 0,
    ...joint,
    residualCovariance,
    workingCovariance: working,
    iterations,
    converged,
    ...systemMeasures(estimator, short, first.residuals, last.residuals, method),
  };
  return withRobustErrors(model, table, (rows) => systemDiagnostics(model, rows), sandwichRequest(options));
}

function readMethod(options: SystemFitOptions): SystemMethod {
  const method = choose(options.method ?? "OLS", SYSTEM_METHODS, "method");
  if (usesInstruments(method) && options.inst === undefined) {
    refuse(
      `${method} needs instruments. List every exogenous variable in the options, as in inst=~ income + cost.`,
    );
  }
  if (!usesInstruments(method) && options.inst !== undefined) {
    refuse(`${method} does not use instruments. Choose 2SLS, W2SLS or 3SLS, or remove inst.`);
  }
  const { maxiter = 1, tol = 1e-5 } = options;
  if (!Number.isInteger(maxiter) || maxiter < 1 || maxiter > 10_000) {
    refuse(`maxiter must be a whole number from 1 to 10000, not ${maxiter}.`);
  }
  if (!(tol > 0)) refuse(`tol must be above 0, not ${tol}.`);
  if (maxiter > 1 && weightingOf(method) === "none") {
    refuse(
      `${method} has nothing to iterate. Remove maxiter, or choose a method that weights the equations.`,
    );
  }
  return method;
}

interface Steps {
  /** The solution of the unweighted first step. */
  first: Solution;
  last: Solution;
  working: Square;
  iterations: number;
  converged: boolean;
}

function iterate(
  estimator: Estimator,
  method: SystemMethod,
  restricted: boolean,
  { maxiter = 1, tol = 1e-5 }: SystemFitOptions,
): Steps {
  const weighting = weightingOf(method);
  const first = estimator.solve(squareOf(estimator.stages.length, (i, j) => Number(i === j)));
  const exact = estimator.stages.find(
    ({ response }, index) => norm(first.residuals[index]) <= EXACT * norm(response),
  );
  if (exact) {
    refuse(
      `The equation ${quote(exact.label)} fits exactly, so it is an identity with no error to estimate. Leave it out.`,
    );
  }
  let last = first;
  for (let iterations = 1; ; iterations++) {
    // Restricted OLS pools the variance, which leaves its estimates as they were.
    const working =
      weighting === "covariances"
        ? estimator.covariance(last.residuals)
        : estimator.variances(last.residuals, weighting === "none" && restricted);
    const previous = last.coefficients;
    last = estimator.solve(working);
    const change = norm(last.coefficients.map((value, index) => value - previous[index]));
    const converged = maxiter === 1 || change <= tol * norm(previous);
    if (converged || iterations >= maxiter) return { first, last, working, iterations, converged };
  }
}

/** A note that every equation has is given once. */
function rowNotes(equations: readonly EquationData[], { groups, shared, fromAllRows }: Estimator): string[] {
  const notes = [...new Set(equations.flatMap(({ frame }) => frame.notes))].map((note) => {
    const labels = equations.filter(({ frame }) => frame.notes.includes(note)).map(({ label }) => label);
    return labels.length === equations.length ? note : `In ${listed(labels)}: ${note}`;
  });
  if (groups.length === 1) return notes;
  const complete = `the ${counted(shared?.rowCount ?? 0, "row")} complete in all`;
  return [
    `Each equation uses every row that is complete for it. Covariances between equations come from ${fromAllRows ? `every row, not just ${complete}` : complete}.`,
    ...notes,
  ];
}
