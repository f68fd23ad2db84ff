// Draws of new observations from any model, at its estimates.
import { refuse } from "../../errors";
import { LIMITS } from "../../limits";
import { fittedOf, type Model } from "../../models/any-model";
import { drawHeading } from "../../models/prediction/heading";
import { type Prediction, predictRows } from "../../models/prediction/prediction";
import { seededUniforms } from "../../numerics/random";
import { range } from "../../numerics/vectors";
import { type Grid, isError } from "../../table/cell";
import { checkPredictionOptions } from "./intervals";
import { inOriginalUnits, predictedResponses, type Scale, scalesFor } from "./original-units";

export interface SimulateOptions {
  /** The number of draws for each row. The default is 1. */
  draws?: number;
  seed?: number;
  weights?: string;
  trials?: string;
  /** "original" gives a response such as log(y) in the units of y. */
  scale?: Scale;
}

/** A row for each new row, and for each draw in turn a column for each response. */
export function simulate(model: Model, newdata?: Grid, options: SimulateOptions = {}): Prediction {
  const { draws = 1, seed, weights, trials } = options;
  const fitted = fittedOf(model);
  checkPredictionOptions(fitted, { weights, trials });
  const { labels, rows, at } = fitted.sampler(newdata, { weights, trials });
  const most = Math.floor(Math.min(LIMITS.columns, LIMITS.simulatedCells / rows.count) / labels.length);
  if (!Number.isInteger(draws) || draws < 1 || draws > most) {
    refuse(`draws must be a whole number from 1 to ${most} for these rows, not ${draws}.`);
  }
  // Every row draws, used or not, so that a gap in one row leaves the others as they were.
  const each = 2 * labels.length;
  const uniforms = Float64Array.from({ length: rows.count * draws * each }, seededUniforms(seed));
  const responses = predictedResponses(model);
  const header = range(draws).flatMap((draw) =>
    responses.map((name, j) =>
      drawHeading(name, labels[j].slice(name.length), draws > 1 ? draw + 1 : undefined),
    ),
  );
  const scales = scalesFor(model, options);
  const drawn = predictRows(rows, header, (row) => {
    const draw = at(row);
    if (isError(draw)) return draw;
    return range(draws).flatMap((k) =>
      draw(range(each).map((j) => uniforms[(k * rows.count + row) * each + j])),
    );
  });
  return inOriginalUnits(drawn, scales);
}
