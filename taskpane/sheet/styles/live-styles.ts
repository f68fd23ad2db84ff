// The formats to write for a live result. A format that is fixed to a cell slips when the spill changes size.
import { absolute, addressOf, type Block } from "../../../functions/address";
import { takesFormattedNumbers } from "../../../functions/excel/formatted-numbers";
import type { StyleRule } from "../../../functions/help/sheets/plan";
import type { Result } from "../../../functions/sanitise";
import { NO_STYLES, type Styles, stylesFor, WARNING_STYLE } from "../../../functions/styling";
import { SAVED_MODEL } from "../../../functions/worksheet/layouts";
import { WARNING } from "../../../functions/worksheet/note-prefixes";
import { isError, readCell } from "../../../src/table/cell";
import { SHEET_COLOURS, type Value, type Workbook } from "../../workbook";

/** How many rows a report may gain and keep its look. */
const REACH = 500;

/** A spill's cells, as the result that filled them. */
export function asResult(rows: Value[][]): Result {
  return rows.map((cells) =>
    cells.map((value) => {
      const cell = readCell(value);
      return isError(cell) ? cell : (value ?? "");
    }),
  );
}

export function liveStyles(result: Result, area: Block, own: Workbook["ownStyles"]): Styles {
  const fixed = stylesFor(result, area);
  if (own === "all" && result.length > 1) return { ...NO_STYLES, columnWidths: fixed.columnWidths };
  if (own !== "numbers" || !takesFormattedNumbers(result)) return fixed;
  if (result.at(-1)?.[0] !== SAVED_MODEL) return { ...fixed, numberFormats: [] };
  const { headers, rightAligned, columnWidths } = fixed;
  return { ...NO_STYLES, headers: headers.slice(0, 1), rightAligned, columnWidths, rules: reportRules(area) };
}

/** Only a report's first row stays in place. Its other headers are the rows that follow a blank one. */
function reportRules({ row, column, rows, columns }: Block): StyleRule[] {
  const body = { row: row + 1, column, rows: rows + REACH, columns: columns - 1 };
  const cell = (down: number, across = 0): string =>
    addressOf({ row: body.row + down, column: column + across, rows: 1, columns: 1 });
  const end = absolute(cell(body.rows));
  const isSaved = `$${cell(0)}="${SAVED_MODEL}"`;
  const isWithin = `COUNTIF($${cell(0)}:${end},"${SAVED_MODEL}")>0`;
  const followsBlank = `$${cell(-1)}&$${cell(-1, 1)}=""`;
  return [
    {
      range: addressOf(body),
      when: `=AND(${followsBlank},${cell(0)}<>"",NOT(${isSaved}),${isWithin})`,
      style: { bold: true, fill: SHEET_COLOURS.headerFill },
    },
    {
      range: addressOf({ ...body, columns: 2 }),
      when: `=${isSaved}`,
      style: { colour: SHEET_COLOURS.faint },
    },
    {
      range: addressOf({ ...body, column: column + body.columns, columns: 1 }),
      when: `=LEFT(${cell(0, body.columns)},${WARNING.length})="${WARNING}"`,
      style: WARNING_STYLE,
    },
  ];
}
