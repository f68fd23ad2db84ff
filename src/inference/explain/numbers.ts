// Numbers and lists as a sentence writes them.
import { clamp } from "../../numerics/vectors";

/** Beyond these sizes a number is written with an exponent. */
const [TINY, HUGE] = [1e-7, 1e15];

const magnitude = (value: number): number => Math.floor(Math.log10(Math.abs(value)));

/** Rounds to so many decimal places, which may be negative. A number that is not 0 keeps at least one digit. */
export function written(value: number, places: number): string {
  if (value === 0) return "0";
  if (!Number.isFinite(value)) return value > 0 ? "infinity" : "minus infinity";
  if (Math.abs(value) < TINY || Math.abs(value) >= HUGE) return value.toExponential(1);
  const kept = Math.abs(value) < 10 ** -places / 2 ? -magnitude(value) : places;
  const rounded = kept < 0 ? Math.round(value / 10 ** -kept) * 10 ** -kept : value;
  const digits = clamp(kept, 0, 12);
  return rounded.toLocaleString("en-US", { minimumFractionDigits: digits, maximumFractionDigits: digits });
}

/** The decimal places that give a number so many significant digits. */
export function placesOf(value: number, digits: number): number {
  return value === 0 || !Number.isFinite(value) ? 0 : digits - 1 - magnitude(value);
}

export function significant(value: number, digits = 3): string {
  return written(value, placesOf(value, digits));
}

/** An estimate and its limits, with the digits that the limits justify: two of their margin, and `most` at most. */
export function withLimits(values: readonly number[], most = 3): string[] {
  const finite = values.filter(Number.isFinite);
  const [estimate] = values;
  const margin = Math.min(...finite.slice(1).map((limit) => Math.abs(limit - estimate)));
  const size = Math.max(Math.abs(estimate), Number.isFinite(margin) ? margin : 0);
  const justified = margin > 0 && Number.isFinite(margin) ? placesOf(margin, 2) : Infinity;
  // Limits must not round to their estimate.
  const least = margin > size * 1e-5 && Number.isFinite(margin) ? placesOf(margin, 1) : -Infinity;
  const places = Math.max(least, Math.min(justified, placesOf(size, most)));
  return values.map((value) => written(value, Math.min(places, Math.max(placesOf(value, 6), 0))));
}

/** A round number as it would be typed, with no trailing zeros. A year has no comma. */
export function plain(value: number): string {
  const tidy = Number(value.toPrecision(12));
  const isOrdinary = Math.abs(tidy) >= TINY && Math.abs(tidy) < HUGE;
  const useGrouping = Math.abs(tidy) >= 10_000 || tidy === 1000;
  return isOrdinary ? tidy.toLocaleString("en-US", { maximumFractionDigits: 12, useGrouping }) : String(tidy);
}

export function wholePercent(share: number): string {
  const percentage = 100 * share;
  if (Math.abs(percentage) < 0.05) return "under 0.1%";
  const isNearEnd = (percentage > 99 && percentage < 100) || Math.abs(percentage) < 1;
  return percentage >= 99.95 && percentage < 100
    ? "over 99.9%"
    : `${written(percentage, isNearEnd ? 1 : 0)}%`;
}

export function howMany(count: number, noun: string, plural = `${noun}s`): string {
  return `${written(count, 0)} ${count === 1 ? noun : plural}`;
}

/** "a, b and c". Items beyond `most` are counted. */
export function joined(items: readonly string[], most = 8): string {
  const shown =
    items.length > most ? [...items.slice(0, most - 1), `${items.length - most + 1} others`] : items;
  return shown.length < 2
    ? shown.join("")
    : `${shown.slice(0, -1).join(", ")} and ${shown[shown.length - 1]}`;
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** A formula's text without the backticks around its names. */
export function unquoted(text: string): string {
  return text.replace(/`([^`]*)`/g, "$1");
}
