// The calls that make categories: R's factor(x, ref=a), and Python's C(x, Treatment('a')).
import { quote, refuse } from "../../errors";
import { nameKey } from "../../names";
import { Settings } from "../options/named-arguments";
import { type Call, type Expression, format, isCall } from "../syntax/expression";

export interface FactorCall {
  x: Expression;
  reference?: string;
}

/** Here alone a function's case matters, since R's c(x) leaves numbers as they are. */
function isPatsyCall(expression: Expression): expression is Call & { name: "C" } {
  return expression.kind === "call" && expression.name === "C";
}

/** Undefined for a variable that is no such call. */
export function readFactorCall(variable: Expression): FactorCall | undefined {
  if (isPatsyCall(variable)) {
    const settings = new Settings(variable.arguments, ["x", "contrast", "ref"], "C() argument", 2);
    const contrast = settings.expression("contrast");
    if (contrast && settings.has("ref")) refuse("C() has both a contrast and ref. Remove one.");
    return {
      x: settings.expression("x") ?? refuse("C() needs a column, as in C(group)."),
      reference: contrast ? referenceOf(contrast) : settings.word("ref"),
    };
  }
  if (isCall(variable, "factor") || isCall(variable, "as.factor")) {
    const settings = new Settings(variable.arguments, ["x", "ref"], "factor() argument", 1);
    return {
      x: settings.expression("x") ?? refuse("factor() needs a column, as in factor(group)."),
      reference: settings.word("ref"),
    };
  }
  if (holdsPatsyCall(variable)) {
    refuse(
      `C() makes categories, so it cannot be used inside ${quote(format(variable))}. Write it as a term of its own, or leave it out.`,
    );
  }
  return undefined;
}

function referenceOf(contrast: Expression): string | undefined {
  const name = contrast.kind === "call" || contrast.kind === "name" ? nameKey(contrast.name) : "";
  if (name !== "treatment" && name !== "contr.treatment") {
    refuse(
      `C() has the contrast ${quote(format(contrast))}, but categories are always compared with a reference. Write C(g), or C(g, Treatment('a')) to choose it.`,
    );
  }
  if (contrast.kind !== "call") return undefined;
  // The first argument of R's contr.treatment counts the categories, so only Python's names the reference.
  const positional = name === "treatment" ? 1 : 0;
  return new Settings(contrast.arguments, ["reference"], "Treatment() argument", positional).word(
    "reference",
  );
}

function holdsPatsyCall(expression: Expression): boolean {
  const pending = [expression];
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (next.kind === "group") pending.push(next.inner);
    else if (next.kind === "unary") pending.push(next.operand);
    else if (next.kind === "binary") pending.push(next.left, next.right);
    else if (next.kind === "call") {
      if (next.name === "C") return true;
      pending.push(...next.arguments.map(({ value }) => value));
    }
  }
  return false;
}
