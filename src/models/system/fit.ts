import { counted, listed, refuse } from "../../errors";
import { mergeTraining } from "../../formula/rows/training-summary";
import { weightNotes } from "../../formula/rows/weights";
import { choose } from "../../names";
import { norm, sum } from "../../numerics/vectors";
import { Workspace } from "../../numerics/workspace";
import type { Grid } from "../../table/cell";
import { askedOf } from "../contract/specification";
import { jointOf } from "../joint-equations";
import { readIterations, readLevel } from "../model";
import { collinearityWarnings } from "../uncertainty/aliases";
import { sandwichRequest, withRobustErrors } from "../uncertainty/robust";
import { type EquationData, readEquations } from "./equations";
import { compress } from "./estimation/compression";
import { Estimator } from "./estimation/estimator";
import {
  centredSquares,
  covarianceWarnings,
  instrumentWarnings,
  poolingWarnings,
  systemMeasures,
  weightingWarnings,
} from "./estimation/measures";
import { shareInstruments, stageOf } from "./estimation/stages";
import { iterate } from "./estimation/steps";
import { hausmanStatistic } from "./estimation/three-stage";
import { restrictionTexts } from "./given-restrictions";
import {
  coefficientName,
  pooledCount,
  regressorNames,
  RESIDUAL_DIVISORS,
  SYSTEM_METHODS,
  type SystemFitOptions,
  type SystemMethod,
  type SystemModel,
  THREE_STAGE_FORMS,
  type ThreeStageForm,
  usesInstruments,
  weightingOf,
} from "./model";
import { panelCluster, readPanel, splitPanel } from "./panel";
import { systemDiagnostics } from "./residuals";
import { readRestrictions } from "./restrictions";

/**
 * Fits a system of linear equations.
 * @param equations such as "demand: q ~ price + income; supply: q ~ price + cost", or a list of them.
 * @param workspace saves memory from one fit for the next.

 */
export function fitSystem(
  data: Grid,
  equations: string | readonly string[],
  options: SystemFitOptions = {},
  workspace: Workspace = new Workspace(),
): SystemModel {
  return workspace.lend(() => fitRows(data, equations, options, workspace));
}

function fitRows(
  data: Grid,
  equations: string | readonly string[],
  options: SystemFitOptions,
  workspace: Workspace,
): SystemModel {
  const level = readLevel(options.level);
  const method = readMethod(options);
  const { table, read: written } = readEquations(
    data,
    [equations].flat(),
    options.inst,
    options.weights,
    workspace,
  );
  const panel = readPanel(table, options);
  const read = panel ? splitPanel(table, panel, written) : written;
  const { groups, short } = compress(read);
  const stages = read.map((equation, index) => stageOf(equation, short[index], usesInstruments(method)));
  const blocks = stages.map(({ block }) => block);
  const designs = read.map(({ frame }) => ({ design: frame.design, regressors: frame.termsOfSide[0] }));
  const names = read.map(({ label }, index) =>
    regressorNames(designs[index]).map((term) => coefficientName(label, term)),
  );
  const texts = restrictionTexts(options, names.flat());
  const restrictions = readRestrictions(texts, pooledCount(panel, read), names.flat(), blocks);
  const divisor = choose(options.methodResidCov ?? "geomean", RESIDUAL_DIVISORS, "methodResidCov");
  const estimator = new Estimator(stages, groups, restrictions, divisor, !!options.centerResiduals);

  const form = threeStageForm(estimator, method, options);
  const steps = iterate(estimator, method, form, options);
  const { first, last, working, iterations, converged } = steps;
  const borrowsErrors = weightingOf(method) === "none" && estimator.restricted && options.singleEqSigma;
  const departure = form === "GLS" ? borrowsErrors && "singleEqSigma=TRUE" : `method3sls=${form}`;
  const joint = jointOf(blocks, last.gamma, last.root);
  for (const [index, value] of restrictions.fixed) {
    joint.coefficients[index] = value;
    for (const column of joint.uncertainty.root) column.fill(0, index, index + 1);
  }
  const residualCovariance = estimator.covariance(last.residuals);
  const rowsUsed = sum((panel ? stages : groups).map(({ rowCount }) => rowCount));
  const model: SystemModel = {
    kind: "system",
    asked: askedOf(options),
    training: mergeTraining(written.map(({ frame }) => frame.training)),
    formula: panel ? written[0].formula : read.map(({ label, formula }) => `${label}: ${formula}`).join("; "),
    responses: read.map(({ label }) => label),
    level,
    rowsUsed,
    rowsDropped: Math.max(...read.map(({ frame }) => frame.rowCount + frame.dropped)) - rowsUsed,
    notes: [
      ...(options.inst === undefined ? [] : [`Instruments: ${options.inst}.`]),
      ...texts.map((text) => `Restriction: ${text}.`),
      ...weightNotes(options.weights),
      ...(form === "GLS" ? [] : [`The form of 3SLS is ${form}.`]),
      ...rowNotes(read, estimator, panel ? "period" : "row"),
    ],
    warnings: [
      ...(converged
        ? []
        : [`The coefficients were still changing after ${counted(iterations, "iteration")}. Raise maxiter.`]),
      ...read.flatMap(({ frame }) => frame.totalRow ?? []).slice(0, 1),
      ...new Set(read.flatMap(({ frame }) => frame.warnings.filter((warning) => warning !== frame.totalRow))),
      ...(borrowsErrors
        ? [
            "With singleEqSigma=TRUE the standard errors are those of WLS or W2SLS, which are too small if a restriction ties equations together. Use that method, or remove the option.",
          ]
        : []),
      ...instrumentWarnings(estimator, method, form),
      ...(panel?.pooled ? poolingWarnings(estimator, last.residuals) : []),
      ...covarianceWarnings(residualCovariance, estimator),
      ...(weightingOf(method) === "covariances" ? weightingWarnings(estimator, short) : []),
      ...stages.flatMap(({ own }, index) =>
        collinearityWarnings(names[index], { aliases: own.aliases, ...own.factorisation }),
      ),
    ],
    method,
    equations: read.map(({ label, formula, frame, periods, dropped }, index) => ({
      label,
      formula,
      ...designs[index],
      observed: frame.observed,
      rowsUsed: periods.length,
      rowsDropped: dropped,
      rank: estimator.ranks[index],
      residualSquares: norm(last.residuals[index]) ** 2,
      totalSquares: centredSquares(short[index]),
      projections: stages[index].projections,
      firstStages: stages[index].firstStages,
      sargan: stages[index].sargan,
    })),
    ...(panel && { panel }),
    restrictions: texts,
    rank: estimator.rank,
    useDfSys: options.useDfSys ?? estimator.restricted,
    ...joint,
    residualCovariance,
    workingCovariance: working,
    iterations,
    converged,
    ...systemMeasures(estimator, short, steps, residualCovariance, method),
    ...(method === "3SLS" && {
      hausman: estimator.restricted ? NaN : hausmanStatistic(estimator, first, last),
    }),
    ...(departure && { departure }),
  };
  const request = sandwichRequest(options);
  if (request && departure) refuse(`Robust errors do not go with ${departure}. Remove one of them.`);
  if (request && panel) {
    request.cluster = panelCluster(
      table,
      panel,
      request.cluster,
      panel.pooled && weightingOf(method) !== "covariances",
    );
  }
  return withRobustErrors(model, table, (rows) => systemDiagnostics(model, rows), request);
}

/** The forms are all the same where the equations have the same rows and the same instruments. */
function threeStageForm(
  { stages, groups }: Estimator,
  method: SystemMethod,
  options: SystemFitOptions,
): ThreeStageForm {
  const form = choose(options.method3sls ?? "GLS", THREE_STAGE_FORMS, "method3sls");
  if (method !== "3SLS" || form === "GLS") return "GLS";
  return groups.length === 1 && shareInstruments(stages, 0, groups[0].to) ? "GLS" : form;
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
  readIterations(maxiter);
  if (!(tol > 0)) refuse(`tol must be above 0, not ${tol}.`);
  if (maxiter > 1 && weightingOf(method) === "none") {
    refuse(
      `${method} has nothing to iterate. Remove maxiter, or choose a method that weights the equations.`,
    );
  }
  return method;
}

/** A note that every equation has is given once. `period` is the word for what the equations share. */
function rowNotes(
  equations: readonly EquationData[],
  { groups, shared, fromAllRows }: Estimator,
  period: string,
): string[] {
  const notes = [...new Set(equations.flatMap(({ frame }) => frame.notes))].map((note) => {
    const labels = equations.filter(({ frame }) => frame.notes.includes(note)).map(({ label }) => label);
    return labels.length === equations.length ? note : `In ${listed(labels)}: ${note}`;
  });
  if (groups.length === 1) return notes;
  const complete = `the ${counted(shared?.rowCount ?? 0, period)} complete in all`;
  return [
    `Each equation uses every row that is complete for it. Covariances between equations come from ${fromAllRows ? `every row, not just ${complete}` : complete}.`,
    ...notes,
  ];
}
