import { quote, refuse } from "../errors";
import { parseExpression } from "./parser";
import { type Argument, type Expression, isCall, summands, ungroup } from "./syntax";

export interface Formula {
  text: string;
  /** A response is named where it was written as cbind(name = value). */
  responses: Argument[];
  predictors: Expression;
}

export function parseFormula(text: string): Formula {
  const expression = text.trim() === "" ? undefined : parseExpression(text, "formula");
  if (expression?.kind !== "binary" || expression.operator !== "~") {
    refuse(`The formula ${quote(text)} needs responses, then ~, then predictors, as in "y ~ x".`);
  }
  const responses = summands(expression.left).flatMap(columnsOf);
  if (responses.length === 0) {
    refuse(`The formula ${quote(text)} has no response. Name a column inside cbind().`);
  }
  return { text: text.trim(), responses, predictors: expression.right };
}

/** The parts of cbind(...), or the expression alone. */
export function columnsOf(expression: Expression): Argument[] {
  const inner = ungroup(expression);
  return isCall(inner, "cbind") ? inner.arguments : [{ value: expression }];
}
