// Everything that a fit needs from the data: usable rows, design matrix, responses, weights and offsets.
import { counted, listed, quote, refuse } from "../errors";
import { firstRepeat } from "../names";
import { type Columns, select } from "../numerics/vectors";
import { isBlankRow } from "../table/cell";
import { rowLabel } from "../table/table";
import { levelCodes } from "./design";
import {
  freezePredictors,
  freezeVariable,
  learnLevels,
  type SettledPredictors,
  settlePredictors,
} from "./predictors";
import { columnsRead, evaluate, typeOf, widthOf } from "./recipe";
import { Source } from "./source";
import type { Training } from "./training";
import { readWeights } from "./weights";

const NO_HEADERS =
  "No headers were found, so the first row is data. Leave out a header row of years or dates.";

export interface Response {
  name: string;
  /** Numbers, or positions in `levels`. */
  values: Float64Array;
  /** The categories of a text response. Empty for numbers and for TRUE and FALSE. */
  levels: string[];
}

export interface Frame extends SettledPredictors {
  rowCount: number;
  responses: Response[];
  /** No columns, one, or one for each response. All are positive in at least one column. */
  weights: Float64Array[];
  dropped: number;
  notes: string[];
  /** Where a row of the frame lies in the user's range. */
  rowLabel(row: number): string;
}

export function buildFrame({ table, formula, named }: Training, weightsText?: string): Frame {
  const source = new Source(table, "the data");
  const responses = formula.responses.map(({ name, value }) => {
    const variable = freezeVariable(value, source);
    if (widthOf(variable.recipe) !== 1 || columnsRead(variable.recipe).length === 0) {
      refuse(
        `The response ${quote(variable.label)} must be one column of the data, or a calculation from columns.`,
      );
    }
    return { ...variable, name: name ?? variable.label, values: evaluate(variable.recipe, source)[0] };
  });
  const repeat = firstRepeat(responses.map(({ name }) => name));
  if (repeat >= 0) refuse(`The response ${quote(responses[repeat].name)} appears twice. Remove one.`);
  const predictors = freezePredictors(formula, source);
  const weights = weightsText === undefined ? [] : readWeights(weightsText, source, "weights");

  const { rows, dropped, notes } = usableRows(source, weights);
  return {
    ...settlePredictors(predictors, source, rows, named),
    rowCount: rows.length,
    responses: responses.map((response) => {
      const values = select(response.values, rows);
      const isFlag = typeOf(response.recipe, source) === "logical" && response.reference === undefined;
      if (!response.categorical || isFlag) {
        return { name: response.name, values, levels: [] };
      }
      const levels = learnLevels(response, values, source);
      return { name: response.name, values: levelCodes({ ...response, levels }, values, source), levels };
    }),
    weights: weights.map((column) => select(column, rows)),
    dropped,
    notes: [...(named ? [] : [NO_HEADERS]), ...notes, ...source.notes],
    rowLabel: (row) => rowLabel(table, rows[row]),
  };
}

/** The rows with a value in every column that was read. A faulty cell is refused, never dropped. */
function usableRows(
  source: Source,
  weights: Columns,
): { rows: Int32Array; dropped: number; notes: string[] } {
  const { table, rowCount, columns } = source;
  if (rowCount === 0) refuse("The data have a header but no rows. Include the rows below it in the range.");
  for (const { faults } of columns) for (const fault of faults.values()) refuse(fault);

  const incomplete = new Uint8Array(rowCount);
  for (const { values } of columns) {
    for (let row = 0; row < rowCount; row++) if (Number.isNaN(values[row])) incomplete[row] = 1;
  }
  const usable: number[] = [];
  const missing: number[] = [];
  let weightless = 0;
  for (let row = 0; row < rowCount; row++) {
    if (incomplete[row]) {
      if (!isBlankRow(table.rows[row])) missing.push(row);
    } else if (weights.length > 0 && weights.every((column) => column[row] === 0)) weightless++;
    else usable.push(row);
  }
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
    const places = listed(
      missing.map((row) => table.rowsAbove + row + 1),
      40,
    );
    notes.push(
      `Dropped for missing values in ${listed(gaps)}: ${missing.length > 1 ? "rows" : "row"} ${places} of the range.`,
    );
  }
  if (weightless > 0) notes.push(`Dropped for a weight of 0: ${counted(weightless, "row")}.`);
  return { rows: Int32Array.from(usable), dropped: missing.length + weightless, notes };
}
