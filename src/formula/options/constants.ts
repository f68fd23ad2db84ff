// Numbers, vectors and matrices written out in options and arguments, as in exp(-2:2) or rbind(1, 0).
import { quote, refuse } from "../../errors";
import { LIMITS } from "../../limits";
import { range, transpose } from "../../numerics/vectors";
import { ARITHMETIC, FUNCTIONS } from "../design/operations";
import {
  type Call,
  type Expression,
  format,
  isCall,
  isKeyword,
  partsOf,
  ungroup,
} from "../syntax/expression";

/** `name` is the option or argument being read. */
export function constantNumbers(expression: Expression, name: string): number[] {
  if (expression.kind === "text" && /^-?\d+,\d+%?$/.test(expression.value)) {
    refuse(`${name} is the text ${quote(expression.value)}. Write decimals with a point, as in 0.9.`);
  }
  const values = evaluate(expression, name, 0);
  if (!values.every(Number.isFinite)) {
    refuse(`${name} is ${quote(format(expression))}, which is not finite. Correct it.`);
  }
  return values;
}

/** As `constantNumbers`, but Inf and -Inf are allowed. */
export function constantBounds(expression: Expression, name: string): number[] {
  const values = evaluate(expression, name, 0);
  return values.some(Number.isNaN) ? constantNumbers(expression, name) : values;
}

export function constantNumber(expression: Expression, name: string): number {
  const values = constantNumbers(expression, name);
  if (values.length !== 1) refuse(`${name} must be one number, not ${quote(format(expression))}.`);
  return values[0];
}

/** Reads a matrix, and gives it by rows. A vector is one column. */
export function constantMatrix(given: Expression, name: string): number[][] {
  const expression = ungroup(given);
  if (isCall(expression, "diag") && expression.arguments.length === 1) {
    const values = constantNumbers(expression.arguments[0].value, name);
    const size = values.length === 1 ? values[0] : values.length;
    checkLength(size * size, name);
    if (!Number.isInteger(size) || size < 1) {
      refuse(`diag() in ${name} needs a whole number above 0, not ${size}.`);
    }
    return range(size).map((i) =>
      range(size).map((j) => (i !== j ? 0 : values.length === 1 ? 1 : values[i])),
    );
  }
  const operation = expression.kind === "binary" && ARITHMETIC.get(expression.operator)?.apply;
  if (operation && partsOf(expression).some(isMatrixCall) && partsOf(expression).length < LIMITS.operations) {
    // Arithmetic is entry by entry, as in diag(3) + 1, where one side is a single number.
    const [left, right] = [expression.left, expression.right].map((side) => constantMatrix(side, name));
    const [singleLeft, singleRight] = [left, right].map((side) => side.flat().length === 1);
    const result = (singleLeft ? right : left).map((row) =>
      row.map((value) => (singleLeft ? operation(left[0][0], value) : operation(value, right[0][0]))),
    );
    if ((singleLeft || singleRight) && result.flat().every(Number.isFinite)) return result;
  }
  if (!isMatrixCall(expression)) return constantNumbers(expression, name).map((value) => [value]);

  const byRows = expression.name.toLowerCase() === "rbind";
  const lines = expression.arguments.flatMap(({ value }) => {
    if (!isMatrixCall(value)) return [constantNumbers(value, name)];
    return byRows ? constantMatrix(value, name) : transpose(constantMatrix(value, name));
  });
  const length = lines.reduce((longest, line) => Math.max(longest, line.length), 0);
  if (length === 0 || lines.some((line) => line.length !== length && line.length !== 1)) {
    refuse(`The parts of ${quote(format(expression))} in ${name} must be equally long, or single numbers.`);
  }
  checkLength(length * lines.length, name);
  const filled = lines.map((line) => range(length).map((i) => line[i % line.length]));
  return byRows ? filled : transpose(filled);
}

function isMatrixCall(expression: Expression): expression is Call {
  return ["diag", "rbind", "cbind"].some((name) => isCall(expression, name));
}

function evaluate(expression: Expression, name: string, depth: number): number[] {
  if (depth > LIMITS.operations) {
    refuse(`${name} chains more than ${LIMITS.operations} operations. Simplify it.`);
  }
  const part = (inner: Expression): number[] => evaluate(inner, name, depth + 1);
  if (expression.kind === "number") return [expression.value];
  if (expression.kind === "group") return part(expression.inner);
  if (isKeyword(expression, "PI")) return [Math.PI];
  if (isKeyword(expression, "INF")) return [Infinity];
  if (expression.kind === "unary" && "+-".includes(expression.operator)) {
    return part(expression.operand).map((value) => (expression.operator === "-" ? -value : value));
  }
  if (expression.kind === "binary") {
    const [left, right] = [part(expression.left), part(expression.right)];
    const operation = ARITHMETIC.get(expression.operator)?.apply;
    if (operation && (left.length === right.length || left.length === 1 || right.length === 1)) {
      return (left.length === 1 ? right : left).map((_, i) =>
        operation(left[i % left.length], right[i % right.length]),
      );
    }
    if (expression.operator === ":" && left.length === 1 && right.length === 1) {
      return steps(left[0], right[0], name);
    }
  }
  const called = expression.kind === "call" ? evaluateCall(expression, name, part) : undefined;
  return (
    called ??
    refuse(
      `${name} must be numeric, not ${quote(format(expression))}. Write a number, or c(1, 2) for several.`,
    )
  );
}

function evaluateCall(call: Call, name: string, part: (inner: Expression) => number[]): number[] | undefined {
  const callee = call.name.toLowerCase();
  let length = 0;
  const given = call.arguments.map(({ value }) => {
    const values = part(value);
    checkLength((length += values.length), name);
    return values;
  });
  if (callee === "c") return given.flat();
  const elementwise = FUNCTIONS.get(callee === "ln" ? "log" : callee.replace(/^np\./, ""))?.apply;
  if (callee === "pi" && given.length === 0) return [Math.PI];
  if (elementwise && given.length === 1) return given[0].map(elementwise);
  if (given.some((values) => values.length !== 1)) return undefined;
  if (callee === "seq") return sequence(call, given.flat(), name);
  if (callee !== "ppoints" || given.length !== 1) return undefined;
  const count = given[0][0];
  checkLength(count, name);
  const shift = count <= 10 ? 3 / 8 : 1 / 2;
  return range(count).map((i) => (i + 1 - shift) / (count + 1 - 2 * shift));
}

function sequence(call: Call, values: number[], name: string): number[] | undefined {
  const slots = ["from", "to", "by", "length.out"];
  const given = new Map<string, number>();
  for (const [position, argument] of call.arguments.entries()) {
    const slot = argument.name ? slots.find((full) => full.startsWith(argument.name ?? "")) : slots[position];
    if (!slot || given.has(slot)) return undefined;
    given.set(slot, values[position]);
  }
  const [from, to, by, length] = slots.map((slot) => given.get(slot));
  if (from === undefined) return undefined;
  if (length === undefined) return to === undefined ? steps(1, from, name) : steps(from, to, name, by);
  if (to !== undefined && by !== undefined) return undefined;
  checkLength(length, name);
  const step = to === undefined ? (by ?? 1) : (to - from) / Math.max(length - 1, 1);
  return range(length).map((i) => from + i * step);
}

function steps(from: number, to: number, name: string, by: number = to < from ? -1 : 1): number[] {
  const length = Math.floor((to - from) / by + 1e-10) + 1;
  if (!(length >= 1)) refuse(`Steps of ${by} in ${name} never get from ${from} to ${to}. Correct the step.`);
  checkLength(length, name);
  return range(length).map((i) => from + i * by);
}

function checkLength(length: number, name: string): void {
  if (length > LIMITS.constantLength) {
    refuse(`${name} has more than ${LIMITS.constantLength} numbers. Use fewer.`);
  }
}
