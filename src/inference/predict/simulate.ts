// Draws of new observations from any model, at its estimates.
import { refuse } from "../../errors";
import { LIMITS } from "../../limits";
import { fittedOf, type Model } from "../../models/any-model";
import { type Prediction, predictRows } from "../../models/prediction";
import { seededUniforms } from "../../numerics/random";
import { range } from "../../numerics/vectors";
import { type Grid, isError } from "../../table/cell";
import { checkPredictionOptions } from "./intervals";

export interface SimulateOptions {
  /** The number of draws for each row. The default is 1. */
  draws?: number;
  seed?: number;
  weights?: string;
  trials?: string;
}

const SHEET_COLUMNS = 16_384;

/** A row for each new row, and for each draw in turn a column for each response. */
export function simulate(model: Model, newdata?: Grid, options: SimulateOptions = {}): Prediction {
  const { draws = 1, seed, weights, trials } = options;
  const fitted = fittedOf(model);
  checkPredictionOptions(fitted, { weights, trials });
  const { labels, rows, at } = fitted.sampler(newdata, { weights, trials });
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
