// One response's means on one row, with their slopes in its linear predictors. It is reused from row to row.
import type { Quantity } from "../../../families/contract/row";
import { RowParameters } from "../../../families/evaluation/row-parameters";
import type { SparseVector } from "../../../numerics/sparse/sparse-vector";
import { addScaled, dot, norm, range, zeroColumns } from "../../../numerics/vectors";
import { type ErrorCell, isError } from "../../../table/cell";
import { fittedAt } from "../predict/output-quantities";
import type { VglmPredictor } from "../predict/predictor";
import { deltaErrorVector, isHeld, type RowEstimate, scaleAt, slopeAt } from "../predict/row-estimate";
import { regressorsIn } from "../regressors";

/** Holding a parameter at its limit matters if it changes an error vector by more than this share. */
const NEGLIGIBLE = 1e-4;

/** A row of the design, for one response. */
export interface Row {
  columns: SparseVector;
  offsets: Float64Array;
  /** The linear predictors, with their offsets. */
  etas: Float64Array;
  trials: number;
}

export class RowMeans {
  readonly values: Float64Array;
  /** For each mean, ∂μ/∂η. */
  readonly slopes: Float64Array[];
  /** The slopes that give the standard error. They differ from `slopes` where a parameter is held at its limit. */
  errorSlopes: Float64Array[];
  /** Why a mean has no value, and why it has no standard error. */
  readonly failures: (ErrorCell | undefined)[];
  readonly withoutError: (ErrorCell | undefined)[];
  /** No boundary touches the row. */
  ordinary = true;
  /** A parameter is held at its limit, and that changes a standard error. */
  conditioned = false;
  readonly state: RowParameters;
  private readonly moved: RowParameters;
  private readonly predictor: VglmPredictor;
  private readonly response: number;
  private readonly quantities: readonly Quantity[];
  /** A typical standard error of each linear predictor, which sets the step for a location that has no scale. */
  private readonly errors: Float64Array;

  /** `sample` has a few rows from all over the data. */
  constructor(
    predictor: VglmPredictor,
    response: number,
    quantities: readonly Quantity[],
    sample: SparseVector[],
  ) {
    const size = predictor.family.links.length;
    this.predictor = predictor;
    this.response = response;
    this.quantities = quantities;
    this.values = new Float64Array(quantities.length);
    this.errorSlopes = this.slopes = zeroColumns(quantities.length, size);
    this.failures = quantities.map(() => undefined);
    this.withoutError = quantities.map(() => undefined);
    this.state = new RowParameters(predictor.family);
    this.moved = new RowParameters(predictor.family);
    this.errors = Float64Array.from(range(size), (j) => {
      const etas = sample.map((columns) => predictor.combine(response * size + j, columns));
      const errors = etas
        .map((eta) => (isError(eta) ? 0 : norm(eta.errorVector)))
        .filter((error) => error > 0);
      return errors.sort((a, b) => a - b).at(errors.length >> 1) ?? 1;
    });
  }

  /** The distance over which linear predictor j matters on this row. */
  scaleOf(j: number, eta: number): number {
    return scaleAt(this.state, j, eta, this.errors[j]);
  }

  /** Finds the means from the linear predictors alone, blind to boundaries and collinearity. False if one is not valid. */
  setQuickly(row: Row): boolean {
    const { state, values, quantities } = this;
    this.begin(row);
    for (let j = 0; j < row.etas.length; j++) if (!state.set(j, row.etas[j])) return false;
    if (state.slack() < 0) return false;
    for (let k = 0; k < values.length; k++) {
      values[k] = quantities[k](state.parameters, state);
      if (!Number.isFinite(values[k])) return false;
    }
    this.findSlopes(row);
    return true;
  }

  /** Finds the means with every check that a prediction of the row has. */
  setChecked(row: Row): void {
    const { columns, offsets, etas, trials } = row;
    const first = this.response * etas.length;
    const estimate = this.predictor.estimateOf(columns, (j) => offsets[j - first], trials, this.response);
    this.begin(row);
    const problem = isError(estimate) ? estimate : estimate.problem;
    if (problem || isError(estimate)) return void this.failures.fill(problem);
    etas.forEach((eta, j) => this.state.setWithin(j, eta));
    this.quantities.forEach((quantity, k) => {
      const value = fittedAt(estimate.state, quantity);
      if (isError(value)) this.failures[k] = value;
      else this.values[k] = value;
    });
    this.findSlopes(row);
    this.ordinary =
      !estimate.onEdge && estimate.etas.every(({ divergence, regular }) => regular && !divergence);
    if (!this.ordinary || estimate.conditioning) this.meetBoundary(estimate);
  }

  private begin({ columns, trials }: Row): void {
    const { state, moved, failures, withoutError } = this;

    state.trials = moved.trials = trials;
    state.regressors = moved.regressors = regressorsIn(this.predictor.model, columns);
    for (let k = 0; k < failures.length; k++) failures[k] = withoutError[k] = undefined;
    this.errorSlopes = this.slopes;
    this.ordinary = true;
    this.conditioned = false;
  }

  private findSlopes({ etas }: Row): void {
    const { state, moved, quantities, slopes, values } = this;
    // With one linear predictor, each step of the differences sets all that there is.
    for (let j = 1; j < etas.length; j++) moved.setWithin(j, etas[j]);
    for (let j = 0; j < etas.length; j++) {
      const scale = this.scaleOf(j, etas[j]);
      for (let k = 0; k < quantities.length; k++) {
        slopes[k][j] = slopeAt(state, moved, j, etas[j], scale, quantities[k], values[k]);
      }
      if (j + 1 < etas.length) moved.setWithin(j, etas[j]);
    }
  }

  private meetBoundary(estimate: RowEstimate): void {
    const { etas, conditioning } = estimate;
    const diverges = etas.some(({ divergence }) => divergence !== 0);
    this.ordinary = false;
    this.errorSlopes = this.slopes.map((slopes, k) => {
      const quantity = this.quantities[k];
      if (this.failures[k] || !(diverges || conditioning || isHeld(estimate, quantity))) return slopes;
      const errorVector = deltaErrorVector(estimate, quantity);
      if (isError(errorVector)) this.withoutError[k] = errorVector;
      if (isError(errorVector) || !conditioning) return slopes;
      const change = errorVector.slice();
      etas.forEach((eta, j) => addScaled(change, -slopes[j], eta.errorVector));
      this.conditioned ||= norm(change) > NEGLIGIBLE * norm(errorVector);
      return slopes.map((_, j) =>
        dot(
          slopes,
          Float64Array.from(conditioning, (multiples) => multiples[j]),
        ),
      );
    });
  }
}
