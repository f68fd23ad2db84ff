import { counted, listed, refuse } from "../../errors";
import { readFamily } from "../../families/family";
import { readSamples } from "../../families/samples";
import { buildFrame } from "../../formula/frame";
import { checkCoefficientCount } from "../../formula/terms";
import { readTraining } from "../../formula/training";
import { inverseRoot } from "../../numerics/symmetric";
import type { Grid } from "../../table/cell";
import { type FitOptions, readLevel } from "../model";
import { collinearityWarnings } from "../uncertainty";
import { type GivenConstraints, settleConstraints } from "./constraints";
import { Coordinates } from "./coordinates";
import { boundaryWarnings, failureWarning, locateBoundary } from "./diagnosis";
import { type InformationKind, Likelihood } from "./likelihood";
import type { VglmModel } from "./model";
import { offsetsFor, sharedOffsetWarning } from "./offsets";
import { DEFAULT_EPSILON, maximise, type SearchControl, type SearchResult } from "./search";
import { startingPoints } from "./starts";
import { coefficientSlots, linearPredictors } from "./structure";
import { sharedTrials, weightedRows } from "./weighted-rows";

export interface VglmFitOptions extends FitOptions {
  /** The order of a text response's categories. For binomialff: failure, then success. */
  levels?: readonly string[];
  constraints?: GivenConstraints;
  /** Which information gives the standard errors. The default is "expected". */
  vcov?: InformationKind;
  /** The most iterations from one start. The default is 200. */
  maxit?: number;
  /** Can tighten the test of convergence, but not loosen it. */
  epsilon?: number;
  /** The share of each Newton step that is tried first. The default is 1. */
  stepsize?: number;
  /** Lists the log-likelihood of each iteration in the notes. */
  trace?: boolean;
}

/**
 * Fits a vector generalised linear model by maximum likelihood.
 * @param data rows of cells with a header row, or the response range.
 * @param formula such as "breaks ~ wool + tension", or the predictor range.
 * @param familyText in VGAM's notation, such as "negbinomial(zero=NULL)".
 */
export function fitVglm(
  data: Grid,
  formula: string | Grid,
  familyText: string,
  options: VglmFitOptions = {},
): VglmModel {
  const level = readLevel(options.level);
  const control = readControl(options);
  const family = readFamily(familyText);
  const training = readTraining(data, formula, options.intercept);
  const frame = buildFrame(training, options.weights);
  const { samples, notes } = readSamples(frame, family, options.levels);
  const { matrix, columnMeans, rowsUsed } = weightedRows(frame, samples);
  if (rowsUsed < frame.rowCount) {
    notes.push(`Dropped for having no trials: ${counted(frame.rowCount - rowsUsed, "row")}.`);
  }

  const responses = samples.map(({ name }) => name);
  const predictors = linearPredictors(family, responses);
  checkCoefficientCount(predictors.length);
  const constraints = settleConstraints(frame.design, family, predictors, options.constraints);
  const slots = coefficientSlots(frame.design, constraints);
  checkCoefficientCount(slots.length);

  const coordinates = new Coordinates(matrix, slots, predictors.length);
  const likelihood = new Likelihood(family, samples, coordinates, offsetsFor(frame, predictors));
  const starts = startingPoints(likelihood);
  if (starts.length === 0) {
    refuse(
      `No starting values keep ${listed(predictors.map(({ name }) => name))} within range on every row. Use the default links, keep the intercept, and check the offset.`,
    );
  }
  const result = maximise(likelihood, starts, control);
  const root = covarianceRoot(likelihood, result, options.vcov ?? "expected");
  const status = root ? result.status : "failed";
  const { drift, unsettled } =
    root && status === "boundary"
      ? locateBoundary(result, coordinates, slots, matrix, root)
      : { drift: new Float64Array(slots.length), unsettled: [] };

  if (options.weights !== undefined) notes.unshift(`Weights: ${options.weights}.`);
  if (options.vcov === "observed") notes.push("Standard errors come from the observed information.");
  if (options.trace) {
    notes.push(...result.path.map((value, index) => `Iteration ${index + 1}: log-likelihood ${value}`));
  }
  return {
    kind: "vglm",
    formula: training.formula.text,
    responses,
    design: frame.design,
    level,
    rowsUsed,
    rowsDropped: frame.dropped + frame.rowCount - rowsUsed,
    notes: [...frame.notes, ...notes],
    warnings: [
      ...(status === "failed" ? [failureWarning(result, predictors, control.maxit)] : []),
      ...(status === "boundary" ? boundaryWarnings(result, predictors, slots, unsettled) : []),
      ...collinearityWarnings(
        slots.map(({ name }) => name),
        coordinates.aliases,
        coordinates.factorisation,
      ),
      ...sharedOffsetWarning(frame, family.links.length, predictors),
    ],
    family: family.text,
    constraints,
    coefficients: coordinates.coefficients(result.gamma),
    uncertainty: { root: root ?? [], aliases: coordinates.aliases },
    drift,
    unsettled,
    columnMeans,
    trials: sharedTrials(samples),
    status,
    iterations: result.path.length,
    logLikelihood: result.value,
    deviance: likelihood.deviance(result.etas),
  };
}

function readControl({
  maxit = 200,
  epsilon = DEFAULT_EPSILON,
  stepsize = 1,
}: VglmFitOptions): SearchControl {
  if (!Number.isInteger(maxit) || maxit < 1 || maxit > 10_000) {
    refuse(`maxit must be a whole number from 1 to 10000, not ${maxit}.`);
  }
  if (!(epsilon > 0)) refuse(`epsilon must be above 0, not ${epsilon}.`);
  if (!(stepsize > 0 && stepsize <= 1)) refuse(`stepsize must be above 0 and at most 1, not ${stepsize}.`);
  return { maxit, epsilon: Math.min(epsilon, DEFAULT_EPSILON), stepsize };
}

/** Undefined when the information is singular, which on a boundary a trace of ridge repairs. */
function covarianceRoot(
  likelihood: Likelihood,
  result: SearchResult,
  kind: InformationKind,
): Float64Array[] | undefined {
  if (result.status === "failed") return undefined;
  const { information } = likelihood.derivatives(result.etas, kind);
  const root =
    inverseRoot(information) ?? (result.status === "boundary" ? inverseRoot(information, 1e-12) : undefined);
  return root?.map((column) => likelihood.coordinates.coefficients(column));
}
