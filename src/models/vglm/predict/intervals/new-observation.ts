// What a VGLM's new observation is uncertain about besides the coefficients: a new group, and the estimated spread.
import { marginsOf } from "../../../../families/contract/support";
import { falsePosition } from "../../../../numerics/calculus/roots";
import { criticalValue, twoSidedTail } from "../../../../numerics/special/probability";
import { type ErrorCell, isError } from "../../../../table/cell";
import { type VglmModel, vglmParameterCount } from "../../model";
import { errorsOfNewGroups } from "../../smoothing/describe";
import type { VglmPredictor } from "../predictor";
import type { RowEstimate } from "../row-estimate";

/** Each response's estimate on a row. Its error vectors end with those of any new groups. */
export function newObservationEstimates(
  predictor: VglmPredictor,
): (row: number) => (RowEstimate | ErrorCell)[] {
  const { model, rows } = predictor;
  const ofNewGroups = errorsOfNewGroups(model, rows.matrix);
  return (row) =>
    model.responses.map((_, response) => {
      const estimate = predictor.estimateAt(row, response);
      if (isError(estimate) || !ofNewGroups) return estimate;
      const first = response * estimate.etas.length;
      const errorVectors = estimate.errorVectors.map((own, j) =>
        Float64Array.of(...own, ...ofNewGroups(row, first + j)),
      );
      return { ...estimate, errorVectors };
    });
}

function rowsOf({ training, rowsUsed }: VglmModel): number {
  return Math.max(training?.totalWeight ?? Infinity, rowsUsed);
}

/** The rows that are left to estimate a response's spread, or Infinity for a family without one. */
export function spreadDf({ model, family }: VglmPredictor): number {
  const { support, parameters } = family.distribution;
  if (parameters.length === 1 || support.kind === "categories") return Infinity;
  const responses = marginsOf(support)?.length ?? model.responses.length;
  return Math.max(rowsOf(model) - Math.floor(vglmParameterCount(model) / responses), 1);
}

/**
 * Maximum likelihood understates a spread by about √((n - k) / n) for k coefficients, so a continuous response's
 * normal scores are multiplied by the reciprocal of that.
 */
export function spreadShortfall(predictor: VglmPredictor): number {
  const { model, family } = predictor;
  const df = spreadDf(predictor);
  // REML has allowed for the coefficients already.
  if (family.distribution.support.discrete || df === Infinity || model.penalised?.method === "reml") return 1;
  return Math.sqrt(rowsOf(model) / df);
}

/** The level at which limits are taken, so that they allow for that shortfall. */
export function widenedLevel(predictor: VglmPredictor, level: number): number {
  const shortfall = spreadShortfall(predictor);
  if (shortfall === 1) return level;
  const tail = twoSidedTail(shortfall * criticalValue(level, Infinity), Infinity);
  return 1 - Math.max(tail, Math.min(1 - level, 1e-10));
}

/** Responses that a copula joins tend to miss together, so each needs less than Bonferroni's `level` for a joint one. */
export function sharedLevel({ state }: RowEstimate, level: number, jointLevel?: number): number {
  const { support } = state.family.distribution;
  const allWithin = support.kind === "joint" && support.allWithin;
  if (!allWithin || jointLevel === undefined) return level;
  const excess = (each: number): number => allWithin(each, state.parameters, state) - jointLevel;
  const [low, high] = [jointLevel, level].map((at) => ({ at, value: excess(at) }));
  return low.value < 0 && high.value > 0
    ? falsePosition(excess, low, high, 1e-9 * (1 - jointLevel)).at
    : level;
}
