// How many standard errors a confidence interval needs when the standard error itself rests on an estimated spread.
// It extends Student's t to any family, as Satterthwaite, and Kenward and Roger, did to mixed models.
import { RowParameters } from "../../../../families/evaluation/row-parameters";
import { sparseOf } from "../../../../numerics/sparse/sparse-vector";
import { criticalValue } from "../../../../numerics/special/probability";
import { addScaled, dot, norm, range } from "../../../../numerics/vectors";
import { type ErrorCell, isError } from "../../../../table/cell";
import { isAliased } from "../../../uncertainty/aliases";
import { clusteredDf, errorVector } from "../../../uncertainty/uncertainty";
import { vglmReferenceDf } from "../../model";
import { multipliesRegressor, typicalRegressors } from "../../regressors";
import { mayHaveSpread } from "../../specification/weighted-rows";
import type { VglmPredictor } from "../predictor";
import type { Combination, RowEstimate } from "../row-estimate";
import { type ColumnGroup, type Overfitting, overfittingAt, type TypicalRow } from "./overfitting";
import type { Shift } from "./row-information";

/** The fitted value on the scale where its interval is symmetric. */
export type Scaled = (state: RowParameters, etas: Shift) => number;

/**
 * For one response, gives the multiple on a row from the `spread` of its fitted value. With n rows it is
 * t(ν) · √((n + curvature) / (n - lost)), where ν = (1 - lost / n) · 2 / Var(log se²). For a normal mean with
 * p coefficients, lost = p, curvature = 0 and ν = n - p, so the interval is that of a linear model.
 */
export function smallSampleMultiple(
  predictor: VglmPredictor,
  response: number,
  level: number,
): (rowEstimate: RowEstimate, scaled: Scaled, errorVector: Float64Array) => number {
  const { model, family } = predictor;
  const { parameters } = family.distribution;
  const normal = criticalValue(level, vglmReferenceDf(model));
  if (!mayHaveSpread(family.distribution) || family.definition.loss) return () => normal;
  const rows = model.weightsAreTrials
    ? model.rowsUsed
    : Math.max(model.training?.totalWeight ?? 0, model.rowsUsed);
  if (model.penalised) {
    // The spread is estimated with the penalised coefficients integrated out, so only its own error remains.
    const df = Math.max(rows - model.penalised.edf / model.responses.length, 1);
    return () => criticalValue(level, df);
  }
  const centre = centreOf(predictor, response);
  let last: { key: string; state: RowParameters; overfitting?: Overfitting } | undefined;
  return ({ etas, errorVectors, state }, scaled, errorVector) => {
    // A parameter that has run to its limit is as good as known.
    const free = range(etas.length).filter(
      (j) =>
        norm(errorVectors[j]) > 0 &&
        !(etas[j].divergence !== 0 && parameters[j].uncertainty === "reciprocal"),
    );
    if (free.length < 2) return normal;
    // A group that runs to a boundary drags the average with it, so a row outside that group stands for itself.
    const typical = etas.map(({ value, divergence }, j) => {
      const average = centre[j];
      return isError(average) || (average.divergence !== 0 && divergence === 0) ? value : average.value;
    });
    const key = `${free.join()} ${typical.join()}`;
    if (last?.key !== key) {
      const row = typicalRow(predictor, response, typical, free, scaled);
      last = { key, state: row.stateAt(typical), overfitting: overfittingAt(row) };
    }
    if (!last.overfitting) return normal;
    const { gradient, lost, curvature } = last.overfitting;
    const logVariance = new Float64Array(errorVector.length);
    for (const j of free) {
      // Where a weak parameter's link flattens out, a wide error on it hardly moves the parameter.
      const flattening =
        parameters[j].uncertainty === "weak" ? Math.abs(state.chain(j, 1) / last.state.chain(j, 1)) : 1;
      addScaled(logVariance, flattening < 1 ? flattening * gradient[j] : gradient[j], errorVectors[j]);
    }
    // The part that moves with the fitted value shifts both limits one way, and leaves their coverage alone.
    addScaled(logVariance, -dot(logVariance, errorVector) / dot(errorVector, errorVector) || 0, errorVector);
    const kept = Math.max(rows - lost, 1) / rows;
    const df = clusteredDf(model.uncertainty, (2 * kept) / dot(logVariance, logVariance));
    return (
      criticalValue(level, df < 1e10 ? Math.max(df, 1) : Infinity) * Math.sqrt((1 + curvature / rows) / kept)
    );
  };
}

/** The linear predictors of the average training row. For an older model they leave out weights and offsets. */
function centreOf(predictor: VglmPredictor, response: number): (Combination | ErrorCell)[] {
  const { model, family } = predictor;
  return family.links.map((_, j) => {
    const index = response * family.links.length + j;
    const eta = predictor.combine(index, sparseOf(model.columnMeans), errorVector);
    return isError(eta) ? eta : { ...eta, value: model.averageRow?.etas[index] ?? eta.value };
  });
}

function typicalRow(
  { model, family, coefficientList }: VglmPredictor,
  response: number,
  etas: Shift,
  free: readonly number[],
  scaled: Scaled,
): TypicalRow {
  const stateAt = (point: Shift): RowParameters => {
    const state = new RowParameters(family);
    state.trials = model.averageRow?.trials ?? model.trials;
    state.regressors = typicalRegressors(model);
    point.forEach((eta, j) => state.setWithin(j, eta));
    return state;
  };
  const amongFree = (entry: (j: number) => number): Shift =>
    etas.map((_, j) => (free.includes(j) ? entry(j) : 0));
  const columns = Array.from(model.columnMeans, (): Shift[] => []);
  coefficientList.forEach(({ column, constraintColumn }, index) => {
    if (isAliased(model.uncertainty, index)) return;
    const shift = amongFree((j) => constraintColumn[response * etas.length + j]);
    if (multipliesRegressor(model, shift)) columns.push([shift]);
    else columns[column].push(shift);
  });
  const groups = new Map<string, ColumnGroup>();
  columns.forEach((constraintColumns, column) => {
    const key = column === 0 ? "first" : constraintColumns.join();
    groups.set(key, { constraintColumns, count: 1 + (groups.get(key)?.count ?? 0) });
  });
  return {
    etas,
    stateAt,
    valueAt: (point) => scaled(stateAt(point), point),
    axes: etas.map((_, axis) => amongFree((j) => Number(j === axis))),
    groups: [...groups.values()],
  };
}
