import { counted, listed, quote, refuse } from "../../errors";
import { columnNames, hasIntercept, sumOffsets } from "../../formula/design/design";
import { readTraining } from "../../formula/rows/fit-input";
import { offsetNotes, withOffsetOption } from "../../formula/rows/offset-option";
import { buildFrame, type Frame } from "../../formula/rows/training-frame";
import { soleWeights, weightNotes } from "../../formula/rows/weights";
import { choose } from "../../names";
import { rankOf } from "../../numerics/sparse/covariance/inverse-root";
import { regress } from "../../numerics/sparse/regression/regression";
import { unconstrained } from "../../numerics/sparse/stacked-design";
import { type Columns, sum } from "../../numerics/vectors";
import { Workspace } from "../../numerics/workspace";
import type { Grid } from "../../table/cell";
import { areNoAndYes } from "../../table/column";
import { askedOf } from "../contract/specification";
import { type FitOptions, type OffsetOption, type PenalisedOptions, readLevel } from "../model";
import { NOT_ROBUST, readPenalisedMethod } from "../penalised/method";
import { collinearityWarnings } from "../uncertainty/aliases";
import { type RobustRequest, withRobustErrors } from "../uncertainty/robust";
import { historyOf } from "./history";
import { type LinearEstimates, type LinearModel, NO_RESIDUAL_DF, residualDf } from "./model";
import { penalisedEstimates } from "./penalised-fit";
import { linearDiagnostics } from "./residuals";

export const LINEAR_COVARIANCES = ["const", "HC0", "HC1", "HC2", "HC3"] as const;

export interface LinearFitOptions extends FitOptions, OffsetOption, PenalisedOptions {
  /** Standard errors that allow for unequal variances. The default is "const", or with `cluster` "HC1". */
  vcov?: (typeof LINEAR_COVARIANCES)[number];
}

/**
 * Fits one or several responses by least squares.
 * @param data rows of cells with a header row, or the response range.
 * @param formula such as "Girth + Height ~ Volume", or the predictor range.
 * @param workspace saves memory from one fit for the next.
 */
export function fitLinear(
  data: Grid,
  formula: string | Grid,
  options: LinearFitOptions = {},
  workspace: Workspace = new Workspace(),
): LinearModel {
  return workspace.lend(() => fitRows(data, formula, options, workspace));
}

function fitRows(
  data: Grid,
  formula: string | Grid,
  options: LinearFitOptions,
  workspace: Workspace,
): LinearModel {
  const level = readLevel(options.level);
  const training = withOffsetOption(
    readTraining(data, formula, options.intercept, workspace),
    options.offset,
  );
  if (training.formula.others.length > 0) {
    refuse(
      "A linear model has one formula for all its responses. Remove the ; and what follows, or use VGLM.FIT with uninormal.",
    );
  }
  const frame = buildFrame(training, options.weights);
  const weights = soleWeights(frame.weights);
  const remedy = "A linear model needs numbers: for categories, use VGLM.FIT with binomialff or multinomial.";
  const values = responsesLessOffsets(frame, remedy);
  const method = readPenalisedMethod(frame.design, options.method);
  const { fields, collinearity, notes, warnings } = method
    ? penalisedEstimates(frame, values, weights, method, workspace)
    : ordinaryEstimates(frame, values, weights);
  const names = columnNames(frame.design);
  const model: LinearModel = {
    kind: "linear",
    asked: askedOf(options, formula),
    training: frame.training,
    ...historyOf(frame),
    formula: training.formula.text,
    responses: frame.responses.map(({ name }) => name),
    design: frame.design,
    observed: frame.observed,
    level,
    rowsUsed: frame.rowCount,
    rowsDropped: frame.dropped,
    notes: [
      ...weightNotes(weights && options.weights),
      ...offsetNotes(options.offset),
      ...frame.notes,
      ...notes,
    ],
    warnings: [...frame.warnings, ...collinearityWarnings(names, collinearity), ...warnings],
    ...fields,
    logWeights: weights ? sum(weights.map(Math.log)) : 0,
  };
  return withRobustErrors(
    model,
    training.table,
    (rows) => linearDiagnostics(model, rows),
    robustRequest(model, options),
  );
}

function ordinaryEstimates(frame: Frame, responses: Columns, weights?: Float64Array): LinearEstimates {
  const solution = regress(unconstrained(frame.matrix.blocks), responses, weights, frame.workspace);
  const exact = frame.responses.filter((_, index) => solution.responses[index].residualLength === 0);
  const warnings: string[] = [];
  if (frame.rowCount <= rankOf(solution.inverse)) warnings.push(NO_RESIDUAL_DF);
  else if (exact.length > 0) {
    warnings.push(
      `The fit is exact for ${listed(exact.map(({ name }) => name))}, so the standard errors are 0. Check that no predictor is made from the response.`,
    );
  }
  const firstSlope = Number(hasIntercept(frame.design));
  const fields = {
    coefficients: solution.responses.map(({ coefficients }) => coefficients),
    uncertainty: { ...solution.inverse, aliases: solution.aliases },
    residualLengths: Float64Array.from(solution.responses, ({ residualLength }) => residualLength),
    explainedLengths: Float64Array.from(
      solution.responses,
      ({ explainedLengths }) => explainedLengths[firstSlope],
    ),
    residualCorrelation: solution.residualCorrelation.map((row) => Float64Array.from(row)),
  };
  return { fields, collinearity: solution, notes: [], warnings };
}

function robustRequest(model: LinearModel, { vcov, cluster }: LinearFitOptions): RobustRequest | undefined {
  const method = choose(vcov ?? (cluster === undefined ? "const" : "HC1"), LINEAR_COVARIANCES, "vcov");
  if (cluster !== undefined && method !== "HC0" && method !== "HC1") {
    refuse(`cluster goes with vcov=HC0 or HC1, not ${method}. Remove vcov.`);
  }
  if (method === "const") return undefined;
  if (model.penalised) refuse(NOT_ROBUST);
  if (residualDf(model) === 0) refuse(NO_RESIDUAL_DF);
  const scale = method === "HC1" ? (model.rowsUsed - Number(cluster !== undefined)) / residualDf(model) : 1;
  return { method, cluster, scale, leveragePower: { HC0: 0, HC1: 0, HC2: 0.5, HC3: 1 }[method] };
}

/** The responses with their offsets subtracted. `remedy` completes the refusal of a text response. */
export function responsesLessOffsets(
  { responses, offsets: separate, design }: Frame,
  remedy: string,
): Float64Array[] {
  const misfit = design.offsets.find(({ length }) => length !== 1 && length !== responses.length);
  if (misfit) {
    refuse(
      `An offset has ${misfit.length} columns for ${counted(responses.length, "response")}. Give one, or one for each.`,
    );
  }
  const offsets = sumOffsets(separate);
  return responses.map(({ name, values, levels }, index) => {
    if (levels.length > 0 && !areNoAndYes(levels)) {
      refuse(`The response ${quote(name)} holds categories such as ${quote(levels[0])}. ${remedy}`);
    }
    const offset = offsets[index] ?? offsets[0];
    return offset ? values.map((value, row) => value - offset[row]) : values;
  });
}
