// Effects in a VGLM, whose mean μ is a curved function of its linear predictors η. They are averaged row by row.
import type { Quantity } from "../../families/contract/distribution";
import { type NewRows, offsetAt, type ReplayedDesign } from "../../formula/rows/new-rows";
import { TOO_LARGE } from "../../models/model";
import { errorVector } from "../../models/uncertainty";
import type { VglmModel } from "../../models/vglm/model";
import { fittedAt, fittedValuesOf, type OutputQuantity } from "../../models/vglm/predict/output-quantities";
import { VglmPredictor } from "../../models/vglm/predict/predictor";
import {
  deltaErrorVector,
  type RowEstimate,
  scaleOf,
  slopesOf,
} from "../../models/vglm/predict/row-estimate";
import { rowOf } from "../../numerics/sparse/design-matrix";
import { entryOf } from "../../numerics/sparse/sparse-vector";
import { addScaled, dot, norm } from "../../numerics/vectors";
import { type ErrorCell, isError, notAvailable } from "../../table/cell";
import { type Averager, type Effect, firstProblem } from "./averager";

/** A sum this small beside the sizes of its terms is within the accuracy of the delta method's slopes. */
const ROUNDING = 1e-7;
/** A step along a row's tangent moves no η by more than this share of the distance over which it matters. */
const STEP = 1e-4;
const LONGEST_STEP = 2 ** -10;

interface Mean {
  fit: number;
  errorVector: Float64Array | ErrorCell;
}

/** `shares` has one column, or one for each response. `predictor` is on any rows, and supplies the trials. */
export function vglmAverager(model: VglmModel, predictor: VglmPredictor, shares: Float64Array[]): Averager {
  const shown = fittedValuesOf(model, predictor.family);
  const { fitsMedian } = predictor.family.distribution;
  const on = (rows: NewRows): VglmPredictor => new VglmPredictor(model, rows, predictor.trials, errorVector);

  const eachResponse = (
    needed: ReplayedDesign[],
    onRow: (row: number, response: number, outputs: OutputQuantity[]) => (Mean | ErrorCell)[],
  ): (Effect | ErrorCell)[] =>
    model.responses.flatMap((_, response) => {
      const outputs = shown.filter((output) => output.response === response);
      const own = shares[response] ?? shares[0];
      const problem = firstProblem(needed, own);
      if (problem !== undefined) return outputs.map(() => notAvailable(problem));
      const totals = outputs.map(() => new Total());
      own.forEach((share, row) => {
        if (share > 0) onRow(row, response, outputs).forEach((change, k) => totals[k].add(share, change));
      });
      return totals.map((total) => total.effect());
    });

  return {
    labels: shown.map(({ name }) => (fitsMedian ? `${name} median` : predictor.meanLabel(name))),
    df: shown.map(() => Infinity),
    difference([low], [high]) {
      const sides = [low, high].map(on);
      return eachResponse([low, high], (row, response, outputs) => {
        const [from, to] = sides.map((side) => side.estimateAt(row, response));
        return outputs.map(({ quantity }) => change(meanAt(from, quantity), meanAt(to, quantity), 1));
      });
    },
    slope([rows], [derivative]) {
      const tangent = new Tangent(on(rows), derivative);
      return eachResponse([rows, derivative], (row, response, outputs) =>
        tangent.slopes(row, response, outputs),
      );
    },
  };
}

function meanAt(rowEstimate: RowEstimate | ErrorCell, quantity: Quantity): Mean | ErrorCell {
  if (isError(rowEstimate)) return rowEstimate;
  const fit = rowEstimate.problem ?? fittedAt(rowEstimate.state, quantity);
  return isError(fit) ? fit : { fit, errorVector: deltaErrorVector(rowEstimate, quantity) };
}

/** (high − low) / divisor. */
function change(low: Mean | ErrorCell, high: Mean | ErrorCell, divisor: number): Mean | ErrorCell {
  if (isError(low)) return low;
  if (isError(high)) return high;
  const [from, to, fit] = [low.errorVector, high.errorVector, (high.fit - low.fit) / divisor];
  if (isError(from)) return { fit, errorVector: from };
  return { fit, errorVector: isError(to) ? to : to.map((value, k) => (value - from[k]) / divisor) };
}

/**
 * The slope on a row is Σ ∂μ/∂η · dη/dx, where dη/dx comes from the design's exact derivative. Its standard error
 * needs the second derivatives of μ in η, which no family supplies. They come from the delta method at two points on
 * the row's tangent, along which η is exactly linear.
 */
class Tangent {
  private readonly predictor: VglmPredictor;
  private readonly derivative: ReplayedDesign;

  constructor(predictor: VglmPredictor, derivative: ReplayedDesign) {
    this.predictor = predictor;
    this.derivative = derivative;
  }

  slopes(row: number, response: number, outputs: OutputQuantity[]): (Mean | ErrorCell)[] {
    const { predictor, derivative } = this;
    const rowEstimate = predictor.estimateAt(row, response);
    if (isError(rowEstimate)) return outputs.map(() => rowEstimate);
    const rates = new Float64Array(rowEstimate.etas.length);
    let step = LONGEST_STEP;
    for (let j = 0; j < rates.length; j++) {
      const position = response * rates.length + j;
      const rate = predictor.combine(position, rowOf(derivative.matrix, row));
      if (isError(rate)) return outputs.map(() => rate);
      rates[j] = rate.value + offsetAt(derivative, position, row);
      step = Math.min(step, (STEP * scaleOf(rowEstimate, j)) / Math.abs(rates[j]) || step);
    }
    // A power of two adds the least rounding to the row.
    step = 2 ** Math.floor(Math.log2(step));
    const [behind, ahead] = [-step, step].map((distance) => this.along(row, response, distance));
    return outputs.map(({ quantity }) => {
      const here = rowEstimate.problem ?? fittedAt(rowEstimate.state, quantity);
      if (isError(here)) return here;
      const fit =
        dot(slopesOf(rowEstimate, quantity), rates) + this.throughRegressors(rowEstimate, quantity, row);
      if (!Number.isFinite(fit)) return notAvailable(TOO_LARGE);
      const across = change(meanAt(behind, quantity), meanAt(ahead, quantity), 2 * step);
      return { fit, errorVector: isError(across) ? across : across.errorVector };
    });
  }

  private along(row: number, response: number, distance: number): RowEstimate | ErrorCell {
    const { predictor, derivative } = this;
    const { indices, values } = rowOf(predictor.rows.matrix, row);
    const rates = rowOf(derivative.matrix, row).values;
    return predictor.estimateOf(
      { indices, values: values.map((value, k) => value + distance * rates[k]) },
      (j) => offsetAt(predictor.rows, j, row) + distance * offsetAt(derivative, j, row),
      predictor.trials.on(row, response),
      response,
    );
  }

  /** The columns of form2 enter the mean directly, and linearly. */
  private throughRegressors({ state }: RowEstimate, quantity: Quantity, row: number): number {
    const { regressors } = this.predictor.model;
    if (regressors.length === 0) return 0;
    const { complements, trials } = state;
    const rates = regressors.map((column) => entryOf(rowOf(this.derivative.matrix, row), column));
    return quantity(state.parameters, { complements, trials, regressors: rates });
  }
}

/** A weighted sum of changes, with the sizes of its terms. */
class Total {
  private failure?: ErrorCell;
  private estimate = 0;
  private errorVector?: Float64Array | ErrorCell;
  private readonly sizes = { estimate: 0, error: 0 };

  add(share: number, change: Mean | ErrorCell): void {
    if (isError(change)) return void (this.failure ??= change);
    this.estimate += share * change.fit;
    this.sizes.estimate += share * Math.abs(change.fit);
    if (isError(change.errorVector)) return void (this.errorVector = change.errorVector);
    const total = (this.errorVector ??= new Float64Array(change.errorVector.length));
    if (!isError(total)) addScaled(total, share, change.errorVector);
    this.sizes.error += share * norm(change.errorVector);
  }

  effect(): Effect | ErrorCell {
    const { failure, estimate, errorVector = [], sizes } = this;
    if (failure) return failure;
    const error = isError(errorVector) ? errorVector : norm(errorVector);
    if (isError(error) || error > ROUNDING * sizes.error) return { estimate, error };
    return { estimate: Math.abs(estimate) > ROUNDING * sizes.estimate ? estimate : 0, error: 0 };
  }
}
