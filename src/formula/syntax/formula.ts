import { quote, refuse } from "../../errors";
import { bracketed, headersToRead } from "./headers";
import { expandTerms } from "./terms";
import type { HeaderMention } from "./tokens";
import { parseSequence } from "./parser";
import { type Argument, type Expression, isCall, label, summands, ungroup } from "./expression";

export interface Formula {
  /** As it was written, but with square brackets around any header that needed them. */
  text: string;
  /** A response is named where it was written as cbind(name = value). */
  responses: Argument[];
  predictors: Expression;
  /** Formulas of parameters, each after a semicolon, as in "y ~ x + g; size ~ x". */
  others: { parameter: string; predictors: Expression }[];
}

/** The data's `headers` may be written as they read. */
export function parseFormula(text: string, headers: readonly string[] = []): Formula {
  return formulaOf(
    text,
    headersToRead(text, headers, () => checkTerms(formulaOf(text, []))),
  );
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
  return isCall(inner, "cbind") ? inner.arguments : [{ value: expression }];
}
