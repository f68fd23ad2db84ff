// Dates that are read only on request: months and quarters as text, and dates typed as digits.
import { quote } from "../errors";

import type { Column } from "./column";
import { MONTHS, parseDate } from "./text-dates";

/** Fewer different values could look like dates by chance, and two are evenly spaced in any case. */
const FEWEST_DATES = 3;

const YEAR = "(?<year>(?:1[89]|2[01])\\d\\d)";
const FORMS = [
  `${YEAR}(?<month>\\d\\d)(?<day>\\d\\d)?`,
  `${YEAR}[-/M](?<month>\\d\\d?)`,
  `(?<month>\\d\\d?)[-/]${YEAR}`,
  `(?<name>[a-z]{3,9})\\.?[- ]?${YEAR}`,
  `${YEAR}[- ]?(?<name>[a-z]{3,9})`,
  `${YEAR}[- ]?Q(?<quarter>[1-4])`,
  `Q(?<quarter>[1-4])[- /]?${YEAR}`,
].map((form) => new RegExp(`^${form}$`, "i"));

/** Excel's serial number of the first day of 2023-01, Jul 2019, 2023 Q1 or 202301, or of 20230101. Otherwise NaN. */
export function parsePeriod(text: string): number {
  const parts: Partial<Record<string, string>> | undefined = FORMS.find((form) => form.test(text))?.exec(
    text,
  )?.groups;
  if (!parts) return NaN;
  const { year = "", name = "", quarter, day = "1" } = parts;
  const month =
    parts.month ??
    (quarter ? 3 * Number(quarter) - 2 : MONTHS.findIndex((each) => each.startsWith(name.toLowerCase())) + 1);
  return parseDate(`${year}-${month}-${day}`, "dmy");
}

/** A warning if every value of a column on these rows is such a date, and so is used as a number or a category. `written` is its name in a formula. */
export function unreadDatesWarning(
  { name, values, labels, dates }: Column,
  rows: Int32Array,
  written: string,
): string | undefined {
  if (dates) return undefined;
  const seen = new Map<number, string>();
  for (const row of rows) {
    const value = values[row];
    if (Number.isNaN(value) || seen.has(value)) continue;
    const text = labels[value] ?? String(value);
    if (Number.isNaN(parsePeriod(text))) return undefined;
    seen.set(value, text);
  }
  if (seen.size < FEWEST_DATES) return undefined;
  const [example] = seen.values();
  const call = `as.Date(${written})`;
  return labels.length > 0
    ? `Column ${quote(name)} looks like dates, such as ${example}, but is used as categories, so it cannot predict a later one. For a trend, write ${call}. To keep the categories, use factor().`
    : `Column ${quote(name)} looks like dates, such as ${example}, but is used as a number, which jumps at each new ${example.length > 6 ? "month" : "year"}. Write ${call}.`;
}
