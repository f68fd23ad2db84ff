// The warning about dates that were not read as dates.
import { quote } from "../../errors";
import type { Column } from "../column";
import { parsePeriod } from "../dates/period-dates";

/** Fewer different values could look like dates by chance, and two are evenly spaced in any case. */
const FEWEST_DATES = 3;

/** A warning if every value of a column on these rows is a date that `parsePeriod` reads, and so is used as a number or a category. `written` is its name in a formula. */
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
