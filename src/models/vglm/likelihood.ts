// The log-likelihood and its derivatives in the search coordinates, for any family.
import type { Sample } from "../../families/distribution";
import type { Family } from "../../families/family";
import {
  addScaled,
  type Columns,
  dot,
  largestMagnitude,
  sum,
  triangular,
  zeroColumns,
} from "../../numerics/vectors";
import type { Coordinates } from "./coordinates";
import { type InformationKind, RowDerivatives } from "./row-derivatives";
import { RowState } from "./row-state";

/** Rows whose curvatures are held at once. With many categories a row has thousands. */
const BLOCK = 1024;

export interface Derivatives {
  score: Float64Array;
  /** Minus the second derivatives, or their expectation. */
  information: Float64Array[];
}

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
    this.samples = samples;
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
    const { row, state } = this;
    const { distribution } = this.family;
    let total = 0;
    const valid = this.forEachRow(etas, (_, weight) => {
      total +=
        state.slack() < 0 ? NaN : weight * distribution.logDensity(row.observation, state.parameters, state);
    });
    return valid && Number.isFinite(total) ? total : -Infinity;
  }

  /** NaN where the family has none. */
  deviance(etas: Columns): number {
    const { row, state } = this;
    const { distribution } = this.family;
    if (!distribution.saturated) return NaN;
    let total = 0;
    this.forEachRow(etas, (_, weight) => {
      const best = distribution.saturated?.(row.observation, state.parameters, state) ?? NaN;
      total += 2 * weight * (best - distribution.logDensity(row.observation, state.parameters, state));
    });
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

  /** `adjust` may change each row's derivatives before they are added up. */
  derivatives(etas: Columns, kind: InformationKind, adjust?: RowVisitor): Derivatives {
    const { score, curvature } = this.row;
    const { basis, widths } = this.coordinates;
    const scores = zeroColumns(etas.length, this.rowCount);
    const stacked = zeroColumns(basis.length * widths.length, basis.length * widths.length);
    const block = zeroColumns(curvature.length, Math.min(BLOCK, this.rowCount));
    this.samples.forEach((_, sample) => {
      for (let from = 0; from < this.rowCount; from += BLOCK) {
        const to = Math.min(from + BLOCK, this.rowCount);
        for (const column of block) column.fill(0);
        this.visitRows(etas, sample, from, to, (row, weight, first) => {
          this.row.compute(this.state, kind);
          adjust?.(row, weight, first);
          for (let j = 0; j < score.length; j++) scores[first + j][row] = weight * score[j];
          for (let entry = 0; entry < block.length; entry++) {
            block[entry][row - from] = weight * curvature[entry];
          }
        });
        this.accumulate(stacked, block, sample * score.length, from, to);
      }
    });
    return { score: this.coordinates.project(scores), information: this.coordinates.reduceMatrix(stacked) };
  }

  /** Visits the rows that carry weight. Stops, and is false, if a parameter leaves its range. */
  forEachRow(etas: Columns, visit: RowVisitor): boolean {
    return this.samples.every((_, sample) => this.visitRows(etas, sample, 0, this.rowCount, visit));
  }

  private visitRows(etas: Columns, sample: number, from: number, to: number, visit: RowVisitor): boolean {
    const { state } = this;
    const size = state.parameters.length;
    const { weights } = this.samples[sample];
    for (let row = from; row < to; row++) {
      if (weights[row] === 0) continue;
      for (let j = 0; j < size; j++) if (!state.set(j, etas[sample * size + j][row])) return false;
      this.row.observe(this.samples[sample], row, state);
      visit(row, weights[row], sample * size);
    }
    return true;
  }

  /** Adds Z'·diag(w)·Z, over a block of rows, for each pair of one response's linear predictors. */
  private accumulate(stacked: Columns, block: Columns, first: number, from: number, to: number): void {
    const { widths } = this.coordinates;
    const basis = this.coordinates.basis.map((column) => column.subarray(from, to));
    const rank = basis.length;
    const weighted = new Float64Array(to - from);
    for (let j = first; j < first + this.state.parameters.length; j++) {
      for (let k = first; k <= j; k++) {
        const weights = block[triangular(j - first, k - first)];
        if (largestMagnitude(weights) === 0) continue;
        for (let a = 0; a < widths[j]; a++) {
          const column = basis[a];
          for (let row = 0; row < weighted.length; row++) weighted[row] = weights[row] * column[row];
          for (let b = 0; b < (k === j ? a + 1 : widths[k]); b++) {
            stacked[j * rank + a][k * rank + b] += dot(weighted, basis[b]);
            stacked[k * rank + b][j * rank + a] = stacked[j * rank + a][k * rank + b];
          }
        }
      }
    }
  }
}
