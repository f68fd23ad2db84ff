// Tells dates from other numbers. A date reaches a function as a plain number, so only its text, its header or its days show it.
import { range } from "../../numerics/vectors";
import { type Grid, readCell } from "../../table/cell";
import type { Column } from "../../table/column";
import { periodsAfter } from "../../table/dates/next-periods";
import { timeOf } from "../../table/dates/period-dates";
import { couldBeSerial, dayOfMonth, looksLikeDate } from "../../table/dates/text-dates";
import { findColumn, hasColumn, readTable, type Table } from "../../table/table";

const DATE_HEADER = /\bdat(es?|um)\b|^(day|week|month|quarter|period)( (start|end)(ing)?)?$/i;
const FEWEST_MONTHS = 4;

export function holdsDates(table: Table, { name, type, values, dates, dateOrder }: Column): boolean {
  const serials = values.filter(Number.isFinite);
  if (type !== "number" || !serials.every(couldBeSerial)) return false;
  if (dates || dateOrder || DATE_HEADER.test(name.replaceAll("_", " "))) return true;
  const index = findColumn(table, name, "the data");
  const isDateText = (cell: unknown): boolean => typeof cell === "string" && looksLikeDate(cell);
  const onDay = (shift: number): boolean => serials.every((serial) => dayOfMonth(serial + shift) === 1);
  return (
    table.rows.some((row) => isDateText(row[index])) ||
    (new Set(serials).size >= FEWEST_MONTHS && (onDay(0) || onDay(1)))
  );
}

export interface Timeline {
  name: string;
  dated: boolean;
  /** The position of each row of the series, then of each period to come. */
  past: number[];
  ahead: number[];
}

/** Places a series of `count` rows and its next periods, which are those that label MLM.FORECAST. */
export function timelineOf(
  data: Grid,
  responses: readonly string[],
  count: number,
  periods: number,
): Timeline {
  const table = readTable(data, responses);
  const { name, labels } = periodsAfter(data, responses, periods);
  const dated = typeof labels[0] === "string";
  const ahead = labels.map((label) => timeOf(label, "dmy"));
  if (!hasColumn(table, name) || ahead.some(Number.isNaN)) {
    const rows = range(count + periods).map((row) => row + 1);
    return { name: "Period", dated: false, past: rows.slice(0, count), ahead: rows.slice(count) };
  }
  const index = findColumn(table, name, "the data");
  const cells = table.rows.slice(0, count).map((row) => readCell(row[index]));
  // Dates such as 1/2/2024 have two readings. The series follows the one that leaves no long gap.
  const [dayFirst, monthFirst] = (["dmy", "mdy"] as const).map((order) => {
    const past = cells.map((cell) => timeOf(cell, order));
    const all = [...past.filter((_, row) => cells[row] !== null), ahead[0]];
    const longestGap = all.slice(1).reduce((most, next, k) => Math.max(most, Math.abs(next - all[k])), 0);
    return { past, longestGap: Number.isNaN(longestGap) ? Infinity : longestGap };
  });
  return {
    name,
    dated,
    ahead,
    past: (monthFirst.longestGap < dayFirst.longestGap ? monthFirst : dayFirst).past,
  };
}
