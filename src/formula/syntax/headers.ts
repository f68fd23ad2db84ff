// Finds the columns that a text names as their headers read, as in "Sales ~ Ad spend + Price (£)".
import { attempt } from "../../errors";
import { nameKey, spacelessKey } from "../../names";
import { endOfQuoted, type HeaderMention, tokenize } from "./tokens";

const WORD = /[\p{L}\p{M}\p{N}._]+/uy;
const WORD_CHARACTER = "[\\p{L}\\p{M}\\p{N}._]";
/** A single word needs no help, and a number or a row of operators is never taken for a header. */
const NOT_SOUGHT = /^([\p{L}\p{M}\p{N}._]*|[-+]?[\d.]+%?|[-+*/^:~(),;=<>!&|'"`[\]\s]*)$/u;
const CONSTANTS = /^(true|false|pi|\.)$/i;
/** Promise 1 keeps the meaning of these calls, even beside a column that is headed "log(x)". */
const RELEASED_CALLS = /^(i|c|lag|log(2|10|1p)?|exp|sqrt|abs|scale|poly|ns|bs|(as\.)?factor|offset|cbind)$/i;

/**
 * The headers to read as names. There are none if the text makes sense without them, as "a-b" does where a and b are
 * columns too. `readPlainly` refuses a text that cannot be read without them.
 */
export function headersToRead(
  text: string,
  headers: readonly string[],
  readPlainly: () => unknown,
): HeaderMention[] {
  const mentions = mentionedHeaders(text, headers);
  if (mentions.length === 0) return [];
  const columns = new Set(headers.map(nameKey));
  const isPlain = attempt(() => {
    readPlainly();
    return mentions.every(({ start, end }) => isCalculation(text.slice(start, end), columns));
  });
  return isPlain ? [] : mentions;
}

function isCalculation(text: string, columns: ReadonlySet<string>): boolean {
  const tokens = tokenize(text, "header");
  return tokens.every(({ kind, text: word }, at) => {
    if (kind !== "name" && kind !== "quotedName") return true;
    if (tokens[at + 1].text === "(") return RELEASED_CALLS.test(word);
    return !text.includes("$") && (columns.has(nameKey(word)) || CONSTANTS.test(word));
  });
}

/** Finds the headers in a text from left to right, and the longest wins. What is quoted is left alone. */
export function mentionedHeaders(text: string, headers: readonly string[]): HeaderMention[] {
  const whole = spacelessKey(text);
  const sought = headers
    .filter((name) => !NOT_SOUGHT.test(name) && whole.includes(spacelessKey(name)))
    .map((name) => ({ name, pattern: patternOf(name) }));
  const mentions: HeaderMention[] = [];
  for (let start = 0; sought.length > 0 && start < text.length;) {
    let best: HeaderMention | undefined;
    for (const { name, pattern } of sought) {
      const end = endOfMatch(pattern, text, start);
      if (end === undefined || end < (best?.end ?? 0)) continue;
      if (end !== best?.end || nameKey(name) === nameKey(text.slice(start, end))) best = { name, start, end };
    }
    if (best) mentions.push(best);
    start = best?.end ?? endOfQuoted(text, start) ?? endOfMatch(WORD, text, start) ?? start + 1;
  }
  return mentions;
}

function endOfMatch(pattern: RegExp, text: string, start: number): number | undefined {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : undefined;
}

/** Case and the width of a space do not matter, and nor does a space before a bracket. */
function patternOf(header: string): RegExp {
  const spellings = [header, nameKey(header), nameKey(header).normalize("NFD")].map((spelling) =>
    spelling
      .replace(/[.*+?^${}()|[\]\\]/g, "\\$&")
      .replace(/(?!^)\s*(\\[([])|\s+/g, (_, bracket?: string) => (bracket ? `\\s*${bracket}` : "\\s+")),
  );
  const edge = `(?:(?<!${WORD_CHARACTER})|(?!${WORD_CHARACTER}))`;
  return new RegExp(`(?:${[...new Set(spellings)].join("|")})${edge}`, "iuy");
}

/** The text as `read` can take it: with square brackets around the headers that need them. */
export function withBracketedHeaders(
  text: string,
  headers: readonly string[],
  read: (text: string) => unknown,
): string {
  return bracketed(
    text,
    headersToRead(text, headers, () => read(text)),
  );
}

/** The text with those headers in square brackets, so that it reads the same without the data. */
export function bracketed(text: string, mentions: readonly HeaderMention[]): string {
  return mentions.reduceRight(
    (result, { name, start, end }) =>
      `${result.slice(0, start)}[${name.replaceAll("]", "]]")}]${result.slice(end)}`,
    text,
  );
}
