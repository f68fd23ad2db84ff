// Turns an expression into a recipe, learning from the training data whatever it needs at any depth.
import { quote, refuse, refuseName } from "../../errors";
import { LIMITS } from "../../limits";
import { closeName, nameKey } from "../../names";
import { areNoAndYes } from "../../table/column";
import { hasColumn } from "../../table/table";
import { writtenDate } from "../calls/calendar";
import { isAmongCategories, membership } from "../calls/conditions";
import { FORMULA_FUNCTIONS, formulaFunctionNamed, spellingsOf } from "../calls/table";
import { Settings } from "../options/named-arguments";
import type { Source } from "../rows/column-reader";
import { type Call, type Expression, format, isKeyword, label, ungroup } from "../syntax/expression";
import { ARITHMETIC, CALENDAR, COMPARISONS, LOGIC } from "./operations";
import { constant, labelsOf, operate, type Recipe, typeOf, widthOf } from "./recipe";

const NAMED_CONSTANTS = { TRUE: 1, FALSE: 0, PI: Math.PI, "NP.PI": Math.PI };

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
      return constant(expression.value);
    case "text":
      return refuse(
        `The text ${quote(expression.value)} can only be compared with a column, as in I(group == 'a').`,
      );
    case "group":
      return freeze(expression.inner, source, depth + 1);
    case "name": {
      const named = Object.entries(NAMED_CONSTANTS).find(([keyword]) => isKeyword(expression, keyword));
      if (named && !hasColumn(source.table, expression.name)) return constant(named[1]);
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
        textTest(expression, source, depth) ??
        operation(expression.operator, [expression.left, expression.right], expression, source, depth)
      );
    case "call":
      return freezeCall(expression, source, depth);
  }
}

/** Freezes an expression that must give one column of numbers. `use` says what needs it, as in "weights". */
export function freezeNumber(expression: Expression, source: Source, use: string, depth = 0): Recipe {
  const recipe = freezeSingle(expression, source, use, depth + 1);
  const labels = labelsOf(recipe, source);
  const isNumbered = areNoAndYes(labels) || (recipe.step === "operation" && CALENDAR.has(recipe.operation));
  if (typeOf(recipe, source) === "text" && !isNumbered) {
    const subject = recipe.step === "column" ? `Column ${quote(recipe.name)}` : quote(label(expression));
    refuse(
      `${subject} holds text such as ${quote(labels[0] || labels[1])}, but ${use} needs numbers. Use a number column.`,
    );
  }
  return recipe;
}

/** Freezes an expression that must give one column, of numbers or of categories. */
export function freezeSingle(expression: Expression, source: Source, use: string, depth = 0): Recipe {
  const recipe = freeze(expression, source, depth);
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
  if (name !== "%%" && !ARITHMETIC.has(name) && !LOGIC.has(name)) {
    refuse(`${quote(name)} cannot be used inside a term of the formula. Use + - * / ^ or a comparison.`);
  }
  const inputs = operands.map((operand) => freezeNumber(operand, source, quote(name), depth));
  return operate(name, format(whole, source.spell), ...inputs);
}

/** group == 'a' in either order, the same with != and %in%, and Date > '2023-06-01'. */
function textTest(
  expression: Expression & { kind: "binary" },
  source: Source,
  depth: number,
): Recipe | undefined {
  const { operator, left, right } = expression;
  const single = (part: Expression): Recipe => freezeSingle(part, source, quote(operator), depth + 1);
  const number = (part: Expression): Recipe => freezeNumber(part, source, quote(operator), depth);
  if (operator === "%in%") return membership(left, right, source, single, number);
  const sides = [ungroup(left), ungroup(right)];
  const text = sides.find((side) => side.kind === "text");
  const subject = sides.find((side) => side.kind !== "text");
  if (!text || !subject || !COMPARISONS.has(operator)) return undefined;
  if (operator === "==" || operator === "!=") {
    const equals = isAmongCategories(subject, [text.value], source, single);
    const name = equals.step === "equals" ? equals.name : format(subject);
    return operator === "==" ? equals : operate("==", name, equals, constant(0));
  }
  if (writtenDate(text.value) === undefined) return undefined;
  const asDate = (value: Expression): Expression => ({
    kind: "call",
    name: "as.Date",
    arguments: [{ value }],
  });
  return operation(operator, sides.map(asDate), expression, source, depth);
}

function freezeCall(call: Call, source: Source, depth: number): Recipe {
  const entry = formulaFunctionNamed(call.name) ?? refuseUnknown(call, source);
  const name = `${call.name}()`;
  const names = entry.arguments === "any" ? [] : entry.arguments;
  const given = entry.arguments === "any" ? [] : call.arguments;
  if (given.length > names.length || (given.length === 0 && names.length > 0)) {
    refuse(
      `${quote(format(call))} has the wrong number of arguments. Write ${call.name}(${names.join(", ")}).`,
    );
  }
  const settings = new Settings(given, names, `${name} argument`, names.length);
  return entry.freeze({
    call,
    label: format(call, source.spell),
    isWholeTerm: depth === 0,
    source,
    settings,
    argument: (argument) =>
      settings.expression(argument) ??
      refuse(`${quote(format(call))} needs its argument ${argument}, as in ${entry.example}.`),
    freeze: (part) => freeze(part, source, depth + 1),
    single: (part) => freezeSingle(part, source, name, depth + 1),
    number: (part) => freezeNumber(part, source, name, depth),
  });
}

function refuseUnknown(call: Call, { table }: Source): never {
  const { name } = call;
  const bracketed = table.names.filter((header) => header.includes("("));
  const header =
    closeName(format(call), bracketed) ??
    bracketed.find((each) => nameKey(each.split("(")[0]) === nameKey(name));
  if (header !== undefined) {
    refuseName(
      `There is no column ${quote(format(call))} in the data. The nearest is ${quote(header)}. Correct the name.`,
      name,
    );
  }
  const close = closeName(name, FORMULA_FUNCTIONS.flatMap(spellingsOf));
  const advice = close
    ? `The nearest is ${close}().`
    : "Compute it in a column of its own, or use one such as log(), sqrt(), IF(), factor(), month() or poly().";
  return refuseName(
    `A formula has no function ${quote(name)}. ${advice} If it is part of a column's name, check the header.`,
    name,
  );
}
