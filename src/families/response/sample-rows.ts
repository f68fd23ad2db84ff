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
