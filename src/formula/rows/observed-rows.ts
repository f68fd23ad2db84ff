// Rows with their responses and weights, as a fitted model reads them for residuals and influence.
import { keepRows } from "../../numerics/vectors";
import type { Grid } from "../../table/cell";
import { alignNewdata, type Layout } from "../../table/newdata";
import { rowLabel, type Table } from "../../table/table";
import { type Design, recipesOf } from "../design/design";
import type { Recipe } from "../design/recipe";
import { parseExpression } from "../syntax/parser";
import { Source } from "./column-reader";
import { isUsable, markProblems, type NewRows, replayDesign } from "./new-rows";
import { evaluateResponse, freezeResponses, optionalColumns, type Responses } from "./responses";
import { readWeights } from "./weights";

/** What a model needs, besides its design, to read such rows. */
export interface Observed extends Layout {
  /** A model saved in format 1 has only each response's text, which is frozen when it is used. */
  responses: ({ name: string; recipe: Recipe; categorical: boolean } | { name: string; text: string })[];
  weights: string | null;
}

export interface ObservedRows {
  table: Table;
  rows: NewRows;
  /** The responses and weights of the rows that are complete. */
  complete: Responses;
  /** Each row's position among those, or -1. */
  positions: Int32Array;
}

/** The recipes of the responses, which a model saved in format 1 lacks. */
export function responseRecipes({ responses }: Observed): Recipe[] {
  return responses.flatMap((response) => ("recipe" in response ? [response.recipe] : []));
}

/** With `partial`, a row may lack responses. */
export function readObservedRows(
  design: Design,
  observed: Observed,
  data: Grid,
  partial = false,
): ObservedRows {
  const table = alignNewdata(data, observed, "the data");
  const source = new Source(table, "the data", observed.inputs);
  const responses = observed.responses.map((response) => {
    if ("recipe" in response) return evaluateResponse(response, source);
    const value = parseExpression(response.text, "formula");
    return evaluateResponse(
      { ...freezeResponses([{ name: response.name, value }], source)[0], reference: undefined },
      source,
    );
  });
  const ofResponses = partial ? source.columns.map(({ name }) => name) : [];
  const replayed = replayDesign(design, source);
  const weights = observed.weights === null ? [] : readWeights(observed.weights, source, "weights");
  const rows = markProblems(
    { ...replayed, weights },
    source,
    [...recipesOf(design), ...responseRecipes(observed)],
    "use",
    optionalColumns(
      ofResponses,
      design.inputs.map(({ name }) => name),
    ),
  );

  const usable: number[] = [];
  const positions = Int32Array.from(table.rows, (_, row) =>
    isUsable(rows, row) ? usable.push(row) - 1 : -1,
  );
  const kept = Int32Array.from(usable);
  return {
    table,
    rows,
    positions,
    complete: {
      rowCount: kept.length,
      responses: responses.map((pick) => pick(kept)),
      weights: weights.map((column) => keepRows(column, kept)),
      rowLabel: (row) => rowLabel(table, kept[row]),
    },
  };
}
