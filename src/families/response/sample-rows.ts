import { select } from "../../numerics/vectors";
import type { Sample } from "../contract/row";

/** The sample with each column changed. Every field is present, since samples of one shape keep the loops over rows compiled. */
export function mapSample(
  { name, columns, weights, trials, regressors }: Sample,
  change: (column: Float64Array) => Float64Array,
): Sample {
  return {
    name,
    columns: Array.from(columns, (column) => change(column)),
    weights: change(weights),
    trials: trials && change(trials),
    regressors: regressors?.map((column) => change(column)),
  };
}

/** The sample on the given rows, which may repeat. */
export function sampleOnRows(sample: Sample, rows: Int32Array): Sample {
  return mapSample(sample, (column) => select(column, rows));
}

/** The same sample, in that one shape. */
export function uniformSample(sample: Sample): Sample {
  return mapSample(sample, (column) => column);
}
