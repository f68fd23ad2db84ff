// Linear equations in a model's coefficients, such as "demand_price = 2 * supply_price; demand_(Intercept) = 0".
import { quote, refuse } from "../../errors";
import { proposal, spacelessKey } from "../../names";
import { factorise } from "../../numerics/linear-algebra/least-squares";
import { sum } from "../../numerics/vectors";
import { constantNumber } from "../options/constants";
import { type Expression, namesIn } from "./expression";
import { parseExpression } from "./parser";

/** multiples · coefficients = value */
export interface LinearEquation {
  text: string;
  multiples: Float64Array;
  value: number;
}

const NUMBER = /^(\d+\.?\d*|\.\d+)(e[+-]?\d+)?/;
const NAME_CHARACTER = /[\p{L}\p{M}\p{N}._]/u;
const QUOTED = /^(?:`([^`]*)`|\[([^\]]*)\])/;

const IMPLIED = "·";

/** `what` names the text in a refusal. An equation without = equals 0, and a = b = c is two equations. */
export function parseLinearEquations(text: string, names: readonly string[], what: string): LinearEquation[] {
  // A header inside a call is printed in backticks, as in log(`Ad spend`), but may be typed bare or in brackets.
  const keys = names.map((name) => [
    ...new Set([name, name.replaceAll("`", ""), name.replace(/`([^`]*)`/g, "[$1]")].map(spacelessKey)),
  ]);
  return text
    .split(";")
    .flatMap((part) => linesOf(part, what))
    .flatMap((part) => {
      const subject = `The ${what} ${quote(part.trim())}`;
      const written = numbered(spacelessKey(part), keys, names, subject).split(/==?/);
      // "a = 1 b = 2" would otherwise be read as a = 1·b = 2.
      if (written.slice(1, -1).some((side) => side.includes(IMPLIED))) {
        refuse(`${subject} reads two ways. Put ; between equations, and * between factors.`);
      }
      const sides = written.map((side) => side.replaceAll(IMPLIED, "*"));
      if (sides.includes("")) refuse(`${subject} needs a coefficient or a number on each side of its =.`);
      const forms = [...sides, ...(sides.length === 1 ? ["0"] : [])].map((side) =>
        linearForm(parseExpression(side, what), names.length, subject),
      );
      return forms.slice(1).map((right, index) => {
        const difference = forms[index].map((value, k) => value - right[k]);
        const multiples = difference.subarray(0, names.length);
        if (multiples.every((value) => value === 0)) {
          refuse(`${subject} says nothing about a coefficient. Correct it.`);
        }
        return { text: part.trim(), multiples, value: -difference[names.length] };
      });
    });
}

/** A cell can hold an equation on each of several lines. */
function linesOf(text: string, what: string): string[] {
  const lines = text.split(/[\r\n]+/).filter((line) => line.trim() !== "");
  const partial = lines.length > 1 && lines.find((line) => !line.includes("="));
  return partial
    ? refuse(`The ${what} line ${quote(partial.trim())} has no =. Write one whole equation on each line.`)
    : lines;
}

/** Coefficients' names hold brackets and operators, so each is replaced by c<position> before parsing. */
function numbered(
  text: string,
  keys: readonly string[][],
  names: readonly string[],
  subject: string,
): string {
  let result = "";
  for (let at = 0; at < text.length;) {
    const rest = text.slice(at);
    const quoted = QUOTED.exec(rest);
    const fits = (key: string): boolean =>
      quoted
        ? key === (quoted[1] ?? quoted[2])
        : rest.startsWith(key) && !NAME_CHARACTER.test(rest[key.length] ?? "");
    const matches = keys.flatMap((own, index) =>
      own.filter(fits).map((key) => ({ key, index, isExact: key === own[0] })),
    );
    const [best, rival] = matches.sort(
      (a, b) => b.key.length - a.key.length || Number(b.isExact) - Number(a.isExact),
    ) as Partial<typeof matches>;
    if (best) {
      const longest = best.index;
      if (rival?.key === best.key && rival.isExact === best.isExact) {
        refuse(
          `${subject} could mean two coefficients by ${quote(names[longest])}. Rename a column or an equation.`,
        );
      }
      // "2 x" is twice x.
      result += `${/[\d.]$/.test(result) ? IMPLIED : ""}(c${longest})`;
      at += quoted?.[0].length ?? best.key.length;
      continue;
    }
    const token = NUMBER.exec(rest)?.[0] ?? /^(?:[-+*/^()=]|(?:exp|log|sqrt)(?=\())/.exec(rest)?.[0];
    if (rest.startsWith(",")) {
      refuse(`${subject} has a comma. Put ; between equations, and write decimals with a point.`);
    }
    if (!token) {
      const word = quoted?.[0] ?? /^[^-+*/=]+/.exec(rest)?.[0] ?? rest;
      refuse(
        `${subject} names ${quote(word)}, which is no coefficient. ${proposal(word, names, "The coefficients are")}`,
      );
    }
    result += token;
    at += token.length;
  }
  return result;
}

/** The multiple of each coefficient, then the constant. */
function linearForm(expression: Expression, size: number, subject: string): Float64Array {
  const form = new Float64Array(size + 1);
  const isConstant = (part: Expression): boolean => namesIn(part).length === 0;
  const pending: [Expression, number][] = [[expression, 1]];
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [part, factor] = next;
    const operator = "operator" in part ? part.operator : "";
    if (isConstant(part)) form[size] += factor * constantNumber(part, subject);
    else if (part.kind === "name") form[Number(part.name.slice(1))] += factor;
    else if (part.kind === "group") pending.push([part.inner, factor]);
    else if (part.kind === "unary") pending.push([part.operand, operator === "-" ? -factor : factor]);
    else if (part.kind === "binary" && "+-".includes(operator)) {
      pending.push([part.left, factor], [part.right, operator === "-" ? -factor : factor]);
    } else if (part.kind === "binary" && "*/".includes(operator) && isConstant(part.right)) {
      pending.push([part.left, factor * constantNumber(part.right, subject) ** (operator === "*" ? 1 : -1)]);
    } else if (part.kind === "binary" && operator === "*" && isConstant(part.left)) {
      pending.push([part.right, factor * constantNumber(part.left, subject)]);
    } else refuse(`${subject} is not linear. Coefficients may only be added, and multiplied by numbers.`);
  }
  return form.every(Number.isFinite) ? form : refuse(`${subject} divides by 0. Correct it.`);
}

/** One that follows from earlier ones is dropped, and one that contradicts them is refused. */
export function independentOf(given: readonly LinearEquation[], what: string): LinearEquation[] {
  const { independent, projections } = factorise(given.map(({ multiples }) => multiples));
  given.forEach(({ text, value }, index) => {
    if (independent.includes(index)) return;
    const parts = Array.from(
      projections[index].coefficients,
      (multiple, k) => multiple * given[independent[k]].value,
    );
    const [implied, size] = [sum(parts), parts.reduce((a, b) => a + Math.abs(b), Math.abs(value))];
    if (Math.abs(implied - value) > 1e-10 * size) {
      refuse(`The ${what} ${quote(text)} contradicts the earlier ones. Correct or remove it.`);
    }
  });
  return independent.map((index) => given[index]);
}
