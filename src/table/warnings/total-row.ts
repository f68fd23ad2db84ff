import { listed, quote } from "../../errors";
import { extentOf } from "../../numerics/extent";
import { sum } from "../../numerics/vectors";
import { isSummaryLabel } from "../cell";
import type { Column } from "../column";
import { rowLabel, rowTexts, type Table } from "../table";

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
    .filter((column) => isSumOfEarlier(column, last))
    .map((column) => ({ name: column.name, ...partsAbove(column.values, last) }))
    .filter(({ parts }) => parts > 1);
  const convincing =
    sums.some(({ parts, oneSign }) => oneSign && parts >= LEAST_PARTS) ||
    (sums.length > 1 && sums.length === numeric.length);
  const labels = rowTexts(table.rows[last]);
  const column = labels.findIndex((text) => isSummaryLabel(text));
  // A word that recurs above is a category.
  const labelled =
    column >= 0 && table.rows.findIndex((row) => row[column] === table.rows[last][column]) === last;
  if (!convincing && !labelled) return undefined;
  const reason = convincing
    ? `it is the sum of the others in ${listed(sums.map(({ name }) => name))}`
    : `it is labelled ${quote(labels[column])}`;
  return `The last row (${rowLabel(table, last)}) looks like a total: ${reason}. It was fitted as data. If it is a total, leave it out of the range.`;
}

function isSumOfEarlier({ values }: Column, last: number): boolean {
  const { total: whole, least, most } = extentOf(values);
  // A total is half of the whole column's sum, so most columns need no second look.
  const rounding = values.length ** 2 * Number.EPSILON * Math.max(-least, most);
  if (Math.abs(whole - 2 * values[last]) > 2 * CLOSE * Math.abs(values[last]) + rounding) return false;
  const total = sum(values.subarray(0, last).map((value) => value || 0));
  return total !== 0 && Math.abs(values[last] - total) <= CLOSE * Math.abs(total);
}

function partsAbove(values: Float64Array, last: number): { parts: number; oneSign: boolean } {
  const parts = values.subarray(0, last).filter(Boolean);
  return { parts: parts.length, oneSign: parts.every((value) => value > 0 === parts[0] > 0) };
}
