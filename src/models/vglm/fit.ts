import { counted } from "../../errors";
import { checkModelSize } from "../../formula/design/build-matrix";
import { hasIntercept } from "../../formula/design/design";
import { readTraining, type Training } from "../../formula/rows/fit-input";
import { offsetNotes, withOffsetOption } from "../../formula/rows/offset-option";
import { buildFrame } from "../../formula/rows/training-frame";
import { weightNotes } from "../../formula/rows/weights";
import { checkCoefficientCount } from "../../formula/syntax/terms";
import { Workspace } from "../../numerics/workspace";
import type { Grid } from "../../table/cell";
import { askedOf } from "../contract/specification";
import { readLevel } from "../model";
import { penalisedRemarks } from "../penalised/describe";
import { readPenalisedMethod } from "../penalised/method";
import { PenalisedDesign } from "../penalised/penalised-design";
import { collinearityWarnings } from "../uncertainty/aliases";
import { sandwichRequest } from "../uncertainty/robust";
import { affectedCoefficients } from "./boundary/affected-coefficients";
import { isRegular } from "./boundary/limits";
import { endingWarnings, irregularWarnings } from "./boundary/warnings";
import { withDispersion } from "./checks/dispersion";
import { waldWarnings } from "./checks/hauck-donner";
import { withLossErrors } from "./checks/loss-errors";
import { overdispersionWarnings } from "./checks/overdispersion";
import { precisionWarnings } from "./checks/precision-weights";
import { withRobustVglmErrors } from "./checks/robust-errors";
import type { VglmModel } from "./model";
import { withOverallEstimates } from "./overall";
import { nullLogLikelihood } from "./refit/null-model";
import { checkPenalised, penalisedView } from "./smoothing/describe";
import { type PenalisedSolution, solvePenalised } from "./smoothing/solve-penalised";
import { solve } from "./solve";
import { askedFamily } from "./specification/asked-family";
import { recastCensoring } from "./specification/censored-calls";
import { coefficientsOf, constrainedBlocks } from "./specification/coefficient-map";
import { settleConstraints } from "./specification/constraints";
import { withDefaultConstraints } from "./specification/default-constraints";
import { exposureMultiples, withExposure } from "./specification/exposure";
import { readControl, readInformation, type VglmFitOptions } from "./specification/fit-options";
import { estimatorOf, linearPredictors } from "./specification/linear-predictors";
import { settleLoadings } from "./specification/loadings";
import { placeOffsets } from "./specification/offsets";
import { sidesOf } from "./specification/select-predictors";
import { withSideColumns, withTermsBracketed } from "./specification/side-columns";
import { readObservations } from "./specification/training-samples";
import { averageRow, sharedTrials, weightedRows } from "./specification/weighted-rows";

/**
 * Fits a vector generalised linear model by maximum likelihood.
 * @param data rows of cells with a header row, or the response range.
 * @param formula such as "breaks ~ wool + tension" or "y ~ x + g; size ~ x", or the predictor range.
 * @param familyText in VGAM's notation, such as "negbinomial(zero=NULL)".
 * @param workspace saves memory from one fit for the next.
 */
export function fitVglm(
  data: Grid,
  formula: string | Grid,
  familyText: string,
  options: VglmFitOptions = {},
  workspace: Workspace = new Workspace(),
): VglmModel {
  return workspace.lend(() => fitRows(data, formula, familyText, options, workspace));
}

function fitRows(
  data: Grid,
  formula: string | Grid,
  familyText: string,
  options: VglmFitOptions,
  workspace: Workspace,
): VglmModel {
  const level = readLevel(options.level);
  const control = readControl(options);
  const read = (): Training => readTraining(data, formula, options.intercept, workspace);
  const recast = recastCensoring(familyText, options, read);
  if (recast) {
    const { family, censor, notes, warnings } = recast;
    const model = fitRows(
      recast.data ?? data,
      recast.formula ?? formula,
      family,
      { ...options, censor },
      workspace,
    );
    return { ...model, notes: [...notes, ...model.notes], warnings: [...model.warnings, ...warnings] };
  }
  const provisional = askedFamily(withTermsBracketed(familyText, data), options, read);

  const request = sandwichRequest(options);
  const training = withExposure(withOffsetOption(read(), options.offset), options.exposure);
  const { extended, censoring } = withSideColumns(training, provisional, options);
  const information = readInformation(provisional, options, censoring !== "none");
  const rows = buildFrame(extended, options.weights, censoring === "bounds");
  const { family, samples, categories, weightsAreTrials, regressors, notes, warnings } = readObservations(
    rows,
    provisional,
    censoring,
    { levels: options.levels, robust: !!request },
  );
  const { matrix, columnMeans, rowsUsed } = weightedRows(rows, samples);

  const responses = samples.map(({ name }) => name);
  const predictors = linearPredictors(family, responses);
  checkCoefficientCount(predictors.length);
  const loaded = settleLoadings(rows.design, family, predictors, categories[0]);
  const frame = { ...rows, design: loaded.design };
  notes.push(...loaded.notes);
  const sides = sidesOf(training.formula, predictors);
  const settled = settleConstraints(
    frame,
    family,
    predictors,
    sides,
    withDefaultConstraints(frame.design, family, loaded.constraints, options.constraints),
  );
  checkModelSize(frame.design, (term) => settled.constraints[term].length);
  const coefficientList = coefficientsOf(frame.design, settled.constraints);
  const exposure = options.exposure === undefined ? undefined : exposureMultiples(family);
  const offsets = placeOffsets(frame, family, predictors, sides, exposure);

  const problem = {
    family,
    samples,
    blocks: constrainedBlocks(matrix, frame.design, settled.constraints),
    offsets: offsets.values,
  };
  const estimator = estimatorOf(family);
  const searching = { control, information, estimator, traced: options.trace, workspace };
  const method = readPenalisedMethod(frame.design, options.method);
  if (method) checkPenalised(frame.design, family, rowsUsed, !!request);
  const result: PenalisedSolution = method
    ? solvePenalised(problem, new PenalisedDesign(frame.design, problem.blocks), method, searching)
    : { ...solve(problem, { ...searching, screening: options.screening }), settled: true };
  const { penalised } = result;
  if (penalised) {
    const remarks = penalisedRemarks(
      penalisedView(frame.design, settled.constraints, predictors, penalised),
      result.settled,
    );
    notes.push(
      `Smoothness and the groups' variances are estimated by ${penalised.method.toUpperCase()}, with Laplace's approximation.`,
      ...remarks.notes,
    );
    warnings.push(...remarks.warnings);
  }
  const { likelihood } = result.objective;
  const { drift, unsettled } = affectedCoefficients(result, coefficientList, matrix, predictors);
  const irregular = irregularWarnings(result, censoring);

  if (exposure) notes.unshift(`Exposure: ${options.exposure}, which multiplies the mean.`);
  notes.unshift(...weightNotes(options.weights), ...offsetNotes(options.offset));
  if (rowsUsed < frame.rowCount) {
    notes.push(`Dropped for having no trials: ${counted(frame.rowCount - rowsUsed, "row")}.`);
  }
  if (information === "observed") notes.push("Standard errors come from the observed information.");
  if (estimator === "firth") {
    notes.push("The estimates are bias-reduced, so logLik is not at its maximum.");
  }
  if (options.trace) {
    notes.push(...result.path.map((value, index) => `Iteration ${index + 1}: log-likelihood ${value}`));
  }
  const model: VglmModel = {
    kind: "vglm",
    asked: askedOf(options, formula),
    training: frame.training,
    formula: training.formula.text,
    responses,
    design: offsets.design,
    observed: frame.observed,
    level,
    rowsUsed,
    rowsDropped: frame.dropped + frame.rowCount - rowsUsed,
    notes: [...frame.notes, ...notes],
    warnings: [
      ...endingWarnings(result, { predictors, coefficientList, unsettled }, control.maxit),
      ...irregular,
      ...collinearityWarnings(
        coefficientList.map(({ name }) => name),
        result,
      ),
      ...frame.warnings,
      ...warnings,
      ...settled.warnings,
      ...(family.distribution.support.kind === "categories" ? [] : offsets.warnings),
    ],
    family: family.text,
    categories,
    weightsAreTrials,
    censoring,
    regressors,
    constraints: settled.constraints,
    coefficients: result.coefficients,
    uncertainty: { root: [], ...result.covariance, aliases: result.aliases },
    drift,
    unsettled,
    regular: isRegular(result, family) && irregular.length === 0,
    columnMeans,
    trials: sharedTrials(samples),
    ...averageRow(family, samples, result.etas),
    ...(penalised && { penalised }),
    status: result.status,
    iterations: result.path.length,
    logLikelihood: result.logLikelihood,
    deviance: result.deviance,
    nullLogLikelihood: nullLogLikelihood(
      problem,
      hasIntercept(frame.design) ? settled.constraints[0] : undefined,
      workspace,
    ),
  };
  // A fit that failed has no standard errors to make robust or to doubt.
  if (model.status === "failed") return model;
  if (family.definition.loss) {
    if (!request) model.warnings.push(...precisionWarnings(options.weights, samples, rowsUsed));
    return withLossErrors(model, result, training.table, request);
  }
  const dispersed = withDispersion(model, likelihood, result.etas);
  const finished = (fitted: VglmModel): VglmModel => withOverallEstimates(fitted, problem, result.etas);
  if (request) {
    const meanWeight = likelihood.totalWeight / (rowsUsed * samples.length * (dispersed.dispersion ?? 1));
    return finished(
      model.regular ? withRobustVglmErrors(dispersed, training.table, request, meanWeight) : dispersed,
    );
  }
  dispersed.warnings.push(
    ...(family.definition.quasi ? [] : precisionWarnings(options.weights, samples, rowsUsed)),
    ...overdispersionWarnings(model, likelihood, result.etas),
    ...(options.screening ? [] : waldWarnings(model, problem, matrix, result, information)),
  );
  return finished(dispersed);
}
