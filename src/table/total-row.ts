import { listed, quote } from "../errors";
import type { Column } from "./column";
import { rowLabel, rowTexts, type Table } from "./table";

const SUMMARY_LABEL =
  /^(grand |sub-?)?(totals?|sum|average|overall|summe|gesamt|totaal|totale|somme|итого|合计|合計)\s*:?$/iu;
/** Totals are often rounded. */
const CLOSE = 1e-3;
/** With fewer parts, one value is too often the sum of the others by chance. */
const LEAST_PARTS = 4;

/** A warning if the table's last row is used and looks like a total. `used` are the rows of the fit. */
export function totalRowWarning(
  table: Table,
  columns: readonly Column[],
  used: Int32Array,
): string | undefined {
  const last = table.rows.length - 1;
  if (last < 2 || used[used.length - 1] !== last) return undefined;
  const numeric = columns.filter(({ type }) => type === "number");
  const sums = numeric
    .map((column) => ({ name: column.name, ...partsAbove(column.values, last) }))
    .filter(({ matches }) => matches);
  const convincing =
    sums.some(({ parts, oneSign }) => oneSign && parts >= LEAST_PARTS) ||
    (sums.length > 1 && sums.length === numeric.length);
  const labels = rowTexts(table.rows[last]);
  const column = labels.findIndex((text) => SUMMARY_LABEL.test(text));
  // A word that recurs above is a category.
  const labelled =
    column >= 0 && table.rows.findIndex((row) => row[column] === table.rows[last][column]) === last;
  if (!convincing && !labelled) return undefined;
  const reason = convincing
    ? `it is the sum of the others in ${listed(sums.map(({ name }) => name))}`
    : `it is labelled ${quote(labels[column])}`;
  return `The last row (${rowLabel(table, last)}) looks like a total: ${reason}. It was fitted as data. If it is a total, leave it out of the range.`;
}

function partsAbove(
  values: Float64Array,
  last: number,
): { matches: boolean; parts: number; oneSign: boolean } {
  let total = 0;
  let size = 0;
  let parts = 0;
  for (let row = 0; row < last; row++) {
    const value = values[row];
    if (value === 0 || Number.isNaN(value)) continue;
    total += value;
    size += Math.abs(value);
    parts++;
  }
  const matches = parts > 1 && total !== 0 && Math.abs(values[last] - total) <= CLOSE * Math.abs(total);
  return { matches, parts, oneSign: Math.abs(total) === size };
}
