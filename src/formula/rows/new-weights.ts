// The weights of new rows, which bear only on the spread of a new observation.
import { attempt, quote, SpillfitError } from "../../errors";
import { nameKey } from "../../names";
import type { ColumnType } from "../../table/column";
import { inferType } from "../../table/column-type";
import { NEWDATA } from "../../table/newdata";
import { findColumn, hasColumn, rowLabel, type Table } from "../../table/table";
import { Source } from "./column-reader";
import type { Observed } from "./observed-rows";
import { learnsFromRows, readWeights, soleWeights, weightColumns } from "./weights";

export interface NewWeights {
  /** NaN on a row that has a problem. */
  at(row: number): number;
  /** Why a row has no usable weight. */
  problems: Map<number, string>;
  /** For the header of a result that depends on the weight. It says so where a weighted fit's rows are taken as 1. */
  label: string;
  /** The weights were asked for by name, so a row with a problem gives no result at all. */
  required?: boolean;
}

const UNWEIGHTED: NewWeights = { at: () => 1, problems: new Map(), label: "" };

/** The weights option of the fit, if the table has all that it needs. */
export function inheritedWeights({ weights, inputs }: Observed, table: Table): string | undefined {
  if (weights === null) return undefined;
  const known = { ...table, names: [...table.names, ...inputs.map(({ name }) => name)] };
  const needed = weightColumns(weights, known);
  return needed.every((name) => hasColumn(table, name)) && !learnsFromRows(weights, known)
    ? weights
    : undefined;
}

/** The weights that are `given`, or else the fit's own worked out on the new rows, or else 1. */
export function readNewWeights(observed: Observed, table: Table, given?: string): NewWeights {
  if (given !== undefined) return { ...evaluateWeights(given, table, observed.inputs), required: true };
  const inherited = inheritedWeights(observed, table);
  if (inherited === undefined) {
    return observed.weights === null ? UNWEIGHTED : { ...UNWEIGHTED, label: " (weight 1)" };
  }
  try {
    return evaluateWeights(inherited, table, observed.inputs);
  } catch (error) {
    // Weights that nobody asked for must not stop the results that do not need them.
    if (!(error instanceof SpillfitError)) throw error;
    return { at: () => NaN, problems: new Map(table.rows.map((_, row) => [row, error.message])), label: "" };
  }
}

function evaluateWeights(text: string, table: Table, inputs: readonly ColumnType[]): NewWeights {
  const types = weightColumns(text, table)
    .filter((name) => hasColumn(table, name))
    .map(
      (name) => inputs.find((input) => nameKey(input.name) === nameKey(name)) ?? typeOfNewColumn(table, name),
    );
  const source = new Source(table, NEWDATA, types);
  const values = soleWeights(readWeights(text, source, "weights"));
  const problems = new Map(source.faults);
  for (const { name, values: cells, faults } of source.columns) {
    cells.forEach((cell, row) => {
      if (!Number.isNaN(cell)) return;
      const missing = `${quote(name)} is missing in ${rowLabel(table, row)}, so the row has no weight. Fill it in, or add the option weights=1.`;
      problems.set(row, faults.get(row) ?? missing);
    });
  }
  return { at: (row) => (problems.has(row) ? NaN : (values?.[row] ?? 1)), problems, label: "" };
}

/** A column that has no one type is read as numbers, so that only its faulty cells are lost. */
function typeOfNewColumn(table: Table, name: string): ColumnType {
  const index = findColumn(table, name, NEWDATA);
  return (
    attempt(() => inferType(table, index, false).columnType) ?? {
      name: table.names[index],
      type: "number",
      labels: [],
      decimalMark: null,
    }
  );
}
