// Replays a frozen design on new rows. A row that cannot be used is marked, and the others go on.
import { listed, quote, refuse } from "../../errors";
import { nameKey } from "../../names";
import type { DesignMatrix } from "../../numerics/sparse/design-matrix";
import type { Grid } from "../../table/cell";
import { alignNewdata, type Layout, NEWDATA } from "../../table/newdata";
import { blankRows, inRow, type Table } from "../../table/table";
import { withoutUnreadBlanks } from "../design/branches";
import { checkDesignSize, designMatrix, entriesPerRow } from "../design/build-matrix";
import { type Design, levelCodes, recipesOf, sumOffsets } from "../design/design";
import { neededColumns } from "../design/lags";
import { categoryLabeller, evaluate, type Recipe } from "../design/recipe";
import { groupColumns } from "../design/term-roles";
import { Source } from "./column-reader";
import { readWeights } from "./weights";

export interface NewRows {
  count: number;
  /** How many rows of the range lie above the first new row. The last of them is the header. */
  rowsAbove: number;
  matrix: DesignMatrix;
  offsets: Float64Array[];
  /** The columns of the weights of observed rows, or of the trials of new ones. */
  weights: Float64Array[];
  blank: Set<number>;
  /** Why a row cannot be predicted. */
  problems: Map<number, string>;
}

export type ReplayedDesign = Pick<NewRows, "matrix" | "offsets" | "problems">;

/** A value for each new row, as the text of an option such as weights=w. */
export interface RowOption {
  name: string;
  text: string | undefined;
}

/** Whether a row is neither blank nor has a problem. */
export function isUsable({ blank, problems }: NewRows, row: number): boolean {
  return !blank.has(row) && !problems.has(row);
}

export function readNewRows(design: Design, newdata: Grid | undefined, weighting?: RowOption): NewRows {
  return readNewRowsOfEach([design], newdata, weighting)[0];
}

/** The columns that several designs need between them. */
export function layoutOfAll(designs: readonly Design[]): Layout {
  const inputs = [
    ...new Map(
      designs.flatMap((design) => design.inputs).map((input) => [nameKey(input.name), input]),
    ).values(),
  ];
  // Position has one meaning only if the first design has every column.
  return {
    named: designs[0].named,
    inputs,
    ordered: designs[0].ordered && inputs.length === designs[0].inputs.length,
  };
}

/** The new data, with the columns of these designs under their own names. */
export function newTable(designs: readonly Design[], newdata: Grid | undefined): Table {
  const layout = layoutOfAll(designs);
  return newdata ? alignNewdata(newdata, layout) : soleRow(layout);
}

/** The same rows under several designs, each with the problems of its own columns. */
export function readNewRowsOfEach(
  designs: readonly Design[],
  newdata: Grid | undefined,
  weighting?: RowOption,
): NewRows[] {
  const table = newTable(designs, newdata);
  return designs.map((design) => {
    const source = new Source(table, NEWDATA, design.inputs);
    const replayed = replayDesign(design, source);
    const weights = weighting?.text === undefined ? [] : readWeights(weighting.text, source, weighting.name);
    const rows = markProblems(
      { ...replayed, weights },
      source,
      recipesOf(design),
      "predict",
      groupColumns(design),
    );
    return newdata ? rows : { ...rows, blank: new Set() };
  });
}

/** Each variable's columns, or for a category its level codes, and the rows whose category is unseen. */
export function replayVariables(
  design: Design,
  source: Source,
): { values: Float64Array[][]; unseen: Map<number, string> } {
  const unseen = new Map<number, string>();
  const values = design.variables.map((variable) => {
    const columns = evaluate(variable.recipe, source);
    if (variable.levels.length === 0) return columns;
    const codes = levelCodes(variable, columns[0], source);
    // A group that the training data lack is a new one, whose effect is 0.
    if (variable.recipe.step === "group") return [codes];
    const labelOf = categoryLabeller(variable.recipe, source);
    codes.forEach((code, row) => {
      if (code !== -1) return;
      const category = quote(labelOf(columns[0][row]));
      unseen.set(
        row,
        `${quote(variable.label)} has the unseen category ${category}. Use one of: ${listed(variable.levels)}.`,
      );
    });
    return [codes];
  });
  return { values, unseen };
}

/** The problems so far are unseen categories. */
export function replayDesign(design: Design, source: Source): ReplayedDesign {
  checkDesignSize(source.rowCount, entriesPerRow(design));
  const { values, unseen } = replayVariables(design, source);
  const offsets = sumOffsets(
    design.offsets.map((recipes) => recipes.flatMap((recipe) => evaluate(recipe, source))),
  );
  return { matrix: designMatrix(design, values, source.rowCount), offsets, problems: unseen };
}

/** Adds the rows that are blank, faulty in a column that the source has read, or missing in one not `optional`. */
export function markProblems(
  rows: Pick<NewRows, "matrix" | "offsets" | "problems" | "weights">,
  source: Source,
  recipes: readonly Recipe[],
  verb: string,
  optional: ReadonlySet<string> = new Set(),
): NewRows {
  const { table } = source;
  const problems = new Map([...rows.problems, ...source.faults]);
  const needed = withoutUnreadBlanks(neededColumns(source, recipes), recipes, source, rows.weights);
  for (const { name, values: cells, faults, complete, lag = 0 } of needed.reverse()) {
    if (complete) continue;
    cells.forEach((value, row) => {
      if (!Number.isNaN(value) || (optional.has(name) && !faults.has(row))) return;
      problems.set(
        row,
        faults.get(row) ??
          (row < lag
            ? `${quote(name)} has no earlier row to read. Start the range earlier, or continue the series with MLM.FORECAST.`
            : `${quote(name)} is missing${inRow(table, row)}. Fill it in to ${verb} this row.`),
      );
    });
  }

  return { ...rows, count: table.rows.length, rowsAbove: table.rowsAbove, blank: blankRows(table), problems };
}

/** One equation's offset on a row. A single offset serves every equation. */
export function offsetAt({ offsets }: ReplayedDesign, equation: number, row: number): number {
  return (offsets[equation] ?? offsets[0])?.[row] ?? 0;
}

/** A model without predictors has one prediction, shown under a header. */
function soleRow({ inputs }: Layout): Table {
  if (inputs.length > 0) {
    refuse(
      `The model needs new data with ${listed(inputs.map(({ name }) => name))}. For fitted values, pass the training data.`,
    );
  }
  return { names: [], rows: [[]], rowsAbove: 1 };
}
