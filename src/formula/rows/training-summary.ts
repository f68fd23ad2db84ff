// What a model keeps about its training rows, without keeping any of them.
import { type Columns, sum } from "../../numerics/vectors";
import type { Column } from "../../table/column";

export interface TrainingSummary {
  /** Of the rows' positions, their responses and their weights. Models can be compared only if these agree. */
  checksums: number[];
  /** Of each number column that a predictor or a calculated response reads. */
  ranges: { name: string; least: number; most: number }[];
  /** For each response, on average. */
  totalWeight: number;
}

/** `rows` are positions in the table. `inputs` cover the whole table, and the other columns just those rows. */
export function summariseTraining(
  rows: Int32Array,
  inputs: readonly Column[],
  responses: Columns,
  weights: Columns,
): TrainingSummary {
  const checksum = (columns: Columns): number =>
    columns.reduce((total, column) => addChecksum(total, rows, column), 0);
  const ofPositions = addChecksum(0, rows);
  return {
    checksums: [
      ofPositions,
      checksum(responses),
      weights.length > 0 ? checksum(weights) / weights.length : ofPositions,
    ],
    ranges: inputs
      .filter(({ type }) => type === "number")
      .map(({ name, values }) => ({ name, ...extremes(values, rows) })),
    totalWeight: weights.length > 0 ? sum(weights.map(sum)) / weights.length : rows.length,
  };
}

/** Without a column, every value is 1. */
function addChecksum(soFar: number, rows: Int32Array, column?: Float64Array): number {
  let total = soFar;
  for (let i = 0; i < rows.length; i++) {
    // The golden ratio's multiples give each position an irregular factor of its own.
    const turn = (rows[i] + 1) * 0.6180339887498949;
    const share = turn - Math.floor(turn);
    total += (1 + share * share) * (column ? column[i] || 0 : 1);
  }
  return total;
}

function extremes(values: Float64Array, rows: Int32Array): { least: number; most: number } {
  let least = Infinity;
  let most = -Infinity;
  for (let i = 0; i < rows.length; i++) {
    const value = values[rows[i]];
    if (value < least) least = value;
    if (value > most) most = value;
  }
  return { least, most };
}

/** Of equations that each have rows of their own. */
export function mergeTraining(parts: readonly TrainingSummary[]): TrainingSummary {
  const all = parts.flatMap(({ ranges }) => ranges);
  const ranges = [...new Set(all.map(({ name }) => name))].map((name) => {
    const own = all.filter((range) => range.name === name);
    return {
      name,
      least: Math.min(...own.map(({ least }) => least)),
      most: Math.max(...own.map(({ most }) => most)),
    };
  });
  const average = (pick: (part: TrainingSummary) => number): number => sum(parts.map(pick)) / parts.length;
  return {
    checksums: [
      average(({ checksums }) => checksums[0]),
      sum(parts.map(({ checksums }) => checksums[1])),
      average(({ checksums }) => checksums[2]),
    ],
    ranges,
    totalWeight: average(({ totalWeight }) => totalWeight),
  };
}
