import { designColumns } from "../../formula/design/design";
import { type NewRows, newTable, offsetAt, readNewRows } from "../../formula/rows/new-rows";
import { type NewWeights, readNewWeights } from "../../formula/rows/new-weights";
import { once } from "../../numerics/remember";
import { rowOf } from "../../numerics/sparse/design-matrix";
import { shiftSparse, sparseDot } from "../../numerics/sparse/sparse-vector";
import { norm, sum } from "../../numerics/vectors";
import { type Grid, notAvailable } from "../../table/cell";
import { predictGaussian, type PredictOptions } from "../gaussian/prediction";
import { type GaussianPredictor, WEIGHTLESS } from "../gaussian/predictor";
import { momentsOf } from "../joint-equations";
import { groupingOf, newGroupColumns, newGroupErrors } from "../penalised/groups";
import { SEPARATE_RESPONSES } from "../penalised/model";
import { shrinkageErrors } from "../penalised/shrinkage-errors";
import type { Prediction } from "../prediction/prediction";
import { undetermined, undeterminedReason } from "../uncertainty/aliases";
import { errorVectorInRow, standardErrorOf } from "../uncertainty/uncertainty";
import { DegreesOfFreedom } from "./degrees-of-freedom";
import {
  type LinearModel,
  NO_RESIDUAL_DF,
  residualCovariance,
  residualDf,
  sigmas,
  uncertaintyOf,
} from "./model";
import { responseErrorVector } from "./response-errors";

/** Predicts every response. `newdata` may be left out for a model without predictors. */
export function predictLinear(model: LinearModel, newdata?: Grid, options: PredictOptions = {}): Prediction {
  return predictGaussian(linearPredictor(model, newdata, options.weights), options);
}

/** The predictor on new rows. `weights` gives each row's weight, in place of the fit's own weights. */
export function linearPredictor(
  model: LinearModel,
  newdata: Grid | undefined,
  weights?: string,
): GaussianPredictor {
  const rows = readNewRows(model.design, newdata);
  return linearPredictorOn(
    model,
    rows,
    readNewWeights(model.observed, newTable([model.design], newdata), weights),
  );
}

export function linearPredictorOn(
  model: LinearModel,
  rows: NewRows,
  rowWeights: NewWeights,
): GaussianPredictor {
  const columns = designColumns(model.design);
  const deviations = sigmas(model);
  const residual = residualCovariance(model);
  const errorVectorOf = responseErrorVector(model);
  const degrees = model.responses.map((_, response) => new DegreesOfFreedom(model, response));
  const betweenGroups = model.penalised?.map(({ fit }) => newGroupErrors(rows.matrix, fit.groups));
  const groupings = model.penalised?.[0].fit.groups.map(({ term }) => groupingOf(model.design, term)) ?? [];
  const shrinking = once(() =>
    (model.penalised ?? []).map((own, response) =>
      shrinkageErrors(model.design, model.coefficients[response], {
        ...own,
        covariance: uncertaintyOf(model, response),
      }),
    ),
  );
  return {
    responses: model.responses,
    df: degrees.map((own) => own.residual()),
    noCovarianceReason: model.penalised && SEPARATE_RESPONSES,
    rows,
    weights: rowWeights,
    noErrorReason: residualDf(model) > 0 ? WEIGHTLESS : NO_RESIDUAL_DF,
    dfOfTotal: (response, added, groupOf) =>
      degrees[response].ofRows(rows.matrix, added, sum(added.map((row) => 1 / rowWeights.at(row))), groupOf),
    moments(row) {
      const x = rowOf(rows.matrix, row);
      const unknown = undetermined(model.uncertainty, x);
      if (unknown !== undefined) return notAvailable(undeterminedReason(columns[unknown].name));
      const weight = rowWeights.at(row);
      const fit = model.coefficients.map(
        (coefficients, response) => sparseDot(x, coefficients) + offsetAt(rows, response, row),
      );
      const scatter = (first: number, second: number): number => residual[first][second] / weight;
      if (model.uncertainty.robust) {
        return {
          ...momentsOf(
            fit.map((value, response) => ({
              fit: value,
              errorVector: once(() => errorVectorOf(response, x)),
            })),
            scatter,
          ),
          fitError: (response) =>
            standardErrorOf(model.uncertainty, shiftSparse(x, response * columns.length)),
        };
      }
      if (betweenGroups) {
        const known = model.penalised?.[0].fit.groups.some(
          (group) => !newGroupColumns(rows.matrix, group, row),
        );
        const ofShrinkage = (response: number): number[] =>
          shrinking().flatMap((errors, own) =>
            errors.map((error) => (known && own === response ? sparseDot(x, error) : 0)),
          );
        const fitError = (response: number): number =>
          Math.hypot(
            deviations[response] * norm(errorVectorInRow(uncertaintyOf(model, response), x)),
            ...ofShrinkage(response),
          );
        const between = betweenGroups.map((errorsAt) => norm(errorsAt(row).flat()) ** 2);
        const whole = (first: number, second: number): number =>
          scatter(first, second) + (first === second ? between[first] : 0);
        return {
          fit,
          fitError,
          residualError: fit.map((_, response) => Math.sqrt(whole(response, response))),
          errorVector: (response) => joined(errorVectorOf(response, x), ofShrinkage(response)),
          residual: whole,
          covariance: (first, second, observed) =>
            first === second ? fitError(first) ** 2 + (observed ? whole(first, first) : 0) : NaN,
          df: (response, observed) =>
            degrees[response].ofRows(rows.matrix, [row], observed ? 1 / weight : undefined),
          newGroups: (response) =>
            betweenGroups[response](row).map((errors, g) => ({ grouping: groupings[g], errors })),
        };
      }
      const reach = once(() => norm(errorVectorInRow(model.uncertainty, x)));
      return {
        fit,
        fitError: (response) => deviations[response] * reach(),
        residualError: deviations.map((sigma) => sigma / Math.sqrt(weight)),
        errorVector: (response) => errorVectorOf(response, x),
        residual: scatter,
        covariance: (first, second, observed) =>
          residual[first][second] * (reach() ** 2 + (observed ? 1 / weight : 0)),
      };
    },
  };
}

function joined(first: Float64Array, second: readonly number[]): Float64Array {
  const whole = new Float64Array(first.length + second.length);
  whole.set(first);
  whole.set(second, first.length);
  return whole;
}
