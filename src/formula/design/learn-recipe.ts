// Turns an expression into a recipe, learning from the training data whatever it needs at any depth.
import { listed, quote, refuse } from "../../errors";
import { LIMITS } from "../../limits";
import { nameKey, nearest } from "../../names";
import { areNoAndYes } from "../../table/column";
import { hasColumn } from "../../table/table";
import { delayed, longestLag } from "./lags";
import { ARITHMETIC, FUNCTIONS, LOGIC } from "./operations";
import { evaluate, type Recipe, typeOf, widthOf } from "./recipe";
import { Settings } from "../options/named-arguments";
import type { Source } from "../rows/column-reader";
import { type Call, type Expression, format, isKeyword, label, ungroup } from "../syntax/expression";
import { TRANSFORM_NAMES, TRANSFORMS } from "./transforms";

const PASS_THROUGH = ["I", "c"];
const SECOND_ARGUMENTS: Partial<Record<string, string[]>> = { log: ["base"], lag: ["k"] };
const NAMED_CONSTANTS = { TRUE: 1, FALSE: 0, PI: Math.PI };
const NATURAL_LOG =
  "LOG() is the natural logarithm here, as in R, but has base 10 in Excel. Write log10() for base 10, or log() in lower case to keep the natural one.";

export function freeze(expression: Expression, source: Source, depth = 0): Recipe {
  if (depth > LIMITS.operations) {
    refuse(
      `A term of the formula chains over ${LIMITS.operations} operations. Compute it in a column of its own.`,
    );
  }
  switch (expression.kind) {
    case "number":
      if (!Number.isFinite(expression.value)) {
        refuse("A number in the formula is too large. Keep it below 1e308.");
      }
      return { step: "constant", value: expression.value };
    case "text":
      return refuse(
        `The text ${quote(expression.value)} can only be compared with a column, as in I(group == 'a').`,
      );
    case "group":
      return freeze(expression.inner, source, depth + 1);
    case "name": {
      const constant = Object.entries(NAMED_CONSTANTS).find(([keyword]) => isKeyword(expression, keyword));
      if (constant && !hasColumn(source.table, expression.name)) {
        return { step: "constant", value: constant[1] };
      }
      return { step: "column", name: source.use(expression.name, false).name };
    }
    case "unary": {
      const operator = expression.operator === "!" ? "==" : expression.operator;
      return operation(
        operator,
        [{ kind: "number", value: 0 }, expression.operand],
        expression,
        source,
        depth,
      );
    }
    case "binary":
      return (
        categoryTest(expression, source) ??
        operation(expression.operator, [expression.left, expression.right], expression, source, depth)
      );
    case "call":
      return freezeCall(expression, source, depth);
  }
}

/** One column of numbers. `use` says what needs it, as in "weights". */
export function freezeNumber(expression: Expression, source: Source, use: string, depth = 0): Recipe {
  const recipe = freeze(expression, source, depth);
  if (
    recipe.step === "column" &&
    typeOf(recipe, source) === "text" &&
    !areNoAndYes(source.column(recipe.name).labels)
  ) {
    const example = quote(source.column(recipe.name).labels[0]);
    refuse(
      `Column ${quote(recipe.name)} holds text such as ${example}, but ${use} needs numbers. Use a number column.`,
    );
  }
  if (widthOf(recipe) !== 1) {
    refuse(
      `${quote(label(expression))} makes several columns, but ${use} needs one. Write it as a term of its own.`,
    );
  }
  return recipe;
}

function operation(
  name: string,
  operands: Expression[],
  whole: Expression,
  source: Source,
  depth: number,
): Recipe {
  if (!FUNCTIONS.has(name) && !ARITHMETIC.has(name) && !LOGIC.has(name)) {
    refuse(`${quote(name)} cannot be used inside a term of the formula. Use + - * / ^ or a comparison.`);
  }
  const inputs = operands.map((operand) => freezeNumber(operand, source, quote(name), depth + 1));
  return { step: "operation", operation: name, label: format(whole, source.spell), inputs };
}

/** group == 'a', in either order, and the same with !=. */
function categoryTest(expression: Expression & { kind: "binary" }, source: Source): Recipe | undefined {
  const sides = [ungroup(expression.left), ungroup(expression.right)];
  const text = sides.find((side) => side.kind === "text");
  const column = sides.find((side) => side.kind === "name");
  if (!text || !column || !["==", "!="].includes(expression.operator)) return undefined;
  const { name, labels } = source.use(column.name, true);
  if (!labels.some((category) => nameKey(category) === nameKey(text.value))) {
    const remedy =
      labels.length > 0 ? `Use one of: ${listed(labels)}.` : "It holds no text: leave out the quotes.";
    refuse(`Column ${quote(name)} has no category ${quote(text.value)}. ${remedy}`);
  }
  const equals: Recipe = { step: "equals", name, category: text.value };
  if (expression.operator === "==") return equals;
  return {
    step: "operation",
    operation: "==",
    label: name,
    inputs: [equals, { step: "constant", value: 0 }],
  };
}

function freezeCall(call: Call, source: Source, depth: number): Recipe {
  const known = [...PASS_THROUGH, "lag", ...FUNCTIONS.keys(), ...TRANSFORM_NAMES];
  const name = known.find((candidate) => nameKey(candidate) === nameKey(call.name));
  if (name === undefined) refuseUnknown(call.name, known);
  const transform = TRANSFORM_NAMES.find((candidate) => candidate === name);
  const names = ["x", ...(transform ? TRANSFORMS[transform].arguments : (SECOND_ARGUMENTS[name] ?? []))];
  if (call.arguments.length > names.length || call.arguments.length === 0) {
    refuse(`${quote(format(call))} has the wrong number of arguments. Write ${name}(${names.join(", ")}).`);
  }
  const settings = new Settings(call.arguments, names, `${name}() argument`, names.length);
  const x =
    settings.expression("x") ?? refuse(`${quote(format(call))} needs a column as its first argument.`);

  if (PASS_THROUGH.includes(name)) return freeze(x, source, depth + 1);
  if (name === "lag") {
    const lagged = delayed(
      freeze(x, source, depth + 1),
      Math.abs(settings.wholeNumber("k", -LIMITS.lag, LIMITS.lag) ?? 1),
    );
    return longestLag([lagged]) <= LIMITS.lag
      ? lagged
      : refuse(`${quote(format(call))} looks back more than ${LIMITS.lag} rows. Use a shorter lag.`);
  }
  if (!transform) {
    const base = settings.expression("base");
    if (call.name === "LOG" && !base) source.warnings.add(NATURAL_LOG);
    const logOf = (value: Expression): Expression => ({ kind: "call", name: "log", arguments: [{ value }] });
    return operation(base ? "/" : name, base ? [logOf(x), logOf(base)] : [x], call, source, depth);
  }
  const text = format(call, source.spell);
  const input = freezeNumber(x, source, `${name}()`, depth + 1);
  // As in R, a transform learns from every row that has its input, even one that is dropped for another column.
  const values = evaluate(input, source)[0].filter((value) => !Number.isNaN(value));
  if (values.length === 0) refuse(`${quote(text)} has no values to work on. Fill in its column.`);
  return {
    step: "transform",
    transform,
    label: text,
    input,
    learned: TRANSFORMS[transform].learn(values, settings, text),
  };
}

function refuseUnknown(name: string, known: string[]): never {
  if (["factor", "offset"].includes(nameKey(name))) {
    refuse(`${name}() cannot be used here. Write it as a term of its own, after the ~.`);
  }
  return refuse(
    `A formula has no function ${quote(name)}. The nearest is ${nearest(name, [...known, "factor", "offset"])}(). ` +
      "If it is part of a column's name, put the name in [square brackets].",
  );
}
