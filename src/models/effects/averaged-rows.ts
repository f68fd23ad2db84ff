// The rows over which effects are averaged, and how much each one counts.
import { refuse } from "../../errors";
import type { Design } from "../../formula/design/design";
import { Source } from "../../formula/rows/column-reader";
import { layoutOfAll } from "../../formula/rows/new-rows";
import { readWeights } from "../../formula/rows/weights";
import { range, sum } from "../../numerics/vectors";
import type { Grid } from "../../table/cell";
import { cellOf } from "../../table/column";
import { alignNewdata } from "../../table/newdata";
import type { Table } from "../../table/table";

export interface AveragedRows {
  /** The predictors alone. Rows keep their places, so that a message can point to one. */
  table: Table;
  /** Each row's share of the average, which is 0 if it lacks a predictor. One column, or one for each response. */
  shares: Float64Array[];
  /** Set where each design is averaged over rows of its own, as in a panel. */
  ofDesigns?: Float64Array[];
}

/** How often each row counts, where that is not once. */
export interface Frequencies {
  /** The text of the option weights. */
  weights: string | null;
  /** Takes the place of the weights, if the table has what it needs. */
  of(table: Table): Float64Array | undefined;
}

export function readAveragedRows(
  designs: readonly Design[],
  data: Grid,
  frequencies?: Frequencies,
): AveragedRows {
  const layout = layoutOfAll(designs);
  const source = new Source(alignNewdata(data, layout, "the data"), "the data", layout.inputs);
  const columns = layout.inputs.map(({ name }) => source.column(name));
  const text = frequencies?.weights ?? null;
  const read = text === null ? [] : readWeights(text, source, "weights");
  const given = read.length > 0 ? read : [new Float64Array(source.rowCount).fill(1)];
  source.refuseFaultyCells();
  for (const fault of source.faults.values()) refuse(fault);
  const counted = frequencies?.of(source.table);

  const complete = new Uint8Array(source.rowCount).fill(1);
  for (const { values } of columns.filter((column) => !column.complete)) {
    for (let row = 0; row < values.length; row++) if (Number.isNaN(values[row])) complete[row] = 0;
  }
  const shares = (counted ? [counted] : given).map((column) => {
    const weights = column.map((weight, row) => (weight > 0 && complete[row] ? weight : 0));
    const total = sum(weights) || refuse("No row of the data has every predictor. Fill in the gaps.");
    return weights.map((weight) => weight / total);
  });
  const rows = range(source.rowCount).map((row) =>
    columns.map((column) => (complete[row] ? cellOf(column, column.values[row]) : null)),
  );
  const names = layout.inputs.map(({ name }) => name);
  return { table: { names, rows, rowsAbove: source.table.rowsAbove }, shares };
}
