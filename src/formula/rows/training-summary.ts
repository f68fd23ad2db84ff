// What a model keeps about its training rows, without keeping any of them.
import { extentOf } from "../../numerics/extent";
import { type Columns, keepRows, sum } from "../../numerics/vectors";
import { Workspace } from "../../numerics/workspace";
import type { Column } from "../../table/column";

export interface TrainingSummary {
  /** Checksums of the rows' positions, responses and weights. Models can be compared only if these agree. */
  checksums: number[];
  /** The range of each number column that a predictor or a calculated response reads. */
  ranges: { name: string; least: number; most: number }[];
  /** The sum of the weights, averaged over the responses. */
  totalWeight: number;
}

/** `rows` are positions in the table. `inputs` cover the whole table, and the other columns just those rows. */
export function summariseTraining(
  rows: Int32Array,
  inputs: readonly Column[],
  responses: Columns,
  weights: Columns,
  workspace: Workspace = new Workspace(),
): TrainingSummary {
  const factors = factorsOf(rows, workspace.uncleared(rows.length));
  const checksum = (columns: Columns): number =>
    columns.reduce((total, column) => addChecksum(total, factors, column), 0);
  const ofPositions = sum(factors);
  return {
    checksums: [
      ofPositions,
      checksum(responses),
      weights.length > 0 ? checksum(weights) / weights.length : ofPositions,
    ],
    ranges: inputs
      .filter(({ type }) => type === "number")
      .map(({ name, values }) => {
        const { least, most } = extentOf(keepRows(values, rows));
        return { name, least, most };
      }),
    totalWeight: weights.length > 0 ? sum(weights.map(sum)) / weights.length : rows.length,
  };
}

/** The golden ratio's multiples give each position an irregular factor of its own. */
function factorsOf(rows: Int32Array, factors: Float64Array): Float64Array {
  for (let i = 0; i < rows.length; i++) {
    const turn = (rows[i] + 1) * 0.6180339887498949;
    const share = turn - Math.floor(turn);
    factors[i] = 1 + share * share;
  }
  return factors;
}

function addChecksum(soFar: number, factors: Float64Array, column: Float64Array): number {
  let total = soFar;
  for (let i = 0; i < factors.length; i++) total += factors[i] * (column[i] || 0);
  return total;
}

/** One summary for several equations that each have rows of their own. */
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
