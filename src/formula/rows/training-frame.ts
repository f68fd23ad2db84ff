// Everything that a fit needs from the data: usable rows, design matrix, responses, weights and offsets.
import { counted, listed, refuse } from "../../errors";
import { type Columns, fillPositions, keepRows } from "../../numerics/vectors";
import { Workspace } from "../../numerics/workspace";
import { cellText, isBlankRow } from "../../table/cell";
import type { Column } from "../../table/column";
import { rowLabel, rowPlace, rowsOfRange, type Table } from "../../table/table";
import { totalRowWarning } from "../../table/warnings/total-row";
import { withoutUnreadBlanks } from "../design/branches";
import { neededColumns } from "../design/lags";
import { freezePredictors } from "../design/learn-design";
import { columnsRead, evaluate } from "../design/recipe";
import { layoutOf, type SettledPredictors, settlePredictors } from "../design/settle-design";
import { namesIn } from "../syntax/expression";
import { Source } from "./column-reader";
import type { Training } from "./fit-input";
import type { Observed } from "./observed-rows";
import { readingWarnings } from "./reading-warnings";
import { evaluateResponse, freezeResponses, optionalColumns, type Responses } from "./responses";
import { summariseTraining, type TrainingSummary } from "./training-summary";
import { readWeights } from "./weights";

const NO_HEADERS =
  "No headers were found, so the first row is data. Leave out a header row of years or dates.";

export interface Frame extends SettledPredictors, Responses {
  observed: Observed;
  /** The columns that were read, over the whole table. */
  columns: Column[];
  training: TrainingSummary;
  /** The positions of its rows in the table. */
  rows: Int32Array;
  dropped: number;
  notes: string[];
  warnings: string[];
  /** The one of those warnings that is about a last row of totals. */
  totalRow?: string;
}

/** With `partial`, a row is kept if it has any of the responses, and the others are NaN. */
export function buildFrame(
  { table, formula, named, bounds }: Training,
  weightsText?: string,
  partial = false,
): Frame {
  const source = new Source(table, "the data");
  formula.responses.forEach(({ value }, side) => {
    if (bounds) for (const name of namesIn(value)) source.allowOpenEnd(name, side === 0 ? "lower" : "upper");
  });
  const frozen = freezeResponses(formula.responses, source);
  const responses = frozen.map((response) => evaluateResponse(response, source));
  const ofResponses = partial ? source.columns.map(({ name }) => name) : [];
  const predictors = freezePredictors(formula, source);
  const weights = weightsText === undefined ? [] : readWeights(weightsText, source, "weights");

  const recipes = [...predictors.variables, ...predictors.sides.flatMap(({ offsets }) => offsets.flat())];
  const optional = optionalColumns(
    ofResponses,
    recipes.flatMap(({ recipe }) => columnsRead(recipe)),
  );
  const anyOf = partial ? frozen.map(({ recipe }) => evaluate(recipe, source)[0]) : [];
  const everyRecipe = [...frozen, ...recipes].map(({ recipe }) => recipe);
  const needed = withoutUnreadBlanks(neededColumns(source, everyRecipe), everyRecipe, source, weights);
  const { rows, dropped, notes } = usableRows(source, needed, weights, optional, anyOf);
  const settled = settlePredictors(predictors, source, rows, named);
  const [picked, ownWeights] = [
    responses.map((pick) => pick(rows)),
    weights.map((column) => keepRows(column, rows)),
  ];
  const ranged = [
    ...settled.design.inputs.map(({ name }) => name),
    ...frozen.flatMap(({ recipe }) => (recipe.step === "column" ? [] : columnsRead(recipe))),
  ];
  const totalRow = totalRowWarning(table, source.columns, rows);
  return {
    ...settled,
    columns: source.columns,
    training: summariseTraining(
      rows,
      [...new Set(ranged.map((name) => source.column(name)))],
      picked.map(({ values }) => values),
      ownWeights,
      table.workspace,
    ),
    rows,
    rowCount: rows.length,
    workspace: table.workspace,
    responses: picked,
    weights: ownWeights,
    observed: {
      ...layoutOf(
        source.columns.map(({ name }) => name),
        source,
        named,
      ),
      responses: frozen.map(({ name, recipe, categorical }) => ({ name, recipe, categorical })),
      weights: weightsText ?? null,
    },
    dropped,
    notes: [...(named ? [] : [NO_HEADERS]), ...notes, ...source.notes],
    warnings: [
      totalRow,
      ...source.warnings,
      ...readingWarnings(formula, predictors.variables, source, rows),
    ].filter((warning) => warning !== undefined),
    totalRow,
    rowLabel: (row) => rowLabel(table, rows[row]),
  };
}

/** Changes a response of numbers to what factor() would have made of it. `distinct` are its values, in order. */
export function readResponseAsCategories(frame: Frame, index: number, distinct: readonly number[]): void {
  const { responses, observed, training, rows, weights } = frame;
  const response = responses[index];
  const values = response.values.map((value) => distinct.indexOf(value));
  responses[index] = { ...response, values, levels: distinct.map(cellText) };
  observed.responses[index] = { ...observed.responses[index], categorical: true };
  const columns = responses.map((each) => each.values);
  training.checksums = summariseTraining(rows, [], columns, weights).checksums;
}

/**
 * The rows with a value in every column that was read and is not `optional`, and in one of `anyOf` if there are any.
 * A faulty cell is refused, never dropped.
 */
function usableRows(
  source: Source,
  columns: readonly Column[],
  weights: Columns,
  optional: ReadonlySet<string>,
  anyOf: Columns,
): { rows: Int32Array; dropped: number; notes: string[] } {
  const { table, rowCount } = source;
  if (rowCount === 0) refuse("The data have a header but no rows. Include the rows below it in the range.");
  source.refuseFaultyCells();

  const gappy = [
    ...columns.flatMap((column) => (column.complete || optional.has(column.name) ? [] : [column.values])),
    ...weights.slice(0, anyOf.length || Number(columns.some(({ lag }) => lag))),
  ];
  const incomplete = new Uint8Array(gappy.length + anyOf.length + weights.length > 0 ? rowCount : 0);
  for (const values of gappy) markMissing(values, incomplete);
  anyOf.at(0)?.forEach((_, row) => {
    if (!source.faults.has(row) && anyOf.every((values) => Number.isNaN(values[row]))) incomplete[row] = 1;
  });
  const { usable, missing, weightless } = sortRows(table, incomplete, weights);
  if (source.faults.size > 0) {
    const faultyRow = usable.find((row) => source.faults.has(row));
    if (faultyRow !== undefined) refuse(source.faults.get(faultyRow) ?? "");
  }

  const gaps = columns.flatMap(({ name, values }) => {
    const count = missing.filter((row) => Number.isNaN(values[row])).length;
    return count > 0 ? [`${name} (${count})`] : [];
  });
  if (usable.length === 0) {
    const cause = gaps.length > 0 ? `Values are missing in ${listed(gaps)}.` : "Every weight is 0.";
    refuse(`No row can be used. ${cause} Fill in the values or leave the column out.`);
  }
  const notes: string[] = [];
  if (missing.length > 0) {
    const places = rowsOfRange(missing.map((row) => rowPlace(table, row)));
    notes.push(`Dropped for missing values in ${listed(gaps)}: ${places}.`);
  }
  if (weightless > 0) notes.push(`Dropped for a weight of 0: ${counted(weightless, "row")}.`);
  return { rows: usable, dropped: missing.length + weightless, notes };
}

interface SortedRows {
  usable: Int32Array;
  /** Incomplete, but not blank. */
  missing: number[];
  weightless: number;
}

/** `incomplete` is empty if there is no reason to drop any row. */
function sortRows(
  { rows, workspace = new Workspace() }: Table,
  incomplete: Uint8Array,
  weights: Columns,
): SortedRows {
  const positions = workspace.indices(rows.length);
  if (incomplete.length === 0) return { usable: fillPositions(positions), missing: [], weightless: 0 };
  const sorted: SortedRows = { usable: positions, missing: [], weightless: 0 };
  let kept = 0;
  for (let row = 0; row < rows.length; row++) {
    if (incomplete[row]) {
      if (!isBlankRow(rows[row])) sorted.missing.push(row);
    } else if (weights.length > 0 && isWeightless(weights, row)) sorted.weightless++;
    else positions[kept++] = row;
  }
  return { ...sorted, usable: positions.subarray(0, kept) };
}

const isWeightless = (weights: Columns, row: number): boolean => weights.every((column) => column[row] === 0);

function markMissing(values: Float64Array, incomplete: Uint8Array): void {
  for (let row = 0; row < values.length; row++) if (Number.isNaN(values[row])) incomplete[row] = 1;
}
