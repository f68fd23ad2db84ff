// Numbers stored as text. "1,234" reads two ways, so the decimal mark is decided for a whole column.

export type DecimalMark = "." | ",";

const DECORATED = /^([+-]?)(?:[A-Z]{0,2}\p{Sc})?\s?([+-]?)([\d.,][\d.,\s']*?)(e[+-]?\d+)?\s?(%|\p{Sc})?$/iu;
const DIGITS: Record<DecimalMark, RegExp> = {
  ".": /^(\d*|[1-9]\d{0,2}([,\s']\d{3})+|[1-9]\d?(,\d\d)+,\d{3})(\.\d*)?$/,
  ",": /^(\d*|[1-9]\d{0,2}([.\s']\d{3})+)(,\d*)?$/,
};
const LONGEST_NUMBER = 64;

/** The value of text such as "-1,234.5", "$12" or "7,5 %", or NaN. */
export function parseNumber(text: string, mark: DecimalMark): number {
  const parts = text.length <= LONGEST_NUMBER ? DECORATED.exec(plainSigns(text)) : null;
  if (!parts) return NaN;
  const [, outerSign, innerSign, digits, exponent = "", unit] = parts;
  if (!DIGITS[mark].test(digits)) return NaN;
  const plain = digits.split(mark).map((part) => part.replace(/\D/g, ""));
  const value = Number(outerSign + innerSign + plain.join(".") + exponent);
  if (!Number.isFinite(value)) return NaN;
  return unit === "%" ? value / 100 : value;
}

/** Accountants write a negative amount in brackets. A bare (1) is likelier a code. */
function plainSigns(text: string): string {
  if (/^[\w .,]*$/.test(text)) return text;

  return text
    .replace(/[\uff01-\uff5e]/g, (wide) => wide.normalize("NFKC"))
    .replace("−", "-")
    .replaceAll("’", "'")
    .replace(/^\(([^-+]*[.,\p{Sc}][^-+]*)\)$/u, "-$1");
}

export function looksNumeric(text: string): boolean {
  return !Number.isNaN(parseNumber(text, ".")) || !Number.isNaN(parseNumber(text, ","));
}

/** The mark of the first text that reads only one way, if any does. */
export function settleMark(texts: Iterable<string>): DecimalMark | null {
  for (const text of texts) {
    const failsWithPoint = Number.isNaN(parseNumber(text, "."));
    if (failsWithPoint !== Number.isNaN(parseNumber(text, ","))) return failsWithPoint ? "," : ".";
  }
  return null;
}
