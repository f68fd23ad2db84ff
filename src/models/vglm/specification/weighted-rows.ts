// The rows that inform a fit. A binomial row without trials is complete, yet carries no weight.
import { quote, refuse } from "../../../errors";
import type { Distribution, Sample } from "../../../families/contract/distribution";
import type { Family } from "../../../families/call/read-family";
import type { Frame } from "../../../formula/rows/training-frame";
import { scratchColumn } from "../../../numerics/scratch";
import { type Columns, largestMagnitude, mean, sum } from "../../../numerics/vectors";
import type { VglmModel } from "../model";

export interface WeightedRows {
  /** The design matrix with the other rows cleared, so that they cannot tell terms apart. */
  matrix: Float64Array[];
  columnMeans: Float64Array;
  rowsUsed: number;
}

export function weightedRows(frame: Frame, samples: readonly Sample[]): WeightedRows {
  const idle = samples.find(({ weights }) => largestMagnitude(weights) === 0);
  if (idle) {
    refuse(`No row of ${quote(idle.name)} has any weight or any trials. Check the response and the weights.`);
  }
  const used = scratchColumn(frame.rowCount);
  for (const { weights } of samples) markWeighted(weights, used);
  const rowsUsed = sum(used);
  const cleared = (column: Float64Array): Float64Array => column.map((value, row) => value * used[row]);
  const matrix = rowsUsed === frame.rowCount ? frame.matrix : frame.matrix.map(cleared);
  if (matrix.every((column) => largestMagnitude(column) === 0)) {
    refuse("Every predictor is 0 in every row. Keep the intercept.");
  }
  const shares = matrix === frame.matrix ? undefined : used;
  return { matrix, rowsUsed, columnMeans: Float64Array.from(matrix, (column) => mean(column, shares)) };
}

function markWeighted(weights: Float64Array, used: Float64Array): void {
  for (let row = 0; row < used.length; row++) if (weights[row] > 0) used[row] = 1;
}

/** The number of trials that all rows share, or else 1. */
export function sharedTrials(samples: readonly Sample[]): number {
  const counts = new Set(samples.flatMap(({ trials }) => (trials ? [...new Set(trials)] : [1])));
  counts.delete(0);
  return counts.size === 1 ? [...counts][0] : 1;
}

/** Small-sample intervals are worked out on this row. A family without a spread has no use for it. */
export function averageRow(
  { distribution }: Family,
  samples: readonly Sample[],
  etas: Columns,
): Pick<VglmModel, "averageRow"> {
  if (!mayHaveSpread(distribution)) return {};
  const size = distribution.parameters.length;
  const trials = samples.map((sample) => (sample.trials ? mean(sample.trials, sample.weights) : 1));
  return {
    averageRow: {
      etas: etas.map((column, j) => mean(column, samples[Math.floor(j / size)].weights)),
      trials: Math.round(sum(trials) / trials.length),
    },
  };
}

export function mayHaveSpread({ parameters, support }: Distribution): boolean {
  return parameters.length > 1 && !support.categories;
}
