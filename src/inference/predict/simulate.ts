// Draws of new observations from any model, at its estimates.
import { refuse } from "../../errors";
import type { NewRows } from "../../formula/rows/new-rows";
import { LIMITS } from "../../limits";
import type { Model } from "../../models/any-model";
import type { GaussianPredictor } from "../../models/gaussian/predictor";
import { TOO_LARGE } from "../../models/model";
import { inheritedTrials } from "../../models/vglm/predict/inherited-trials";
import type { VglmModel } from "../../models/vglm/model";
import { predictorOn } from "../../models/vglm/predict/predictor";
import { standardNormalQuantile } from "../../numerics/special/probability";
import { seededUniforms } from "../../numerics/random";
import { applied, lowerRoot, squareOf } from "../../numerics/linear-algebra/small-matrices";
import { range } from "../../numerics/vectors";
import { type ErrorCell, finiteOr, type Grid, isError, notAvailable } from "../../table/cell";
import { checkRowOptions } from "./intervals";
import { gaussianPredictorOf } from "./gaussian-predictor";
import { type Prediction, predictRows, type Value } from "../../models/prediction";

export interface SimulateOptions {
  /** For each row. The default is 1. */
  draws?: number;
  seed?: number;
  weights?: string;
  trials?: string;
}

interface Sampler {
  labels: string[];
  rows: NewRows;
  /** For a row, a function from two uniform numbers for each label to one draw. */
  at(row: number): ((uniforms: number[]) => Value[]) | ErrorCell;
}

const SHEET_COLUMNS = 16_384;

/** A row for each new row, and for each draw in turn a column for each response. */
export function simulate(model: Model, newdata?: Grid, options: SimulateOptions = {}): Prediction {
  const { draws = 1, seed, weights, trials } = options;
  checkRowOptions(model, options);
  const { labels, rows, at } =
    model.kind === "vglm"
      ? vglmSampler(model, newdata, trials)
      : normalSampler(gaussianPredictorOf(model, newdata, weights));
  const most = Math.floor(Math.min(SHEET_COLUMNS, LIMITS.simulatedCells / rows.count) / labels.length);
  if (!Number.isInteger(draws) || draws < 1 || draws > most) {
    refuse(`draws must be a whole number from 1 to ${most} for these rows, not ${draws}.`);
  }
  // Every row draws, used or not, so that a gap in one row leaves the others as they were.
  const each = 2 * labels.length;
  const uniforms = Float64Array.from({ length: rows.count * draws * each }, seededUniforms(seed));
  const header = range(draws).flatMap((draw) =>
    labels.map((label) => (draws > 1 ? `${label} draw ${draw + 1}` : label)),
  );
  return predictRows(rows, header, (row) => {
    const draw = at(row);
    if (isError(draw)) return draw;
    return range(draws).flatMap((k) =>
      draw(range(each).map((j) => uniforms[(k * rows.count + row) * each + j])),
    );
  });
}

function normalSampler({
  responses,
  rows,
  weights,
  moments,
  noErrorReason,
  noCovarianceReason = noErrorReason,
}: GaussianPredictor): Sampler {
  return {
    labels: responses.map((name) => name + (weights?.label ?? "")),
    rows,
    at(row) {
      const own = moments(row);
      if (isError(own)) return own;
      const unweighted = weights?.problems.get(row);
      if (unweighted !== undefined) return notAvailable(unweighted);
      const root = lowerRoot(squareOf(responses.length, own.residual));
      const reason = own.residualError.every(Number.isFinite) ? noCovarianceReason : noErrorReason;
      return (uniforms) =>
        applied(root, uniforms.map(standardNormalQuantile)).map(
          (error, j) => own.problems?.[j] ?? finiteOr(own.fit[j] + error, reason),
        );
    },
  };
}

function vglmSampler(model: VglmModel, newdata: Grid | undefined, trials?: string): Sampler {
  const predictor = predictorOn(model, newdata, trials ?? inheritedTrials(model, newdata));
  const { quantile, support } = predictor.family.distribution;
  const { joint } = support;
  return {
    labels: (joint?.margins.map(({ name }) => name) ?? model.responses).map(
      (name) => name + predictor.trials.label,
    ),
    rows: predictor.rows,
    at(row) {
      const places = model.responses.map((_, response) => predictor.estimateAt(row, response));
      return (uniforms) =>
        places.flatMap((rowEstimate, response): Value[] => {
          const failure = isError(rowEstimate) ? rowEstimate : rowEstimate.problem;
          if (failure || isError(rowEstimate)) {
            return range(joint?.margins.length ?? 1).map(() => failure as ErrorCell);
          }
          const { state } = rowEstimate;
          const drawn = joint?.draw(uniforms, state.parameters, state) ?? [
            quantile(uniforms[response], state.parameters, state),
          ];
          return drawn.map((y) =>
            support.categories
              ? { number: y, text: model.categories[response][y - 1] }
              : finiteOr(y / state.trials, TOO_LARGE),
          );
        });
    },
  };
}
