import { quote, refuse } from "../../errors";
import { columnNames } from "../../formula/design/design";
import { newTable, offsetAt, readNewRowsOfEach } from "../../formula/rows/new-rows";
import { readNewWeights } from "../../formula/rows/new-weights";
import { correlationOf, lowerRoot, squareOf } from "../../numerics/linear-algebra/small-matrices";
import { once } from "../../numerics/remember";
import { range, startsOf } from "../../numerics/vectors";
import { type Grid, isError, notAvailable } from "../../table/cell";
import { hasColumn } from "../../table/table";
import { predictGaussian, type PredictOptions } from "../gaussian/prediction";
import { type GaussianPredictor, type Moments, WEIGHTLESS } from "../gaussian/predictor";
import { fittedOn, momentsOf } from "../joint-equations";
import { findEquation, type Prediction, type PredictionOptions } from "../prediction/prediction";
import { degreesOfFreedom, regressorDesign, sigmaOf, type SystemModel } from "./model";
import { OTHER_UNIT, unitsOf } from "./panel";

export type SystemPredictorOptions = Pick<PredictionOptions, "equation" | "useDfSys" | "weights">;

export interface SystemPredictOptions extends PredictOptions, SystemPredictorOptions {}

/** Predicts every equation of a system, or one. */
export function predictSystem(
  model: SystemModel,
  newdata?: Grid,
  options: SystemPredictOptions = {},
): Prediction {
  return predictGaussian(systemPredictor(model, newdata, options), options);
}

export function systemPredictor(
  model: SystemModel,
  newdata: Grid | undefined,
  options: SystemPredictorOptions,
): GaussianPredictor {
  const { equations, responses, panel } = model;
  const chosen =
    options.equation === undefined ? range(equations.length) : [findEquation(options.equation, responses)];
  const designs = equations.map(regressorDesign);
  const terms = designs.map((design) => columnNames(design));
  const starts = startsOf(terms.map(({ length }) => length));
  const needed = chosen.map((index) => designs[index]);
  // A panel's equations all have one design.
  const each = readNewRowsOfEach(panel ? [designs[0]] : needed, newdata);
  const table = newTable(needed, newdata);
  const weights = readNewWeights(equations[chosen[0]].observed, table, options.weights);
  const df = degreesOfFreedom(model, options.useDfSys);
  const sigmas = equations.map(sigmaOf);
  const correlation = correlationOf(model.residualCovariance);
  const covariance = (i: number, j: number): number =>
    sigmas[i] * sigmas[j] * (i === j ? 1 : correlation[i][j]);
  const momentsOn = (row: number, indices: readonly number[]): Moments => {
    const fitted = indices.map((index, position) => {
      const rows = each[position] ?? each[0];
      const problem = rows.problems.get(row);
      const result =
        problem === undefined
          ? fittedOn(model, starts[index], rows.matrix, row, terms[index])
          : notAvailable(problem);
      return isError(result) ? result : { ...result, fit: result.fit + offsetAt(rows, 0, row) };
    });
    return momentsOf(
      fitted,
      (first, second) => covariance(indices[first], indices[second]) / weights.at(row),
    );
  };
  const predictor: GaussianPredictor = {
    responses: chosen.map((index) => responses[index]),
    df: chosen.map((index) => df[index]),
    // A gap spoils only the equations that need the value.
    rows: { ...each[0], problems: new Map() },
    weights,
    noErrorReason: WEIGHTLESS,
    noCovarianceReason: "The equations have too few rows in common to estimate this covariance.",
    moments: (row) => momentsOn(row, chosen),
  };
  if (!panel || !hasColumn(table, panel.unit)) return predictor;

  // Where the rows name their units, each has one prediction: that of its own equation.
  const units = unitsOf(model, panel, table);
  const root = once(() => {
    const whole = squareOf(equations.length, covariance);
    if (!hasColumn(table, panel.time)) {
      refuse(
        `The units' errors in one period are related, so a total needs the column ${quote(panel.time)}. Include it.`,
      );
    }
    return whole.flat().some(Number.isNaN) ? refuse(predictor.noCovarianceReason ?? "") : lowerRoot(whole);
  });
  return {
    ...predictor,
    responses:
      options.equation === undefined ? [equations[0].observed.responses[0].name] : predictor.responses,
    df: [Math.min(...predictor.df)],
    moments(row) {
      const unit = units[row];
      if (isError(unit)) return unit;
      if (!chosen.includes(unit)) return OTHER_UNIT;
      return {
        ...momentsOn(row, [unit]),
        df: () => df[unit],
        newGroups: () => [
          { grouping: panel.time, errors: root()[unit].map((error) => error / Math.sqrt(weights.at(row))) },
        ],
      };
    },
  };
}
