// What a model keeps about its training rows, without keeping any of them.
import { type Columns, sum } from "../numerics/vectors";
import type { Column } from "../table/column";

export interface TrainingSummary {
  /** Of the rows' positions, their responses and their weights. Models can be compared only if these agree. */
  checksums: number[];
  /** Of each number column that a predictor reads. */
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
  // The golden ratio's multiples give each position an irregular factor of its own.
  const factors = new Float64Array(rows.length);
  for (let i = 0; i < rows.length; i++) {
    const turn = (rows[i] + 1) * 0.6180339887498949;
    factors[i] = 1 + (turn - Math.floor(turn)) ** 2;
  }
  const checksum = (columns: Columns): number => {
    let total = 0;
    for (const column of columns) {
      for (let i = 0; i < column.length; i++) total += factors[i] * (column[i] || 0);
    }
    return total;
  };
  const ranges = inputs
    .filter(({ type }) => type === "number")
    .map(({ name, values }) => {
      let least = Infinity;
      let most = -Infinity;
      for (let i = 0; i < rows.length; i++) {
        const value = values[rows[i]];
        if (value < least) least = value;
        if (value > most) most = value;
      }
      return { name, least, most };
    });
  return {
    checksums: [
      sum(factors),
      checksum(responses),
      weights.length > 0 ? checksum(weights) / weights.length : sum(factors),
    ],
    ranges,
    totalWeight: weights.length > 0 ? sum(weights.map(sum)) / weights.length : rows.length,
  };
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
