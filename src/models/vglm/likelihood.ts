// The log-likelihood and its derivatives in the search coordinates, for any family.
import type { Sample } from "../../families/distribution";
import type { Family } from "../../families/family";
import { addScaled, type Columns, sum } from "../../numerics/vectors";
import type { Coordinates } from "./coordinates";
import { BLOCK, type Derivatives, InformationSum } from "./information-sum";
import { type InformationKind, RowDerivatives } from "./row-derivatives";
import { RowState } from "./row-state";

/** Called with the row's parameters in `state` and its response in `row`. `first` is its first linear predictor. */
export type RowVisitor = (row: number, weight: number, first: number) => void;

export class Likelihood {
  readonly family: Family;
  readonly samples: readonly Sample[];
  readonly coordinates: Coordinates;
  /** One for each linear predictor, or none. */
  readonly offsets: Columns;
  readonly totalWeight: number;
  readonly rowCount: number;
  readonly state: RowState;
  readonly row: RowDerivatives;

  constructor(family: Family, samples: readonly Sample[], coordinates: Coordinates, offsets: Columns) {
    this.family = family;
    // Each in one shape, which keeps the loops over rows compiled from fit to fit.
    this.samples = Array.from(samples, ({ name, columns, weights, trials, regressors }) => ({
      name,
      columns: Array.from(columns),
      weights,
      trials,
      regressors,
    }));
    this.coordinates = coordinates;
    this.offsets = offsets;
    this.totalWeight = sum(samples.map(({ weights }) => sum(weights)));
    this.rowCount = samples[0].weights.length;
    this.state = new RowState(family);
    this.row = new RowDerivatives(family);
  }

  predictors(gamma: Float64Array): Float64Array[] {
    const etas = this.coordinates.predictors(gamma);
    this.offsets.forEach((offset, j) => addScaled(etas[j], 1, offset));
    return etas;
  }

  /** -Infinity where a parameter leaves its range, or a probability is negative. */
  value(etas: Columns): number {
    let total = 0;
    for (let sample = 0; sample < this.samples.length; sample++) {
      const { weights } = this.samples[sample];
      for (let row = 0; row < weights.length; row++) {
        if (weights[row] === 0) continue;
        if (!this.load(etas, sample, row) || this.state.slack() < 0) return -Infinity;
        total += weights[row] * this.row.logDensity(this.state);
      }
    }
    return Number.isFinite(total) ? total : -Infinity;
  }

  /** `visit` may change each row's derivatives before they are added up. */
  derivatives(etas: Columns, kind: InformationKind, visit?: RowVisitor): Derivatives {
    return this.sweep(etas, kind, false, visit);
  }

  /** Both in one pass. The derivatives mean nothing if the value is -Infinity. */
  valueAndDerivatives(
    etas: Columns,
    kind: InformationKind,
    visit?: RowVisitor,
  ): Derivatives & { value: number } {
    return this.sweep(etas, kind, true, visit);
  }

  /** NaN where the family has none. */
  deviance(etas: Columns): number {
    if (!this.family.distribution.saturated) return NaN;
    let total = 0;
    this.forEachRow(etas, (_, weight) => (total += weight * this.row.deviance(this.state)));
    return total;
  }

  /** How many rows pass a test of `state`, for any response. */
  countRows(etas: Columns, test: (state: RowState) => boolean): number {
    const passed = new Uint8Array(this.rowCount);
    this.forEachRow(etas, (row) => {
      if (test(this.state)) passed[row] = 1;
    });
    return sum(passed);
  }

  /** Visits the rows that carry weight. Stops, and is false, if a parameter leaves its range. */
  forEachRow(etas: Columns, visit: RowVisitor): boolean {
    return this.samples.every(({ weights }, sample) => {
      for (let row = 0; row < weights.length; row++) {
        if (weights[row] === 0) continue;
        if (!this.load(etas, sample, row)) return false;
        visit(row, weights[row], sample * this.state.parameters.length);
      }
      return true;
    });
  }

  private sweep(
    etas: Columns,
    kind: InformationKind,
    valued: boolean,
    visit?: RowVisitor,
  ): Derivatives & { value: number } {
    const size = this.state.parameters.length;
    const sums = new InformationSum(this.coordinates, size);
    let value = 0;
    for (let sample = 0; sample < this.samples.length; sample++) {
      for (let from = 0; from < this.rowCount && (!valued || Number.isFinite(value)); from += BLOCK) {
        const to = Math.min(from + BLOCK, this.rowCount);
        value += this.sweepBlock(etas, sample, from, to, kind, valued, sums, visit);
        sums.addBlock(sample * size, from, to);
      }
    }
    return { ...sums.total(), value: Number.isFinite(value) ? value : -Infinity };
  }

  private sweepBlock(
    etas: Columns,
    sample: number,
    from: number,
    to: number,
    kind: InformationKind,
    valued: boolean,
    sums: InformationSum,
    visit?: RowVisitor,
  ): number {
    const { state } = this;
    const { weights } = this.samples[sample];
    let value = 0;
    for (let row = from; row < to; row++) {
      const weight = weights[row];
      if (weight === 0) continue;
      if (!this.load(etas, sample, row)) return NaN;
      if (valued) {
        value += state.slack() < 0 ? NaN : weight * this.row.logDensity(this.state);
        if (!Number.isFinite(value)) return NaN;
      }
      this.row.compute(state, kind);
      visit?.(row, weight, sample * state.parameters.length);
      sums.hold(row - from, weight, this.row);
    }
    return value;
  }

  /** Puts a row into `state` and `row`. False if a parameter leaves its range. */
  private load(etas: Columns, sample: number, row: number): boolean {
    if (!this.state.setRow(etas, sample * this.state.parameters.length, row)) return false;
    this.row.observe(this.samples[sample], row, this.state);
    return true;
  }
}
