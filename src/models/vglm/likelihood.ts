// The log-likelihood and its derivatives in the search coordinates, for any family.
import type { Sample } from "../../families/distribution";
import type { Family } from "../../families/family";
import { addScaled, type Columns, dot, sum, zeroColumns } from "../../numerics/vectors";
import type { Coordinates } from "./coordinates";
import { RowState, triangular } from "./row-state";

export interface Derivatives {
  score: Float64Array;
  /** Minus the second derivatives, or their expectation. */
  information: Float64Array[];
}

export type InformationKind = "observed" | "expected";

/** Called with the row's parameters in `state` and its response in `observation`. */
type RowVisitor = (row: number, weight: number, sample: number) => void;

export class Likelihood {
  readonly family: Family;
  readonly samples: readonly Sample[];
  readonly coordinates: Coordinates;
  /** One for each linear predictor, or none. */
  readonly offsets: Columns;
  readonly totalWeight: number;
  readonly state: RowState;
  private readonly observation: number[];

  constructor(family: Family, samples: readonly Sample[], coordinates: Coordinates, offsets: Columns) {
    this.family = family;
    this.samples = samples;
    this.coordinates = coordinates;
    this.offsets = offsets;
    this.totalWeight = sum(samples.map(({ weights }) => sum(weights)));
    this.state = new RowState(family);
    this.observation = samples[0].columns.map(() => NaN);
  }

  predictors(gamma: Float64Array): Float64Array[] {
    const etas = this.coordinates.predictors(gamma);
    this.offsets.forEach((offset, j) => addScaled(etas[j], 1, offset));
    return etas;
  }

  /** -Infinity where a parameter leaves its range. */
  value(etas: Columns): number {
    const { observation, state } = this;
    const { distribution } = this.family;
    let total = 0;
    const valid = this.forEachRow(etas, (_, weight) => {
      total += weight * distribution.logDensity(observation, state.parameters, state);
    });
    return valid && Number.isFinite(total) ? total : -Infinity;
  }

  /** NaN where the family has none. */
  deviance(etas: Columns): number {
    const { observation, state } = this;
    const { distribution } = this.family;
    if (!distribution.saturated) return NaN;
    let total = 0;
    this.forEachRow(etas, (_, weight) => {
      const best = distribution.saturated?.(observation, state.parameters, state) ?? NaN;
      total += 2 * weight * (best - distribution.logDensity(observation, state.parameters, state));
    });
    return total;
  }

  derivatives(etas: Columns, kind: InformationKind): Derivatives {
    const { observation, state } = this;
    const { distribution } = this.family;
    const size = distribution.parameters.length;
    const pairs = triangular(size, 0);
    const score = new Float64Array(size);
    const curvature = new Float64Array(pairs);
    const scores = zeroColumns(etas.length, etas[0].length);
    const curvatures = zeroColumns(pairs * this.samples.length, etas[0].length);

    this.forEachRow(etas, (row, weight, sample) => {
      distribution.score(score, observation, state.parameters, state);
      if (kind === "expected") distribution.information(curvature, state.parameters, state);
      else distribution.curvature(curvature, observation, state.parameters, state);
      for (let j = 0; j < size; j++) {
        scores[sample * size + j][row] = weight * state.chain(j, score[j]);
        for (let k = 0; k <= j; k++) {
          let entry = state.chain(j, state.chain(k, curvature[triangular(j, k)]));
          if (kind === "observed" && j === k) entry -= score[j] * state.linked[j].bend;
          // Far in a tail the natural scale overflows. The product of scores has the same expectation.
          if (!Number.isFinite(entry)) entry = state.chain(j, score[j]) * state.chain(k, score[k]);
          curvatures[sample * pairs + triangular(j, k)][row] = weight * entry;
        }
      }
    });
    return { score: this.coordinates.project(scores), information: this.accumulate(curvatures) };
  }

  /** Visits the rows that carry weight. Stops, and is false, if a parameter leaves its range. */
  forEachRow(etas: Columns, visit: RowVisitor): boolean {
    const { observation, state } = this;
    const size = state.parameters.length;
    return this.samples.every(({ columns, weights, trials }, sample) => {
      for (let row = 0; row < weights.length; row++) {
        if (weights[row] === 0) continue;
        for (let j = 0; j < size; j++) if (!state.set(j, etas[sample * size + j][row])) return false;
        for (let c = 0; c < columns.length; c++) observation[c] = columns[c][row];
        state.trials = trials ? trials[row] : 1;
        visit(row, weights[row], sample);
      }
      return true;
    });
  }

  /** Z'·diag(w)·Z for each pair of a response's linear predictors, brought into the search coordinates. */
  private accumulate(curvatures: Columns): Float64Array[] {
    const { basis, widths } = this.coordinates;
    const size = this.state.parameters.length;
    const rank = basis.length;
    const stacked = zeroColumns(rank * widths.length, rank * widths.length);
    const weighted = new Float64Array(basis[0].length);
    widths.forEach((width, j) => {
      const first = j - (j % size);
      for (let k = first; k <= j; k++) {
        const weights = curvatures[(first / size) * triangular(size, 0) + triangular(j - first, k - first)];
        for (let a = 0; a < width; a++) {
          const column = basis[a];
          for (let row = 0; row < weighted.length; row++) weighted[row] = weights[row] * column[row];
          for (let b = 0; b < (k === j ? a + 1 : widths[k]); b++) {
            stacked[j * rank + a][k * rank + b] = stacked[k * rank + b][j * rank + a] = dot(
              weighted,
              basis[b],
            );
          }
        }
      }
    });
    return this.coordinates.reduceMatrix(stacked);
  }
}
