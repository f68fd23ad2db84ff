// Dates stored as text. "03/04/2025" reads two ways, so the order of day and month is decided for a whole column.

export type DateOrder = "dmy" | "mdy";

export const MONTHS = [
  "january",
  "february",
  "march",
  "april",
  "may",
  "june",
  "july",
  "august",
  "september",
  "october",
  "november",
  "december",
];
const TIME = /(?:T|,? +)(\d{1,2}):(\d\d)(?::(\d\d(?:\.\d+)?))? ?(am|pm|z)?$/i;
const YEAR_FIRST = /^(\d{4})([-/.])(\d{1,2})\2(\d{1,2})$/;
const YEAR_LAST = /^(\d{1,2})([-/.])(\d{1,2})\2(\d{4})$/;
const DAY_THEN_NAME = /^(\d{1,2})(?:st|nd|rd|th|\.)?[- ]([a-z]{3,9})\.?,?[- ](\d{4})$/i;
const NAME_THEN_DAY = /^([a-z]{3,9})\.? (\d{1,2})(?:st|nd|rd|th)?,? (\d{4})$/i;
/** A date with a year of two digits, which could be first or last, and in either century. */
const SHORT_YEAR =
  /^\d{1,2}(?:\/\d{1,2}\/|-(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)-)\d\d$|^\d\d([-.])\d\d\1\d\d$/i;
const LONGEST_DATE = 48;

const DAY_MS = 86_400_000;
/** Excel's serial number of 1 January 1970. */
const UNIX_START = 25_569;
/** Excel counts a 29 February 1900, so its days before this serial number are one off. */
const FIRST_OF_MARCH_1900 = 61;

/** Excel's serial number, or NaN. */
export function parseDate(text: string, order: DateOrder): number {
  if (text.length > LONGEST_DATE) return NaN;
  const time = TIME.exec(text);
  const [year, month, day] = partsOf(time ? text.slice(0, time.index) : text, order);
  const date = new Date(Date.UTC(year, month - 1, day));
  if (!(year >= 1000) || date.getUTCMonth() !== month - 1 || date.getUTCDate() !== day) return NaN;
  const serial = serialOfDate(date.getTime());
  return serial - Number(serial < FIRST_OF_MARCH_1900) + (time ? shareOfDay(time) : 0);
}

/** The number of the month that a name spells or begins, or 0 if there is none. */
export function monthNamed(name: string): number {
  return MONTHS.findIndex((month) => month.startsWith(name.toLowerCase())) + 1;
}

function partsOf(text: string, order: DateOrder): number[] {
  let found = YEAR_FIRST.exec(text);
  if (found) return [found[1], found[3], found[4]].map(Number);
  found = YEAR_LAST.exec(text);
  if (found) {
    return (order === "dmy" ? [found[4], found[3], found[1]] : [found[4], found[1], found[3]]).map(Number);
  }
  found = DAY_THEN_NAME.exec(text);
  if (found) return [Number(found[3]), monthNamed(found[2]), Number(found[1])];
  found = NAME_THEN_DAY.exec(text);
  return found ? [Number(found[3]), monthNamed(found[1]), Number(found[2])] : [];
}

function shareOfDay([, hours, minutes, seconds = "0", suffix = ""]: RegExpExecArray): number {
  const half = ["am", "pm"].indexOf(suffix.toLowerCase());
  if (Number(hours) > (half < 0 ? 23 : 12) || Number(minutes) > 59 || Number(seconds) >= 61) return NaN;
  const hour = half < 0 ? Number(hours) : (Number(hours) % 12) + 12 * half;
  return (hour * 3600 + Number(minutes) * 60 + Number(seconds)) / 86_400;
}

export function hasShortYear(text: string): boolean {
  return text.length <= LONGEST_DATE && SHORT_YEAR.test(text.replace(TIME, ""));
}

export function looksLikeDate(text: string): boolean {
  return !Number.isNaN(parseDate(text, "dmy")) || !Number.isNaN(parseDate(text, "mdy")) || hasShortYear(text);
}

/** The order of the first text that reads only one way, if any does. */
export function settleOrder(texts: Iterable<string>): DateOrder | undefined {
  for (const text of texts) {
    const failsDayFirst = Number.isNaN(parseDate(text, "dmy"));
    if (failsDayFirst !== Number.isNaN(parseDate(text, "mdy"))) return failsDayFirst ? "mdy" : "dmy";
  }
  return undefined;
}

/** From here on, a number is likelier a date typed as digits, such as 202301, than a day after the year 2392. */
export const LAST_SERIAL = 180_000;

/** Whether a number could be a date from 1910 to 2099. A date among other numbers is a slip. */
export function couldBeSerial(value: number): boolean {
  return value >= 3654 && value < 73_051;
}

/** The date of one of Excel's serial numbers, to the nearest second. */
export function dateOfSerial(serial: number): Date {
  return new Date(1000 * Math.round(((serial - UNIX_START) * DAY_MS) / 1000));
}

/** The day of a serial number, as in 2024-03-31. */
export function isoDate(serial: number): string {
  return dateOfSerial(serial).toISOString().slice(0, 10);
}

export function serialOfDate(milliseconds: number): number {
  return milliseconds / DAY_MS + UNIX_START;
}

export function dayOfMonth(serial: number): number {
  return dateOfSerial(serial).getUTCDate();
}
