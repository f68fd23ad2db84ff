import { listed, quote, refuse, refuseSyntax } from "../../errors";
import { LIMITS } from "../../limits";

export interface Token {
  kind: "number" | "name" | "quotedName" | "text" | "symbol" | "end";
  text: string;
  /** From 1, as the user counts characters. */
  position: number;
}

/** A stretch of the text that names a column as its header reads. */
export interface HeaderMention {
  name: string;
  start: number;
  end: number;
}

const NUMBER = /(\d+\.?\d*|\.\d+)(e[+-]?\d+)?(%(?!%))?(?![\p{L}\p{M}\p{N}._])/iuy;
const NAME = /[\p{L}\p{M}\p{N}._]+/uy;
const SYMBOL = /\|\||<=|>=|==|!=|<>|\*\*|%in%|%%|[-+*/^:~(),;=<>!&|≤≥≠−]/y;
const SYNONYMS: Partial<Record<string, string>> = {
  "<>": "!=",
  "**": "^",
  "≤": "<=",
  "≥": ">=",
  "≠": "!=",
  "−": "-",
};
/** R's d$x and splines::ns name the table and the package, which are not needed here. */
const OWNER = /([\p{L}.][\p{L}\p{N}._]*)(\$|::)(?=[\p{L}._`[])/uy;
const PATTERNS = [
  ["number", NUMBER],
  ["name", NAME],
  ["symbol", SYMBOL],
] as const;

/** Each opening mark, with its closing mark. Curly quotes come from text pasted out of documents. */
const QUOTES = new Map<string, [string, Token["kind"]]>([
  ["`", ["`", "quotedName"]],
  ["[", ["]", "quotedName"]],
  ["'", ["'", "text"]],
  ['"', ['"', "text"]],
  ["‘", ["’", "text"]],
  ["“", ["”", "text"]],
]);

/** `what` names the text in a refusal, as in "formula". */
export function tokenize(source: string, what: string, mentions: readonly HeaderMention[] = []): Token[] {
  if (source.length > LIMITS.textLength) {
    refuse(
      `The ${what} has ${source.length} characters, over the limit of ${LIMITS.textLength}. Shorten it.`,
    );
  }
  const tokens: Token[] = [];
  const headers = new Map(mentions.map((mention) => [mention.start, mention]));
  const tables = new Set<string>();
  for (let at = 0; at < source.length;) {
    if (/\s/.test(source[at])) {
      at++;
      continue;
    }
    const header = headers.get(at);
    if (header) {
      tokens.push({ kind: "quotedName", text: header.name, position: at + 1 });
      at = header.end;
      continue;
    }
    OWNER.lastIndex = at;
    const owner = OWNER.exec(source);
    if (owner && (owner[2] === "$" || /^(base|stats|splines|survival|VGAM|mgcv)$/.test(owner[1]))) {
      if (owner[2] === "$" && tables.add(owner[1]).size > 1) {
        refuse(
          `The ${what} names the tables ${listed([...tables])}. Put all its columns in one range, and leave out the $.`,
        );
      }
      at += owner[0].length;
      continue;
    }
    const [token, end] = readQuoted(source, at, what) ?? readPlain(source, at, what);
    tokens.push(token);
    at = end;
  }
  return [...tokens, { kind: "end", text: "", position: source.length + 1 }];
}

/** Just past the closing mark, if a quotation opens at `start` and is closed. A doubled mark stands for itself. */
export function endOfQuoted(source: string, start: number): number | undefined {
  const closing = QUOTES.get(source[start])?.[0];
  if (closing === undefined) return undefined;
  let end = source.indexOf(closing, start + 1);
  while (end >= 0 && source[end + 1] === closing) end = source.indexOf(closing, end + 2);
  return end < 0 ? undefined : end + 1;
}

function readQuoted(source: string, start: number, what: string): [Token, number] | undefined {
  const marks = QUOTES.get(source[start]);
  if (!marks) return undefined;
  const [closing, kind] = marks;
  const end = (endOfQuoted(source, start) ?? 0) - 1;
  if (end < 0) {
    refuseSyntax(
      `The ${source[start]} at character ${start + 1} of the ${what} is never closed. Add ${closing}.`,
      { text: source, start, end: start + 1 },
    );
  }
  const text = source.slice(start + 1, end).replaceAll(closing + closing, closing);
  return [{ kind, text, position: start + 1 }, end + 1];
}

function readPlain(source: string, start: number, what: string): [Token, number] {
  for (const [kind, pattern] of PATTERNS) {
    pattern.lastIndex = start;
    const text = pattern.exec(source)?.[0];
    if (text) {
      return [
        { kind, text: kind === "symbol" ? (SYNONYMS[text] ?? text) : text, position: start + 1 },
        start + text.length,
      ];
    }
  }
  const character = String.fromCodePoint(source.codePointAt(start) ?? 0);
  return refuseSyntax(
    `Unexpected ${quote(character)} at character ${start + 1} of the ${what}. ` +
      "Remove it, or if it is part of a column's name, put the name in [square brackets].",
    { text: source, start, end: start + character.length },
  );
}
