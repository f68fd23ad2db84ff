// The rows that a model was fitted to, as validation and the checks read them.
import { attempt, refuse } from "../errors";
import { groupingsOf } from "../formula/syntax/edit";
import { fittedOf, type Model } from "../models/any-model";
import type { FittedModel } from "../models/contract/fitted-model";
import type { Outcome, RowDiagnostics } from "../models/contract/row-diagnostics";
import type { Specification } from "../models/contract/specification";
import { type ErrorCell, type Grid, isError } from "../table/cell";
import { type Column, readColumn } from "../table/column";
import { findColumn, type Table } from "../table/table";

/** A refit to all the rows must give each coefficient to within this share of its size or its standard error. */
const SAME_ESTIMATE = 1e-3;

const OTHER_ROWS =
  "These are not the rows that the model was fitted to. Give the training data, with their header row.";

export interface TrainingRows {
  model: Model;
  fitted: FittedModel;
  specification: Specification;
  table: Table;
  diagnostics: RowDiagnostics;
  /** The positions in the table of the rows that the fit used. */
  used: number[];
  /** The column of the option cluster. */
  cluster?: string;
  /** For each term such as (1 | g), its columns. */
  groupings: string[][];
}

export function readTrainingRows(model: Model, data: Grid): TrainingRows {
  const fitted = fittedOf(model);
  const specification = fitted.specification();
  const diagnostics = fitted.diagnostics(data);
  const { count, blank, problems, weights } = diagnostics.rows;
  const used: number[] = [];
  for (let row = 0; row < count; row++) {
    const weightless = weights.length > 0 && weights.every((column) => !(column[row] > 0));
    if (!blank.has(row) && !problems.has(row) && !weightless) used.push(row);
  }
  // A fit also drops rows without trials, and a system counts rows that only some equations have.
  if (used.length < model.rowsUsed || used.length > model.rowsUsed + model.rowsDropped) refuse(OTHER_ROWS);
  const cluster = specification.options?.cluster;
  return {
    model,
    fitted,
    specification,
    table: specification.table(data),
    diagnostics,
    used,
    cluster: typeof cluster === "string" ? cluster : undefined,
    // The text of an old fit to two ranges is no formula.
    groupings: specification.formulas.flatMap((formula) => attempt(() => groupingsOf(formula)) ?? []),
  };
}

/** Refuses unless the specification gives this very model on these rows, so that no refit is of another model. */
export function checkRefit({ fitted, specification, table }: TrainingRows): void {
  const again = fittedOf(specification.fit([table.names, ...table.rows])).summary().coefficients;
  const { coefficients } = fitted.summary();
  const same = coefficients.every(({ estimate, standardError }, k) => {
    const other = again[k]?.estimate;
    if (isError(estimate) || isError(other)) return isError(estimate) && isError(other);
    const error = isError(standardError) ? Math.abs(estimate) : standardError;
    return Math.abs(estimate - other) <= SAME_ESTIMATE * error + 1e-9 * Math.abs(estimate);
  });
  if (!same || again.length !== coefficients.length) refuse(OTHER_ROWS);
}

/** Some rows of the table, under its header. */
export function gridOf({ names, rows }: Table, kept: ArrayLike<number>): Grid {
  return [names, ...Array.from(kept, (row) => rows[row])];
}

/** A column in which every distinct value is a label. */
export function labelColumn(table: Table, name: string): Column {
  const index = findColumn(table, name, "the data");
  const type = { name: table.names[index], type: "text", decimalMark: null, namesGroups: true } as const;
  return readColumn(table, index, { ...type, labels: [] });
}

/** The outcome, if the row has one that counts. Its weight then never includes its trials. */
export function counting(outcome: Outcome | ErrorCell | undefined): Outcome | undefined {
  if (!outcome || isError(outcome) || !(outcome.weight > 0)) return undefined;
  const { countedTrials: trials, weight } = outcome;
  return trials ? { ...outcome, weight: weight / trials, trials, countedTrials: undefined } : outcome;
}
