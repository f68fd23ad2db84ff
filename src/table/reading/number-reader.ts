// Reads the cells of a number column that are not plain numbers: numbers and dates stored as text.
import { quote } from "../../errors";
import { cellText, infiniteEnd, isMissingNumber, isSummaryLabel } from "../cell";
import { parsePeriod } from "../dates/period-dates";
import {
  type DateOrder,
  hasShortYear,
  LAST_SERIAL,
  looksLikeDate,
  parseDate,
  settleOrder,
} from "../dates/text-dates";
import { type DecimalMark, parseNumber, settleMark } from "./text-numbers";

/** Dates and rounded numbers recur, so this many texts are read only once. */
const REMEMBERED = 50_000;

/** The part of a column's type that says how its numbers and dates are written. */
interface NumberFormat {
  decimalMark: DecimalMark | null;
  dateOrder?: DateOrder;
  openEnd?: "lower" | "upper";
}

/** Gives a cell's value, or says what is wrong with it and what to do. */
export type Reader = (cell: string | number | boolean) => number | [problem: string, remedy: string];

/**
 * Where the training data settled no mark, each text is read alone, so that other rows cannot change its value.
 * "1,234" is then ambiguous, and so is "1.234" if its neighbours have decimal commas.
 * @param texts the column's own.
 * @param admitsDates whether its other numbers could be dates.
 */
export function numberReader(
  { decimalMark, dateOrder, openEnd }: NumberFormat,
  texts: readonly string[],
  admitsDates: boolean,
): Reader {
  const neighbours = decimalMark ?? settleMark(new Set(texts));
  let currency: string | undefined;
  const read = (text: string): ReturnType<Reader> => {
    const mark = decimalMark ?? settleMark([text]);
    const value = parseNumber(text, mark ?? ".");
    if (Number.isNaN(value)) {
      if (admitsDates && looksLikeDate(text)) return readDate(text, dateOrder);
      if (isMissingNumber(text) || (openEnd && infiniteEnd(text) === openEnd)) return NaN;
      return [`${quote(text)}, which is not a number,`, remedyFor(text)];
    }
    if (mark === null && (text.includes(",") || (neighbours === "," && text.includes(".")))) {
      return [quote(text), "Its separator could mark decimals or thousands. Enter it as a number."];
    }
    const sign = /[A-Z]*\p{Sc}/u.exec(text)?.[0];
    currency ??= sign;
    return sign && sign !== currency
      ? [quote(text), `Earlier cells are in ${currency}. Convert them to one currency.`]
      : value;
  };
  const readText = remembering((cell) => read(cellText(cell)));
  return (cell) => (typeof cell === "number" ? cell : readText(cell));
}

function remedyFor(text: string): string {
  if (isSummaryLabel(text)) return "Leave rows of totals out of the range.";
  return infiniteEnd(text)
    ? "Correct or clear it. Only the open end of a censored response's bounds can be infinite."
    : "Correct or clear it, or use factor() if these are categories.";
}

/** Reads months, quarters and dates typed as digits, besides ordinary dates. */
export function periodReader({ dateOrder }: NumberFormat): Reader {
  return remembering((cell) => {
    if (typeof cell === "number" && Math.abs(cell) < LAST_SERIAL) return cell;
    const text = cellText(cell);
    const serial = parsePeriod(text);
    if (!Number.isNaN(serial) || isMissingNumber(text)) return serial;
    if (looksLikeDate(text)) return readDate(text, dateOrder);
    const remedy = isSummaryLabel(text) ? remedyFor(text) : "Write it as 2023-01-31 or 2023-01, or clear it.";
    return [`${quote(text)}, which is not a date,`, remedy];
  });
}

function remembering(read: Reader): Reader {
  const known = new Map<unknown, ReturnType<Reader>>();
  return (cell) => {
    const value = known.get(cell) ?? read(cell);
    if (known.size < REMEMBERED) known.set(cell, value);
    return value;
  };
}

function readDate(text: string, settled?: DateOrder): ReturnType<Reader> {
  const remedy = "Enter it as a date, or as year-month-day. For categories, use factor().";
  if (hasShortYear(text)) return [quote(text), `Its year has two digits. ${remedy}`];
  const order = settled ?? settleOrder([text]);
  const serial = parseDate(text, order ?? "dmy");
  if (!order && serial !== parseDate(text, "mdy")) {
    return [quote(text), `Its day and month could be either way round. ${remedy}`];
  }
  return Number.isNaN(serial)
    ? [quote(text), `Other dates have the ${order === "dmy" ? "day" : "month"} first. ${remedy}`]
    : serial;
}
