import { quote, refuse, refuseName, type Span, SpillfitError } from "../../errors";
import { closeName, nameKey } from "../../names";
import { type Argument, type Expression, isCall, label, summands, ungroup } from "./expression";
import { bracketed, headersToRead } from "./headers";
import { parseSequence } from "./parser";
import { expandTerms } from "./terms";
import { type HeaderMention, tokenize } from "./tokens";

export interface Formula {
  /** As it was written, but with square brackets around any header that needed them. */
  text: string;
  /** A response is named where it was written as cbind(name = value). */
  responses: Argument[];
  predictors: Expression;
  /** Formulas of parameters, each after a semicolon, as in "y ~ x + g; size ~ x". */
  others: { parameter: string; predictors: Expression }[];
  /** The terms that the option xij gives several values. Such a name need not be a column. */
  xij?: { name: Expression; values: Expression[] }[];
}

/** The data's `headers` may be written as they read. */
export function parseFormula(text: string, headers: readonly string[] = []): Formula {
  const mentions = headersToRead(text, headers, () => checkTerms(formulaOf(text, [])));
  try {
    return formulaOf(
      text,
      [...mentions, ...numberHeaders(text, headers, mentions)].sort((a, b) => a.start - b.start),
    );
  } catch (error) {
    if (error instanceof SpillfitError && error.details.span) {
      refuseMisspeltHeader(error.details.span, headers);
    }
    throw error;
  }
}

/** Headers such as 2019, where they stand as whole terms. No other number than 0 and 1 could stand there. */
function numberHeaders(
  text: string,
  headers: readonly string[],
  mentions: readonly HeaderMention[],
): HeaderMention[] {
  const tokens = tokenize(text, "formula", mentions);
  const symbolAt = (at: number): string => (tokens[at]?.kind === "symbol" ? tokens[at].text : "");
  let depth = 0;
  let isResponse = true;
  return tokens.flatMap(({ kind, text: name, position }, at) => {
    depth += Number(symbolAt(at) === "(") - Number(symbolAt(at) === ")");
    isResponse &&= symbolAt(at) !== "~";
    const joints = isResponse ? ["", "+", "~"] : ["", "+", "-", "~", ":", "*"];
    const isTerm =
      depth === 0 && joints.includes(symbolAt(at - 1)) && [...joints, ";"].includes(symbolAt(at + 1));
    const isHeader =
      kind === "number" && parseFloat(name) > 1 && !name.endsWith("%") && headers.includes(name);
    return isTerm && isHeader ? [{ name, start: position - 1, end: position - 1 + name.length }] : [];
  });
}

/** "Ad spnd" fails as syntax, but the fault is in its spelling. */
function refuseMisspeltHeader({ text, start }: Span, headers: readonly string[]): void {
  const [before, after] = [
    text
      .slice(0, start)
      .split(/[~+*:;,]/)
      .pop(),
    text.slice(start).split(/[~+*:;,]/)[0],
  ];
  const term = `${before ?? ""}${after}`.trim();
  for (const name of [term, term.replace(/^[\w.]*\(|\)$/g, "").trim()]) {
    const close = closeName(
      name,
      headers.filter((header) => /[^\p{L}\p{N}._]/u.test(header)),
    );
    if (close !== undefined && !nameKey(term).includes(nameKey(close))) {
      refuseName(
        `There is no column ${quote(name)} in the data. The nearest is ${quote(close)}. Correct the name.`,
        name,
      );
    }
  }
}

/** Refuses what cannot be a list of terms, such as Age^2. */
export function checkTerms({ predictors, others }: Formula): void {
  for (const side of [predictors, ...others.map((other) => other.predictors)]) {
    expandTerms(side, () => ["a", "b"]);
  }
}

function formulaOf(text: string, mentions: readonly HeaderMention[]): Formula {
  const [expression, ...rest] = parseSequence(text, "formula", mentions);
  if (expression?.kind !== "binary" || expression.operator !== "~") {
    refuse(`The formula ${quote(text)} needs responses, then ~, then predictors, as in "y ~ x".`);
  }
  const responses = summands(expression.left).flatMap(columnsOf);
  if (responses.length === 0) {
    refuse(`The formula ${quote(text)} has no response. Name a column inside cbind().`);
  }
  const others = rest.map((other) => {
    const name = other.kind === "binary" && other.operator === "~" ? other.left : other;
    if (other.kind !== "binary" || !["name", "text", "number"].includes(name.kind)) {
      refuse(
        `After a ; the formula needs a parameter, then ~, then its predictors, as in "y ~ x; size ~ x".`,
      );
    }
    return { parameter: name.kind === "text" ? name.value : label(name), predictors: other.right };
  });
  return { text: bracketed(text, mentions).trim(), responses, predictors: expression.right, others };
}

/** The parts of cbind(...), or the expression alone. */
export function columnsOf(expression: Expression): Argument[] {
  const inner = ungroup(expression);
  if (inner.kind === "binary" && "*/".includes(inner.operator) && isCall(inner.left, "cbind")) {
    // As in R, cbind(p, 1 - p) * n multiplies each column.
    return inner.left.arguments.map(({ name, value }) => ({
      name,
      value: { ...inner, left: value.kind === "binary" ? { kind: "group", inner: value } : value },
    }));
  }
  return isCall(inner, "cbind") ? inner.arguments : [{ value: expression }];
}
