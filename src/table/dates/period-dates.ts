// Dates that are read only on request: months and quarters as text, and dates typed as digits.
import type { Cell } from "../cell";
import { type DateOrder, monthNamed, parseDate } from "./text-dates";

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
  const month = parts.month ?? (quarter ? 3 * Number(quarter) - 2 : monthNamed(name));
  return parseDate(`${year}-${month}-${day}`, "dmy");
}

/** A cell as a point in time: its number, or the serial number of a date or period in text. Otherwise it is NaN. */
export function timeOf(cell: Cell, order: DateOrder): number {
  if (typeof cell !== "string") return typeof cell === "number" ? cell : NaN;
  return parseDate(cell, order) || parsePeriod(cell);
}
