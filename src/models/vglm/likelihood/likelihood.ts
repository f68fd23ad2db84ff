// The log-likelihood and its derivatives in the search coordinates, for any family.
import type { Sample } from "../../../families/contract/distribution";
import type { Family } from "../../../families/call/read-family";
import { addScaled, type Columns, sum } from "../../../numerics/vectors";
import type { Coordinates } from "../coordinates/coordinates";
import { BLOCK, type Derivatives, InformationSum } from "../coordinates/information-sum";
import { type InformationKind, RowDerivatives } from "../../../families/evaluation/row-derivatives";
import { RowParameters } from "../../../families/evaluation/row-parameters";

/** Called with the row's parameters in `state` and its response in `row`. `first` is its first linear predictor. */
export type RowVisitor = (row: number, weight: number, first: number) => void;

export interface Survey {
  derivatives: Derivatives;
  value: number;
  /** Only with "everything". NaN where the family has none. */
  deviance: number;
  /** The least on any row. */
  slack: number;
}

/** What one pass over the rows is to find besides the derivatives, and its totals so far. */
class Sweep {
  readonly kind: InformationKind;
  readonly also: "nothing" | "value" | "everything";
  readonly adjust?: RowVisitor;
  value = 0;
  deviance = 0;
  slack = Infinity;

  constructor(kind: InformationKind, also: Sweep["also"], adjust?: RowVisitor) {
    this.kind = kind;
    this.also = also;
    this.adjust = adjust;
  }
}

export class Likelihood {
  readonly family: Family;
  readonly samples: readonly Sample[];
  readonly coordinates: Coordinates;
  /** One for each linear predictor, or none. */
  readonly offsets: Columns;
  readonly totalWeight: number;
  readonly rowCount: number;
  readonly state: RowParameters;
  readonly row: RowDerivatives;

  constructor(family: Family, samples: readonly Sample[], coordinates: Coordinates, offsets: Columns) {
    this.family = family;
    // Each in one shape, which keeps the loops over rows compiled from fit to fit.
    this.samples = Array.from(samples, ({ name, columns, weights, trials, regressors }) => ({
      name,
      columns: Array.from(columns, (column) => column),
      weights,
      trials,
      regressors,
    }));
    this.coordinates = coordinates;
    this.offsets = offsets;
    this.totalWeight = sum(samples.map(({ weights }) => sum(weights)));
    this.rowCount = samples[0].weights.length;
    this.state = new RowParameters(family);
    this.row = new RowDerivatives(family);
  }

  predictors(gamma: Float64Array, reused?: Float64Array[]): Float64Array[] {
    const etas = this.coordinates.predictors(gamma, reused);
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

  /** `adjust` may change each row's derivatives before they are added up. */
  derivatives(etas: Columns, kind: InformationKind, adjust?: RowVisitor): Derivatives {
    return this.sweep(etas, new Sweep(kind, "nothing", adjust));
  }

  /** The derivatives and more, in one pass. If the value is -Infinity, the rest means nothing. */
  survey(etas: Columns, kind: InformationKind, also: "value" | "everything"): Survey {
    const sweep = new Sweep(kind, also);
    const derivatives = this.sweep(etas, sweep);
    const { value, deviance, slack } = sweep;
    return { derivatives, value: Number.isFinite(value) ? value : -Infinity, deviance, slack };
  }

  /** NaN where the family has none. */
  deviance(etas: Columns): number {
    if (!this.family.distribution.saturated) return NaN;
    let total = 0;
    const { row, state } = this;
    this.forEachRow(
      etas,
      (_, weight) => (total += 2 * weight * (row.saturated(state) - row.logDensity(state))),
    );
    return total;
  }

  /** How many rows pass a test of `state`, for any response. */
  countRows(etas: Columns, test: (state: RowParameters) => boolean): number {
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

  private sweep(etas: Columns, sweep: Sweep): Derivatives {
    const size = this.state.parameters.length;
    const sums = new InformationSum(this.coordinates, size);
    for (let sample = 0; sample < this.samples.length; sample++) {
      for (let from = 0; from < this.rowCount && Number.isFinite(sweep.value); from += BLOCK) {
        const to = Math.min(from + BLOCK, this.rowCount);
        if (!this.sweepBlock(etas, sample, from, to, sweep, sums)) sweep.value = NaN;
        sums.addBlock(sample * size, from, to);
      }
    }
    return sums.total();
  }

  /** False at a row that is impossible. */
  private sweepBlock(
    etas: Columns,
    sample: number,
    from: number,
    to: number,
    sweep: Sweep,
    sums: InformationSum,
  ): boolean {
    const { state, row: current } = this;
    const { kind, also, adjust } = sweep;
    const { weights } = this.samples[sample];
    for (let row = from; row < to; row++) {
      const weight = weights[row];
      if (weight === 0) continue;
      if (!this.load(etas, sample, row)) return false;
      if (also !== "nothing") {
        const slack = state.slack();
        const logDensity = slack < 0 ? NaN : current.logDensity(state);
        if (!Number.isFinite(logDensity)) return false;
        sweep.value += weight * logDensity;
        sweep.slack = Math.min(sweep.slack, slack);
        if (also === "everything") sweep.deviance += 2 * weight * (current.saturated(state) - logDensity);
      }
      current.compute(state, kind);
      adjust?.(row, weight, sample * state.parameters.length);
      sums.hold(row - from, weight, current);
    }
    return true;
  }

  /** Puts a row into `state` and `row`. False if a parameter leaves its range. */
  private load(etas: Columns, sample: number, row: number): boolean {
    if (!this.state.setRow(etas, sample * this.state.parameters.length, row)) return false;
    this.row.observe(this.samples[sample], row, this.state);
    return true;
  }
}
