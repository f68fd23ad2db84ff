// The algebra of a formula's right side (Wilkinson and Rogers, 1973), with terms in R's order.
import { quote, refuse } from "../../errors";
import { LIMITS } from "../../limits";
import { nameKey } from "../../names";
import { type Expression, format, isCall, isKeyword, nameOf, textAsName, ungroup } from "./expression";

/** The variables that are multiplied together, as ascending positions in `Terms.variables`. */
export type Term = number[];

export interface Terms {
  intercept: boolean;
  /** In order of first mention, those of removed terms included. */
  variables: Expression[];
  terms: Term[];
  offsets: Expression[];
}

/** `dot` lists the columns that "." stands for. It is called only if the formula has one. */
export function expandTerms(predictors: Expression, dot: () => string[]): Terms {
  const expansion = new Expansion(dot);
  const terms = expansion.expand(predictors, "added").sort((a, b) => a.length - b.length);
  const { intercept, variables, offsets } = expansion;
  return { intercept, variables, terms, offsets: [...offsets.values()] };
}

/** Two mentions of a variable have the same key. */
export function variableKey(expression: Expression): string {
  return format(expression, nameKey);
}

/** How the part being expanded enters the formula. */
type Role = "added" | "removed" | "multiplied";

class Expansion {
  intercept = true;
  readonly variables: Expression[] = [];
  readonly offsets = new Map<string, Expression>();
  private readonly positions = new Map<string, number>();
  private readonly dot: () => string[];

  constructor(dot: () => string[]) {
    this.dot = dot;
  }

  /** Folds a chain such as a + b - c in a loop, since it may have thousands of links. */
  expand(expression: Expression, role: Role): Term[] {
    const links: { operator: string; right: Expression; role: Role }[] = [];
    let first = expression;
    let firstRole = role;
    for (; first.kind === "binary" && !isListTest(first); first = first.left) {
      if (first.operator !== "+" && first.operator !== "-") firstRole = "multiplied";
      links.push({ operator: first.operator, right: first.right, role: firstRole });
    }
    const start = this.expandOperand(first, firstRole);
    return links.reduceRight(
      (terms, link) => this.combine(terms, link.operator, link.right, link.role),
      start,
    );
  }

  private expandOperand(expression: Expression, role: Role): Term[] {
    if (expression.kind === "group" && isTest(expression.inner)) return [[this.position(expression)]];
    if (expression.kind === "group") return this.expand(expression.inner, role);
    if (expression.kind === "unary") return this.combine([], expression.operator, expression.operand, role);
    if (expression.kind === "number") {
      if (role === "multiplied" || (expression.value !== 0 && expression.value !== 1)) {
        refuse(
          `The number ${expression.value} cannot be a term of the formula. Put arithmetic inside I(), as in I(2 * x).`,
        );
      }
      this.intercept = (expression.value === 1) === (role === "added");
      return [];
    }
    if (isCall(expression, "offset")) {
      if (role !== "added" || expression.arguments.length !== 1) {
        refuse(
          `Write ${quote(format(expression))} as a term of its own with one argument: + offset(log(t)).`,
        );
      }
      this.offsets.set(variableKey(expression), expression.arguments[0].value);
      return [];
    }
    if (isKeyword(expression, ".")) return distinct(this.dot().map((name) => [this.position(nameOf(name))]));
    return [[this.position(textAsName(expression))]];
  }

  private combine(left: Term[], operator: string, operand: Expression, role: Role): Term[] {
    switch (operator) {
      case "+":
        return distinct([...left, ...this.expand(operand, role)]);
      case "-": {
        const opposite = role === "multiplied" ? role : role === "added" ? "removed" : "added";
        const removed = new Set(this.expand(operand, opposite).map(String));
        return left.filter((term) => !removed.has(String(term)));
      }
      case ":":
      case "%in%":
        return products(left, this.expand(operand, role));
      case "*": {
        const right = this.expand(operand, role);
        return distinct([...left, ...right, ...products(left, right)]);
      }
      case "/":
        return distinct([...left, ...products([left.flat()], this.expand(operand, role))]);
      case "^":
        return this.power(left, ungroup(operand));
      default:
        return refuse(
          `${quote(operator)} cannot join the terms of a formula. Put a comparison or a calculation inside I(), as in I(x > 2).`,
        );
    }
  }

  private power(base: Term[], exponent: Expression): Term[] {
    if (base.length === 1) {
      // R silently reads x^2 as x.
      const power = `${format(this.variables[base[0][0]])}^${format(exponent)}`;
      refuse(`In a formula ^ crosses terms, so ${quote(power)} is not a power. Write I(${power}).`);
    }
    if (exponent.kind !== "number" || !Number.isInteger(exponent.value) || exponent.value < 1) {
      refuse(
        `^ in a formula needs a whole number, not ${quote(format(exponent))}. Put arithmetic inside I().`,
      );
    }
    let terms = base;
    for (let order = 1; order < Math.min(exponent.value, base.length); order++) terms = products(base, terms);
    return terms;
  }

  private position(variable: Expression): number {
    const key = variableKey(variable);
    const position = this.positions.get(key) ?? this.variables.push(variable) - 1;
    this.positions.set(key, position);
    return position;
  }
}

const TESTS = new Set(["<", ">", "<=", ">=", "==", "!=", "&", "!"]);

/** A test in brackets, such as (x > 6), is a variable. */
function isTest(expression: Expression): boolean {
  return "operator" in expression && TESTS.has(expression.operator);
}

/** Before a list of values %in% is a test. Before a term it nests, as : does. */
function isListTest({ operator, right }: Expression & { kind: "binary" }): boolean {
  const list = ungroup(right);
  const first = list.kind === "binary" ? list.left : list;
  return (
    operator === "%in%" &&
    ((isCall(list, "c") && list.name === "c") || first.kind === "number" || first.kind === "text")
  );
}

function* crossed(left: Term[], right: Term[]): Generator<Term> {
  for (const a of left) for (const b of right) yield [...new Set([...a, ...b])].sort((x, y) => x - y);
}

function products(left: Term[], right: Term[]): Term[] {
  return distinct(crossed(left, right));
}

function distinct(terms: Iterable<Term>): Term[] {
  const seen = new Map<string, Term>();
  for (const term of terms) checkCoefficientCount(seen.set(String(term), term).size);
  return [...seen.values()];
}

export function checkCoefficientCount(count: number): void {
  if (count > LIMITS.coefficients) {
    refuse(
      `The formula needs more than ${LIMITS.coefficients} coefficients, which is the limit. ` +
        "Use fewer interactions, categories or responses.",
    );
  }
}
