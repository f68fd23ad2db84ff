// The rows over which effects are averaged, and how much each one counts.
import { refuse } from "../../errors";
import { readSamples } from "../../families/response/samples";
import { Source } from "../../formula/rows/column-reader";
import { layoutOfAll } from "../../formula/rows/new-rows";
import { readObservedRows } from "../../formula/rows/observed-rows";
import { readWeights } from "../../formula/rows/weights";
import type { Model } from "../../models/any-model";
import type { VglmModel } from "../../models/vglm/model";
import { familyOf } from "../../models/vglm/specification/linear-predictors";
import { range, sum } from "../../numerics/vectors";
import type { Grid } from "../../table/cell";
import { cellOf } from "../../table/column";
import { alignNewdata } from "../../table/newdata";
import { hasColumn, type Table } from "../../table/table";
import { designsOf } from "../inputs";

export interface AveragedRows {
  /** The predictors alone. Rows keep their places, so that a message can point to one. */
  table: Table;
  /** Each row's share of the average, which is 0 if it lacks a predictor. One column, or one for each response. */
  shares: Float64Array[];
  /** Each row's trials, where the data have the response's counts. */
  trials?: Float64Array;
}

/** A VGLM's row counts once for each of its weight and each of its trials. Other models' weights are precisions. */
export function readAveragedRows(model: Model, data: Grid): AveragedRows {
  const layout = layoutOfAll(designsOf(model));
  const source = new Source(alignNewdata(data, layout, "the data"), "the data", layout.inputs);
  const columns = layout.inputs.map(({ name }) => source.column(name));
  const text = model.kind === "vglm" ? model.observed.weights : null;
  const given =
    text === null ? [new Float64Array(source.rowCount).fill(1)] : readWeights(text, source, "weights");
  for (const { faults } of [...source.columns, source]) for (const fault of faults.values()) refuse(fault);
  const counted = model.kind === "vglm" ? countTrials(model, data, source.table) : undefined;

  const isComplete = (row: number): boolean => columns.every(({ values }) => !Number.isNaN(values[row]));
  const shares = (counted ? [counted.weights] : given).map((column) => {
    const weights = column.map((weight, row) => (weight > 0 && isComplete(row) ? weight : 0));
    const total = sum(weights) || refuse("No row of the data has every predictor. Fill in the gaps.");
    return weights.map((weight) => weight / total);
  });
  const rows = range(source.rowCount).map((row) =>
    columns.map((column) => (isComplete(row) ? cellOf(column, column.values[row]) : null)),
  );
  const names = layout.inputs.map(({ name }) => name);
  return { table: { names, rows, rowsAbove: source.table.rowsAbove }, shares, trials: counted?.trials };
}

/** For a response of several columns of counts, unless the data are new rows that have none. */
function countTrials(
  model: VglmModel,
  data: Grid,
  table: Table,
): { weights: Float64Array; trials: Float64Array } | undefined {
  const { design, observed, responses } = model;
  const family = familyOf(model);
  const holdsCounts = family.distribution.support.hasTrials && observed.responses.length > responses.length;
  if (!holdsCounts || !observed.inputs.every(({ name }) => hasColumn(table, name))) return undefined;
  const { complete, positions } = readObservedRows(design, observed, data);
  if (complete.rowCount === 0) return undefined;
  const [sample] = readSamples(complete, family, model);
  const trials = Float64Array.from(positions, (position) => sample.trials?.[position] ?? 0);
  return { trials, weights: trials.map((count, row) => count && count * sample.weights[positions[row]]) };
}
