import { attempt, quote, refuse } from "../../errors";
import type { Columns } from "../../numerics/vectors";
import { hasColumn, type Table } from "../../table/table";
import { formulaFunctionNamed } from "../calls/table";
import { longestLag } from "../design/lags";
import { freezeNumber } from "../design/learn-recipe";
import { evaluate } from "../design/recipe";
import { type Expression, label, nameOf, namesIn, partsOf, textAsName } from "../syntax/expression";
import { columnsOf } from "../syntax/formula";
import { parseExpression } from "../syntax/parser";
import type { Source } from "./column-reader";

/**
 * Values that cannot be negative, given as a column's name, a calculation such as 1/se^2, or cbind() of
 * several. `option` is the name under which they were given.
 */
export function readWeights(text: string, source: Source, option: string): Float64Array[] {
  return parseWeights(text, source.table, option).map((expression) => {
    const recipe = freezeNumber(expression, source, option);
    if (longestLag([recipe]) > 0) refuse(`${option} cannot use lag(). Put the earlier values in a column.`);
    const [weights] = evaluate(recipe, source);
    const name = quote(label(expression, source.spell));
    weights.forEach((weight, row) => {
      if (weight < 0) {
        source.noteFault(row, `${name} is ${weight}`, `Correct it: ${option} cannot be negative.`);
      }
    });
    return weights;
  });
}

/** The columns that the weights read. Text that is no calculation can only be the name of a column. */
export function weightColumns(text: string, table: Table): string[] {
  const names = attempt(() => parseWeights(text, table, "weights"))?.flatMap(namesIn);
  return names?.filter((name) => hasColumn(table, name) || !/^(true|false|pi)$/i.test(name)) ?? [text];
}

/** Whether they use a function such as scale() or mean(), which other rows would give another meaning. */
export function learnsFromRows(text: string, table: Table): boolean {
  const parts = attempt(() => parseWeights(text, table, "weights"))?.flatMap(partsOf) ?? [];
  return parts.some((part) => part.kind === "call" && formulaFunctionNamed(part.name)?.learns?.(part));
}

function parseWeights(text: string, table: Table, option: string): Expression[] {
  const parsed =
    hasColumn(table, text) && Number.isNaN(Number(text))
      ? nameOf(text)
      : parseExpression(text, `${option} option`, table.names);
  return columnsOf(parsed).map(({ value }) => textAsName(value));
}

/** The column of weights, if there is one, for a model that refuses several. */
export function soleWeights(weights: Columns): Float64Array | undefined {
  if (weights.length > 1) {
    refuse("This model takes one column of weights for all its responses. Give just one.");
  }
  return weights[0];
}

export function weightNotes(text: string | undefined): string[] {
  return text === undefined ? [] : [`Weights: ${text}.`];
}
