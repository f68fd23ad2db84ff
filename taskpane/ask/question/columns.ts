// What a column is likely to be, judged by its values and its header. The user can overrule each guess.
import type { ColumnProfile, TableProfile } from "../../../src/table/profile";
import { couldBeSerial } from "../../../src/table/dates/text-dates";

/** The words of a header, so that "ClaimCount", "claim_count" and "Claim count" all match "count". */
export function isNamed({ name }: ColumnProfile, words: string): boolean {
  const spaced = name.replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2").replace(/[^\p{L}\p{N}]+/gu, " ");
  return new RegExp(`(^| )(${words})s?( |$)`, "i").test(spaced);
}

/** A date reaches the pane as a plain number, so only its header and its size show that it is one. */
export function isDate(column: ColumnProfile): boolean {
  const { type, least, most } = column;
  return (
    type === "number" &&
    couldBeSerial(least) &&
    couldBeSerial(most) &&
    isNamed(column, "date|day|week|month|quarter|period")
  );
}

/** Whether the column only names or numbers the rows. */
export function isIdentifier(column: ColumnProfile, { rowCount }: TableProfile): boolean {
  const { type, labels, least, most, whole, distinct, missing } = column;
  const filled = rowCount - missing;
  if (type === "text") return labels.length > 0.9 * filled;
  if (isDate(column) || !whole) return false;
  const isUnique = distinct >= Math.min(filled, 1000);
  return (
    isUnique && (most - least + 1 === filled || isNamed(column, "id|no|number|code|row|rowname|index|key"))
  );
}

/** Whether the column can tell rows apart, and can be read. */
export function isUsable({ distinct, problem }: ColumnProfile): boolean {
  return distinct > 1 && problem === undefined;
}

/** The values of a column of categories, or of one with only two numbers. Otherwise none. */
export function valuesOf({
  type,
  labels,
  least,
  most,
  distinct,
}: ColumnProfile): (string | number | boolean)[] {
  if (type === "logical") return [false, true];
  return type === "text" ? labels : distinct === 2 ? [least, most] : [];
}

const YES =
  /^(y|yes|true|dead|died|death|fail(ed|ure)?|event|churn(ed)?|left|lost|default(ed)?|won|success)$/i;

/** Which value means yes, or that the event happened. Among more than two, only its word can tell. */
export function likelyYes(column: ColumnProfile): string | undefined {
  const values = valuesOf(column).map(String);
  const worded = values.filter((value) => YES.test(value));
  if (column.distinct === 2) return worded[0] ?? values[1];
  return worded.length === 1 ? worded[0] : undefined;
}

const MOST_CODES = 20;

/** The values that a user can choose among, as text: a few categories, or the whole numbers that span a few codes. */
export function codesOf(column: ColumnProfile): string[] {
  const { type, whole, least, most, distinct } = column;
  if (distinct < 2 || (most - least >= MOST_CODES && distinct > 2)) return [];
  if (type !== "number" || distinct === 2) return valuesOf(column).map(String);
  return whole ? Array.from({ length: most - least + 1 }, (_, step) => String(least + step)) : [];
}
