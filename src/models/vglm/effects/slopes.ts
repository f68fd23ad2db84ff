// The average slope of the means in one predictor. On a row it is Σ ∂μ/∂η · dη/dx, where dη/dx comes from the design's
// exact derivative. Its standard error needs the second derivatives of μ in η, which no family supplies. They come from
// the slopes at two points on the row's tangent, along which η is exactly linear.
import type { Quantity } from "../../../families/contract/row";
import type { ReplayedDesign } from "../../../formula/rows/new-rows";
import { dot, range, zeroColumns } from "../../../numerics/vectors";
import { type ErrorCell, isError, notAvailable } from "../../../table/cell";
import { TOO_LARGE } from "../../model";
import { regressorsIn } from "../regressors";
import { type Average, type ResponseRows, SLOPE_ROUNDING } from "./response-rows";
import type { Row } from "./row-means";

/** A step along a row's tangent moves no η by more than this share of the distance over which it matters. */
const STEP = 1e-4;
/** Nor does it move a column of form2 by more than this share of its largest value. */
const REGRESSOR_STEP = 1e-5;
const LONGEST_STEP = 2 ** -10;

export function averageSlopes(
  response: ResponseRows,
  quantities: readonly Quantity[],
  design: ReplayedDesign,
  derivative: ReplayedDesign,
): Average[] {
  const { means, shares, size } = response;
  const { model } = response.predictor;
  const [here, rates, moved] = range(3).map(() => response.blankRow());
  const behind = zeroColumns(quantities.length, size);
  const averages = response.begin();
  const reaches = regressorReaches(response, design, here);

  for (const row of response.used) {
    response.read(design, row, here);
    response.read(derivative, row, rates);
    response.evaluate(here);
    const unknown = model.uncertainty.aliases.length > 0 ? undeterminedRate(response, rates) : undefined;
    let step = LONGEST_STEP;
    const shorten = (longest: number): void => {
      // A power of two adds the least rounding to the row.
      while (step > longest && longest > 0) step /= 2;
    };
    for (let j = 0; j < size; j++) shorten((STEP * means.scaleOf(j, here.etas[j])) / Math.abs(rates.etas[j]));
    const moves = regressorsIn(model, rates.columns);
    moves?.forEach((move, k) => shorten((REGRESSOR_STEP * reaches[k]) / Math.abs(move)));
    for (let mean = 0; mean < averages.length; mean++) {
      const average = averages[mean];
      let slope = dot(means.slopes[mean], rates.etas);
      if (moves) slope += throughRegressors(response, quantities[mean], moves, step);
      average.failure ??= means.failures[mean] ?? unknown;
      if (!Number.isFinite(slope)) average.failure ??= notAvailable(TOO_LARGE);
      average.value += shares[row] * slope;
      average.rounding += SLOPE_ROUNDING * shares[row] * Math.abs(slope);
    }
    if (averages.every(({ failure }) => failure)) break;
    if (averages.every(({ failure, withoutError }) => failure ?? withoutError)) continue;

    const checked = !means.ordinary;
    for (let side = -1; side <= 1; side += 2) {
      response.evaluate(along(here, rates, side * step, moved), checked);
      for (let mean = 0; mean < averages.length; mean++) {
        averages[mean].withoutError ??= means.failures[mean] ?? means.withoutError[mean];
        const slopes = means.errorSlopes[mean];
        for (let j = 0; j < size; j++) {
          if (side < 0) behind[mean][j] = slopes[j];
          else {
            response.addGradient(
              mean,
              j,
              here.columns,
              (shares[row] * (slopes[j] - behind[mean][j])) / (2 * step),
            );
            response.addGradient(mean, j, rates.columns, (shares[row] * (slopes[j] + behind[mean][j])) / 2);
          }
        }
      }
    }
  }
  return response.finish(averages);
}

/** Writes over `target`. */
function along(row: Row, rates: Row, distance: number, target: Row): Row {
  const { indices, values } = row.columns;
  target.trials = row.trials;
  target.columns.indices = indices;
  for (let k = 0; k < values.length; k++) {
    target.columns.values[k] = values[k] + distance * rates.columns.values[k];
  }
  for (let j = 0; j < row.etas.length; j++) {
    target.offsets[j] = row.offsets[j] + distance * rates.offsets[j];
    target.etas[j] = row.etas[j] + distance * rates.etas[j];
  }
  return target;
}

function undeterminedRate({ predictor, first, size }: ResponseRows, rates: Row): ErrorCell | undefined {
  return range(size)
    .map((j) => predictor.combine(first + j, rates.columns))
    .find(isError);
}

/** The largest size of each regressor. It writes over `row`. */
function regressorReaches(response: ResponseRows, design: ReplayedDesign, row: Row): number[] {
  const { model } = response.predictor;
  const reaches = model.regressors.map(() => 0);
  for (const used of reaches.length > 0 ? response.used : []) {
    response.read(design, used, row);
    regressorsIn(model, row.columns)?.forEach(
      (value, k) => (reaches[k] = Math.max(reaches[k], Math.abs(value))),
    );
  }
  return reaches;
}

/** A row's regressors enter the mean directly, and perhaps along a curve, so their share is a central difference. */
function throughRegressors(
  { means }: ResponseRows,
  quantity: Quantity,
  moves: number[],
  step: number,
): number {
  const { parameters, complements, trials, regressors = [] } = means.state;
  const [behind, ahead] = [-step, step].map((distance) =>
    quantity(parameters, {
      complements,
      trials,
      regressors: regressors.map((value, k) => value + distance * moves[k]),
    }),
  );
  return (ahead - behind) / (2 * step);
}
