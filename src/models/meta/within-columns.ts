// Finds the columns that hold S: by name among the data, or as a range beside them.
import { counted, refuse } from "../../errors";
import { itemsOf } from "../../formula/options/named-arguments";
import { Source } from "../../formula/rows/column-reader";
import { type Expression, isCall, nameOf, textAsName } from "../../formula/syntax/expression";
import { parseArguments } from "../../formula/syntax/parser";
import { type Grid, readCell } from "../../table/cell";
import { hasColumn, isWord, rowTexts, type Table, withoutBlankTail } from "../../table/table";

/** Column names or calculations, such as "var_a, cov_ab, var_b", or a range. */
export type GivenWithin = string | Grid;

/** The columns or calculations that a text lists. `what` names the text in a refusal. */
export function namedColumns(text: string, table: Table, what: string): Expression[] {
  if (hasColumn(table, text)) return [nameOf(text)];
  return parseArguments(text, what, table.names)
    .flatMap(({ value }) =>
      isCall(value, "cbind") ? value.arguments.map((part) => part.value) : itemsOf(value),
    )
    .map(textAsName);
}

interface Located {
  source: Source;
  expressions: Expression[];
  /** The columns have names by which they could be found in the data again. */
  named: boolean;
}

export function locateColumns(given: GivenWithin, table: Table, dataHeight: number): Located {
  const inData = (expressions: Expression[]): Located => ({
    source: new Source(table, "the data"),
    expressions,
    named: true,
  });
  if (typeof given === "string") return inData(namedColumns(given, table, "S argument"));
  const cells = given.flatMap((row) => row.map(readCell));
  if ((given.length === 1 || given[0].length === 1) && cells.every(isWord)) return inData(cells.map(nameOf));

  // The range lines up with the data's rows, with or without whatever lies above them.
  const filled = withoutBlankTail(given).length;
  const isHeader = (row: readonly unknown[]): boolean =>
    row.map(readCell).some(isWord) && !row.some((cell) => typeof readCell(cell) === "number");
  const headed = given.slice(0, Math.max(table.rowsAbove, 1)).some(isHeader);
  const skipped = !headed ? 0 : given.length === dataHeight ? table.rowsAbove : 1;
  if (given.length - skipped !== dataHeight - table.rowsAbove && filled - skipped !== table.rows.length) {
    refuse(
      `S has ${counted(filled - skipped, "row")} of numbers, and the data have ${table.rows.length}. Select the same rows for both.`,
    );
  }
  const headers = skipped > 0 ? rowTexts(given[skipped - 1]) : [];
  const named = headers.length > 0 && !headers.includes("") && new Set(headers).size === headers.length;
  const names = given[0].map((_, column) => (named ? headers[column] : `column ${column + 1} of S`));
  const rows = table.rows.map((_, row) => given[skipped + row] ?? []);
  return {
    source: new Source({ names, rows, rowsAbove: table.rowsAbove }, "S"),
    expressions: names.map(nameOf),
    named,
  };
}
