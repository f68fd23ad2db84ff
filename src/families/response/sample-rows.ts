import { select } from "../../numerics/vectors";
import type { Sample } from "../contract/row";

/** The sample on the given rows, which may repeat. */
export function sampleOnRows(
  { name, columns, weights, trials, regressors }: Sample,
  rows: Int32Array,
): Sample {
  const pick = (column: Float64Array): Float64Array => select(column, rows);
  return {
    name,
    columns: columns.map(pick),
    weights: pick(weights),
    trials: trials && pick(trials),
    regressors: regressors?.map(pick),
  };
}

/** The same sample with every field present. Samples of one shape keep the loops over rows compiled from fit to fit. */
export function uniformSample({ name, columns, weights, trials, regressors }: Sample): Sample {
  return { name, columns: Array.from(columns, (column) => column), weights, trials, regressors };
}
