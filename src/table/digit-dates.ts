// Dates typed as digits, such as 20230101 or 202301. As numbers they jump at the end of each month or year.
import { quote } from "../errors";
import type { Column } from "./column";
import { parseDate } from "./text-dates";

/** Fewer different values could look like dates by chance, and two are evenly spaced in any case. */
const FEWEST_DATES = 3;

const FORMS = [
  { digits: /^((?:19|20)\d\d)(\d\d)(\d\d)$/, period: "month", day: "RIGHT(A2,2)" },
  { digits: /^((?:19|20)\d\d)(\d\d)$/, period: "year", day: "1" },
];

/** A warning if every value of a column on these rows is such a date. */
export function digitDateWarning({ name, values }: Column, rows: Int32Array): string | undefined {
  const form = FORMS.find(({ digits }) => holdsDates(values, rows, digits));
  if (!form) return undefined;
  const example = values[rows.find((row) => !Number.isNaN(values[row])) ?? 0];
  return (
    `Column ${quote(name)} looks like dates, such as ${example}, but is used as a number, which jumps at each new ${form.period}. ` +
    `Use a column of real dates, as from =DATE(LEFT(A2,4),MID(A2,5,2),${form.day}).`
  );
}

function holdsDates(values: Float64Array, rows: Int32Array, digits: RegExp): boolean {
  const dates = new Set<number>();
  for (const row of rows) {
    const value = values[row];
    if (Number.isNaN(value) || dates.has(value)) continue;
    const [, year, month, day = "1"] = digits.exec(String(value)) ?? [];
    if (!year || Number.isNaN(parseDate(`${year}-${month}-${day}`, "dmy"))) return false;
    dates.add(value);
  }
  return dates.size >= FEWEST_DATES;
}
