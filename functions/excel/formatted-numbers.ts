// A number that carries its own format keeps it wherever a spill puts it, in a typed formula too.
import { type Block, parseAddress } from "../address";
import type { Result } from "../sanitise";
import { stylesFor } from "../styling";

/** A formatted number takes about five times the bytes of a plain one, so a large result stays plain. */
const MOST_CELLS = 5000;

export function hasFormattedNumbers(): boolean {
  return (
    typeof Office !== "undefined" &&
    !!Office.context?.requirements?.isSetSupported("CustomFunctionsRuntime", "1.4")
  );
}

/** A formula that is filled down gives one row, and its rows would each get a format of their own. */
export function takesFormattedNumbers(result: Result): boolean {
  return result.length > 1 && result.length * result[0].length <= MOST_CELLS;
}

/** Puts formatted numbers in place of the plain ones in `rows`, which are the result as Excel takes it. */
export function formatNumbers(rows: unknown[][], result: Result): void {
  for (const { range, format } of stylesFor(result, { row: 0, column: 0 }).numberFormats) {
    const block = parseAddress(range) as Block;
    for (const cells of rows.slice(block.row, block.row + block.rows)) {
      const basicValue = cells[block.column];
      if (typeof basicValue !== "number" || format === "General") continue;
      // Newer builds also take the type Double, but only this one is known to all that have the requirement set.
      cells[block.column] = { type: "FormattedNumber", basicValue, numberFormat: format };
    }
  }
}
