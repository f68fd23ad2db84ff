import { designColumns } from "../../formula/design/design";
import { newTable, offsetAt, readNewRowsOfEach } from "../../formula/rows/new-rows";
import { readNewWeights } from "../../formula/rows/new-weights";
import { correlationOf } from "../../numerics/linear-algebra/small-matrices";
import { range } from "../../numerics/vectors";
import { type Grid, isError, notAvailable } from "../../table/cell";
import { predictGaussian, type PredictOptions } from "../gaussian/prediction";
import type { GaussianPredictor } from "../gaussian/predictor";
import { fittedOn, momentsOf, startsOf } from "../linear-equations";
import { findEquation, type Prediction, type PredictionOptions } from "../prediction";
import { degreesOfFreedom, regressorDesign, sigmaOf, type SystemModel } from "./model";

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
  const { equations, responses } = model;
  const chosen =
    options.equation === undefined ? range(equations.length) : [findEquation(options.equation, responses)];
  const designs = equations.map(regressorDesign);
  const terms = designs.map((design) => designColumns(design).map(({ name }) => name));
  const starts = startsOf(terms.map(({ length }) => length));
  const needed = chosen.map((index) => designs[index]);
  const each = readNewRowsOfEach(needed, newdata);
  const weights = readNewWeights(equations[chosen[0]].observed, newTable(needed, newdata), options.weights);
  const df = degreesOfFreedom(model, options.useDfSys);
  const sigmas = equations.map(sigmaOf);
  const correlation = correlationOf(model.residualCovariance);
  return {
    responses: chosen.map((index) => responses[index]),
    df: chosen.map((index) => df[index]),
    // A gap spoils only the equations that need the value.
    rows: { ...each[0], problems: new Map() },
    weights,
    noErrorReason: "A row of weight 0 has no finite prediction error.",
    noCovarianceReason: "The equations have too few rows in common to estimate this covariance.",
    moments(row) {
      const fitted = each.map((rows, position) => {
        const problem = rows.problems.get(row);
        const index = chosen[position];
        const result =
          problem === undefined
            ? fittedOn(model, starts[index], rows.matrix, row, terms[index])
            : notAvailable(problem);
        return isError(result) ? result : { ...result, fit: result.fit + offsetAt(rows, 0, row) };
      });
      return momentsOf(fitted, (first, second) => {
        const [i, j] = [chosen[first], chosen[second]];
        return (sigmas[i] * sigmas[j] * (i === j ? 1 : correlation[i][j])) / weights.at(row);
      });
    },
  };
}
