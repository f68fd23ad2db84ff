import { quote, refuse } from "../../errors";
import { parseSequence } from "./parser";
import { type Argument, type Expression, isCall, label, summands, ungroup } from "./expression";

export interface Formula {
  text: string;
  /** A response is named where it was written as cbind(name = value). */
  responses: Argument[];
  predictors: Expression;
  /** Formulas of parameters, each after a semicolon, as in "y ~ x + g; size ~ x". */
  others: { parameter: string; predictors: Expression }[];
}

export function parseFormula(text: string): Formula {
  const [expression, ...rest] = parseSequence(text, "formula");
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
  return { text: text.trim(), responses, predictors: expression.right, others };
}

/** The parts of cbind(...), or the expression alone. */
export function columnsOf(expression: Expression): Argument[] {
  const inner = ungroup(expression);
  return isCall(inner, "cbind") ? inner.arguments : [{ value: expression }];
}
