// Labels the periods that follow a series, by continuing its column of dates or of evenly rising numbers.
import { quote, refuse } from "../../errors";
import { nameKey } from "../../names";
import { range } from "../../numerics/vectors";
import { type Cell, type Grid, isMissing, readCell } from "../cell";
import { findColumn, readTable } from "../table";
import { couldBeSerial, dateOfSerial, parseDate, serialOfDate, settleOrder } from "./text-dates";

export interface Periods {
  name: string;
  /** Dates are text, as year-month-day, which reads the same in every language and needs no number format. */
  labels: (string | number)[];
}

/** Gives the label of the period that is this many after the last. */
type Continuation = (ahead: number) => string | number;

const FEWEST_ROWS = 3;
const YEAR_AND_PART = /^(\d{4})([- ]?Q|[-/M])(\d{1,2})$/i;
const DATE_HEADER = /dat[eau]|day/i;
/** Public holidays leave gaps in a series of working days. */
const LEAST_SHARE_OF_WORKING_DAYS = 0.9;

/** The series ends at the last row that has a response. Without a column to continue, the periods are counted. */
export function periodsAfter(data: Grid, responses: readonly string[], count: number): Periods {
  const table = readTable(data, responses);
  const ofResponses = responses.map((name) => findColumn(table, name, "the data"));
  const rows = table.rows.map((row) => row.map(readCell));
  while (rows.length > 0 && ofResponses.every((index) => isMissing(rows[rows.length - 1][index]))) rows.pop();
  const columns = table.names.flatMap((name, index) => {
    const cells = rows.map((row) => row[index]);
    while (cells[0] === null) cells.shift();
    const isResponse = responses.some((response) => nameKey(response) === nameKey(name));
    return isResponse || cells.length < FEWEST_ROWS ? [] : [{ name, cells }];
  });
  const ahead = range(count).map((step) => step + 1);
  for (const continuation of [ofDates, ofMonthsOrQuarters, ofNumbers]) {
    for (const { name, cells } of columns) {
      const label = continuation(cells, name);
      if (label) return { name: name || "Period", labels: ahead.map(label) };
    }
  }
  return { name: "Periods ahead", labels: ahead };
}

/** The step between the values, if it is always the same and above 0. */
function evenStep(values: readonly number[]): number | undefined {
  const step = (values[values.length - 1] - values[0]) / (values.length - 1);
  const isEven = values.every((value, k) => Math.abs(value - values[0] - k * step) < 1e-3 * step);
  return isEven ? step : undefined;
}

function ofNumbers(cells: readonly Cell[]): Continuation | undefined {
  const values = cells.map((cell) => (typeof cell === "number" ? cell : NaN));
  const step = evenStep(values);
  return step ? (ahead) => Number((values[values.length - 1] + ahead * step).toPrecision(12)) : undefined;
}

/** Text such as 2024-12 or 2024 Q4. */
function ofMonthsOrQuarters(cells: readonly Cell[]): Continuation | undefined {
  const parts = cells.map((cell) => (typeof cell === "string" ? YEAR_AND_PART.exec(cell) : null));
  const joint = parts[0]?.[2] ?? "";
  const [inYear, digits] = /q/i.test(joint) ? [4, 1] : [12, 2];
  const counts = parts.map((part) =>
    part && Number(part[3]) <= inYear ? Number(part[1]) * inYear + Number(part[3]) - 1 : NaN,
  );
  const step = evenStep(counts);
  if (!step) return undefined;
  return (ahead) => {
    const count = counts[counts.length - 1] + ahead * step;
    return `${Math.floor(count / inYear)}${joint}${String((count % inYear) + 1).padStart(digits, "0")}`;
  };
}

function ofDates(cells: readonly Cell[], name: string): Continuation | undefined {
  const texts = cells.filter((cell) => typeof cell === "string");
  const settled = settleOrder(texts);
  const readings = (settled ? [settled] : (["dmy", "mdy"] as const))
    .map((order) =>
      cells.map((cell) => {
        if (typeof cell === "string") return parseDate(cell, order);
        return typeof cell === "number" && couldBeSerial(cell) ? cell : NaN;
      }),
    )
    .filter((serials) => serials.every(Number.isFinite));
  // A date reaches a function as a plain number, so only its text, its header or its steps show that it is one.
  const areDates = texts.length > 0 || DATE_HEADER.test(name);
  if (
    areDates &&
    readings.some((serials) => serials.every((serial, k) => k === 0 || serial < serials[k - 1]))
  ) {
    refuse(
      `The dates in ${quote(name)} run from newest to oldest, so lag() reads the future. Sort the rows oldest first.`,
    );
  }
  const [next] = [byMonths, byWorkingDays, byEvenSteps].flatMap((steps) =>
    readings.flatMap((serials) => steps(serials, areDates) ?? []),
  );
  const hasTimes = readings[0]?.some((serial) => !Number.isInteger(serial));
  return (
    next &&
    ((ahead) =>
      dateOfSerial(next(ahead))
        .toISOString()
        .slice(0, hasTimes ? 19 : 10)
        .replace("T", " "))
  );
}

type NextSerial = ((ahead: number) => number) | undefined;

/** The same day of each month, quarter or year, or its last day where the month is shorter. */
function byMonths(serials: readonly number[]): NextSerial {
  const dates = serials.map(dateOfSerial);
  const months = dates.map((date) => 12 * date.getUTCFullYear() + date.getUTCMonth());
  const step = evenStep(months);
  const dayIn = (month: number, day: number): number => {
    const [year, first] = [Math.floor(month / 12), month % 12];
    return serialOfDate(Math.min(Date.UTC(year, first, day), Date.UTC(year, first + 1, 0)));
  };
  const latest = dates.reduce((most, date) => Math.max(most, date.getUTCDate()), 1);
  const day = [31, latest].find((each) => serials.every((serial, k) => serial === dayIn(months[k], each)));
  return step && day ? (ahead) => dayIn(months[months.length - 1] + ahead * step, day) : undefined;
}

/** Monday to Friday. Excel's serial numbers of Mondays leave 2 when divided by 7. */
function byWorkingDays(serials: readonly number[], areDates: boolean): NextSerial {
  const counts = serials.map((serial) =>
    Number.isInteger(serial) && (serial - 2) % 7 < 5
      ? 5 * Math.floor((serial - 2) / 7) + ((serial - 2) % 7)
      : NaN,
  );
  const steps = counts.slice(1).map((count, k) => count - counts[k]);
  const single = steps.filter((step) => step === 1).length;
  const spansWeekend = !evenStep(serials);
  const isSeries =
    steps.every((step) => step > 0) && single >= (areDates ? LEAST_SHARE_OF_WORKING_DAYS : 1) * steps.length;
  if (!isSeries || !spansWeekend) return undefined;
  return (ahead) => {
    const count = counts[counts.length - 1] + ahead;
    return 2 + 7 * Math.floor(count / 5) + (count % 5);
  };
}

function byEvenSteps(serials: readonly number[], areDates: boolean): NextSerial {
  const step = evenStep(serials);
  return step && (areDates || step === 7) ? (ahead) => serials[serials.length - 1] + ahead * step : undefined;
}
