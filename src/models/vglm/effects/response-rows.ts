// One response's means, averaged over rows. The gradient is summed over the design's non-zeros, and the covariance is
// applied once, to the total.
import type { Quantity } from "../../../families/contract/row";
import { offsetAt, type ReplayedDesign } from "../../../formula/rows/new-rows";
import { rowOf, widthOfMatrix } from "../../../numerics/sparse/design-matrix";
import { SparseSum, type SummedVector } from "../../../numerics/sparse/sparse-sum";
import {
  leadingEntries,
  sparseDot,
  type SparseVector,
  unitEntry,
} from "../../../numerics/sparse/sparse-vector";
import { range } from "../../../numerics/vectors";
import { type ErrorCell, finiteOr, notAvailable } from "../../../table/cell";
import type { Effect } from "../../effects/averager";
import { TOO_LARGE } from "../../model";
import { standardErrorOf } from "../../uncertainty/uncertainty";
import type { VglmPredictor } from "../predict/predictor";
import { populationCount } from "../specification/coefficient-map";
import { type Row, RowMeans } from "./row-means";

/** A gradient this small beside the sizes of its terms is within the accuracy of the delta method's slopes. */
export const SLOPE_ROUNDING = 1e-7;
const VALUE_ROUNDING = 1e-12;
const SAMPLED_ROWS = 15;

/** The average over the rows of one mean, or of a change in it. */
export interface Average {
  value: number;
  /** A value smaller than this cannot be told from 0. */
  rounding: number;
  /** The value's gradient in the coefficients. */
  gradient: SummedVector;
  /** The average slope in each linear predictor. */
  slopes: number[];
  failure?: ErrorCell;
  withoutError?: ErrorCell;
}

export class ResponseRows {
  readonly predictor: VglmPredictor;
  readonly shares: Float64Array;
  /** The rows that have a share. */
  readonly used: number[];
  /** The response's first linear predictor, and how many it has. */
  readonly first: number;
  readonly size: number;
  readonly means: RowMeans;
  /** The fit has a boundary or a collinear term, so a row's linear predictors do not tell all. */
  readonly needsChecks: boolean;
  private readonly response: number;
  private readonly width: number;
  private readonly populationCount: number;
  /** For each linear predictor, the slope of each design column. */
  private readonly columnSlopes: Float64Array[];
  /** For each mean: a place for each linear predictor and design column. */
  private readonly columnSums: SparseSum[];
  private readonly coefficientSum: SparseSum;

  /** `rows` are any of the designs that will be averaged over. */
  constructor(
    predictor: VglmPredictor,
    response: number,
    quantities: readonly Quantity[],
    shares: Float64Array,
    rows: ReplayedDesign,
  ) {
    const { model, family, gradientOf } = predictor;
    this.predictor = predictor;
    this.response = response;
    this.shares = shares;
    this.used = range(shares.length).filter((row) => shares[row] > 0);
    this.size = family.links.length;
    this.first = response * this.size;
    this.width = widthOfMatrix(rows.matrix);
    this.populationCount = populationCount(model);
    this.needsChecks = model.status === "boundary" || !model.regular || model.uncertainty.aliases.length > 0;
    const sample = range(SAMPLED_ROWS).map(
      (k) => this.used[Math.floor((k * this.used.length) / SAMPLED_ROWS)],
    );
    this.means = new RowMeans(
      predictor,
      response,
      quantities,
      sample.map((row) => rowOf(rows.matrix, row)),
    );
    this.columnSlopes = range(this.size).map((j) =>
      Float64Array.from(range(this.width), (column) =>
        sparseDot(gradientOf(this.first + j, unitEntry(column)), model.coefficients),
      ),
    );
    this.columnSums = quantities.map(() => new SparseSum(this.size * this.width));
    this.coefficientSum = new SparseSum(model.coefficients.length);
  }

  blankRow(): Row {
    const [offsets, etas] = [new Float64Array(this.size), new Float64Array(this.size)];
    return { columns: { indices: [], values: [] }, offsets, etas, trials: 1 };
  }

  /** Writes over `target`. */
  read(design: ReplayedDesign, row: number, target: Row): Row {
    target.columns = rowOf(design.matrix, row);
    target.trials = this.predictor.trials.on(row, this.response);
    for (let j = 0; j < this.size; j++) {
      target.offsets[j] = offsetAt(design, this.first + j, row);
      target.etas[j] = sparseDot(target.columns, this.columnSlopes[j]) + target.offsets[j];
    }
    return target;
  }

  /** Leaves the row's means in `means`. */
  evaluate(row: Row, checked: boolean = this.needsChecks): void {
    if (checked || !this.means.setQuickly(row)) this.means.setChecked(row);
  }

  /** Totals that `addGradient` and `finish` complete. */
  begin(): Average[] {
    return this.columnSums.map((total) => ({
      value: 0,
      rounding: 0,
      gradient: total.take(),
      slopes: range(this.size).fill(0),
    }));
  }

  /** Adds multiple · ∂ηⱼ/∂β, for a row with these columns, to the gradient of one mean. */
  addGradient(mean: number, j: number, { indices, values }: SparseVector, multiple: number): void {
    if (multiple === 0) return;
    const total = this.columnSums[mean];
    for (let k = 0; k < indices.length; k++) total.add(j * this.width + indices[k], multiple * values[k]);
  }

  finish(averages: Average[]): Average[] {
    const { width, coefficientSum } = this;
    return averages.map((average, mean) => {
      const { indices, values, sizes } = this.columnSums[mean].take();
      indices.forEach((place, k) => {
        const own = this.predictor.gradientOf(
          this.first + Math.floor(place / width),
          unitEntry(place % width),
        );
        own.indices.forEach((index, i) =>
          coefficientSum.add(index, own.values[i] * values[k], Math.abs(own.values[i]) * sizes[k]),
        );
      });
      return { ...average, gradient: coefficientSum.take() };
    });
  }

  /** With a `shift`, it is added to every row's linear predictors. Nothing is checked then, and a failure has no reason. */
  average(design: ReplayedDesign, shift?: Float64Array): Average[] {
    const { means, shares, size } = this;
    const [averages, target] = [this.begin(), this.blankRow()];
    for (const row of this.used) {
      const { columns, etas } = this.read(design, row, target);
      for (let j = 0; shift && j < size; j++) etas[j] += shift[j];
      if (!shift) this.evaluate(target);
      else if (!means.setQuickly(target)) means.failures.fill(notAvailable(TOO_LARGE));
      let failed = 0;
      for (let mean = 0; mean < averages.length; mean++) {
        const average = averages[mean];
        if ((average.failure ??= means.failures[mean]) && ++failed) continue;
        average.value += shares[row] * means.values[mean];
        average.rounding += VALUE_ROUNDING * shares[row] * Math.abs(means.values[mean]);
        average.withoutError ??= means.withoutError[mean];
        for (let j = 0; j < size; j++) {
          const slope = shares[row] * means.errorSlopes[mean][j];
          average.slopes[j] += slope;
          this.addGradient(mean, j, columns, slope);
        }
      }
      if (failed === averages.length) break;
    }
    return this.finish(averages);
  }

  /** Σ multiples[k] · parts[k] */
  combine(parts: readonly Average[], multiples: readonly number[]): Average {
    const total = { value: 0, rounding: 0, slopes: range(this.size).fill(0) };
    parts.forEach(({ value, rounding, gradient, slopes }, k) => {
      total.value += multiples[k] * value;
      total.rounding += Math.abs(multiples[k]) * rounding;
      slopes.forEach((slope, j) => (total.slopes[j] += multiples[k] * slope));
      this.coefficientSum.addVector(gradient, multiples[k]);
    });
    return {
      ...total,
      gradient: this.coefficientSum.take(),
      failure: parts.find(({ failure }) => failure)?.failure,
      withoutError: parts.find(({ withoutError }) => withoutError)?.withoutError,
    };
  }

  /** The average with the gradient that it has when these columns are added to every row. */
  withColumns(average: Average, columns: SparseVector): Average {
    this.coefficientSum.addVector(average.gradient);
    average.slopes.forEach((slope, j) =>
      this.coefficientSum.addVector(this.predictor.gradientOf(this.first + j, columns), slope),
    );
    return { ...average, gradient: this.coefficientSum.take() };
  }

  /** The change that these columns make in each linear predictor. */
  shiftOf(columns: SparseVector): Float64Array {
    return Float64Array.from(this.columnSlopes, (slopes) => sparseDot(columns, slopes));
  }

  effectOf({ value, rounding, gradient, failure, withoutError }: Average): Effect | ErrorCell {
    if (failure) return failure;
    if (withoutError) return { estimate: value, error: withoutError };
    if (gradient.values.every((entry, k) => Math.abs(entry) <= SLOPE_ROUNDING * gradient.sizes[k])) {
      return { estimate: Math.abs(value) > rounding ? value : 0, error: 0 };
    }
    // An effect is meant to hold in other groups too, so these groups' own effects count as given.
    const { model } = this.predictor;
    const error = standardErrorOf(model.uncertainty, leadingEntries(gradient, this.populationCount));
    return { estimate: value, error: finiteOr(error, "The standard error is too large to hold.") };
  }
}
