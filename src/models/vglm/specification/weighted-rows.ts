// The rows that inform a fit. A binomial row without trials is complete, yet carries no weight.
import { quote, refuse } from "../../../errors";
import type { Family } from "../../../families/call/family";
import type { Distribution } from "../../../families/contract/distribution";
import type { Sample } from "../../../families/contract/row";
import type { Frame } from "../../../formula/rows/training-frame";
import { reachOf } from "../../../numerics/extent";
import { columnProducts, type DesignMatrix, scaleRows, setsOf } from "../../../numerics/sparse/design-matrix";
import { type Columns, mean, sum } from "../../../numerics/vectors";
import { Workspace } from "../../../numerics/workspace";
import type { VglmModel } from "../model";

export interface WeightedRows {
  /** The design matrix with the other rows cleared, so that they cannot tell terms apart. */
  matrix: DesignMatrix;
  columnMeans: Float64Array;
  rowsUsed: number;
}

export function weightedRows(frame: Frame, samples: readonly Sample[]): WeightedRows {
  const idle = samples.find(({ weights }) => reachOf(weights) === 0);
  if (idle) {
    refuse(`No row of ${quote(idle.name)} has any weight or any trials. Check the response and the weights.`);
  }
  const used = (frame.workspace ?? new Workspace()).column(frame.rowCount);
  for (const { weights } of samples) markWeighted(weights, used);
  const rowsUsed = sum(used);
  const matrix = rowsUsed === frame.rowCount ? frame.matrix : scaleRows(frame.matrix, used);
  if (setsOf(matrix).every(({ values }) => reachOf(values) === 0)) {
    refuse("Every predictor is 0 in every row. Keep the intercept.");
  }
  return { matrix, rowsUsed, columnMeans: columnProducts(matrix, used).map((total) => total / rowsUsed) };
}

function markWeighted(weights: Float64Array, used: Float64Array): void {
  for (let row = 0; row < used.length; row++) if (weights[row] > 0) used[row] = 1;
}

/** The number of trials that all rows share, or else 1. */
export function sharedTrials(samples: readonly Sample[]): number {
  const counts = new Set(samples.flatMap(({ trials }) => (trials ? [...new Set(trials)] : [1])));
  counts.delete(0);
  return counts.size === 1 && [...counts].every(Number.isInteger) ? [...counts][0] : 1;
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
  return parameters.length > 1 && support.kind !== "categories";
}
