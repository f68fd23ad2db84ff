// Rewrites the text of a formula. Each function gives text that a user could have typed.
import { refuse } from "../../errors";
import { nameKey } from "../../names";
import {
  type Expression,
  format,
  isBar,
  isCall,
  label,
  namesIn,
  nameText,
  summands,
  ungroup,
} from "./expression";
import { parseExpression, parseSequence } from "./parser";

/** One side of ~ and the other. The first is the responses' own, and any others are those of parameters. */
interface Side {
  left: Expression;
  terms: Expression[];
}

function sidesOf(formula: string): Side[] {
  return parseSequence(formula, "formula").map((side) =>
    side.kind === "binary" && side.operator === "~"
      ? { left: side.left, terms: summands(side.right) }
      : refuse("The formula has no ~."),
  );
}

function textOf(sides: readonly Side[]): string {
  const right = (terms: Expression[]): string => terms.map((term) => format(term)).join(" + ") || "1";
  return sides.map(({ left, terms }) => `${format(left)} ~ ${right(terms)}`).join("; ");
}

function withMainSide(formula: string, edit: (side: Side) => Partial<Side>): string {
  const [main, ...others] = sidesOf(formula);
  return textOf([{ ...main, ...edit(main) }, ...others]);
}

const parsed = (text: string): Expression => parseExpression(text, "formula");
const isOne = (term: Expression): boolean => term.kind === "number" && term.value === 1;
const reads = (term: Expression, column: string): boolean =>
  namesIn(term).some((name) => nameKey(name) === nameKey(column));

/** Adds a term, to a parameter's own formula if one is named. */
export function withTerm(formula: string, term: string, parameter?: string): string {
  const sides = sidesOf(formula);
  const side = sides.find(({ left }, k) =>
    parameter === undefined ? k === 0 : k > 0 && label(left) === parameter,
  );
  if (!side) return `${textOf(sides)}; ${parameter} ~ ${term}`;
  side.terms = [...side.terms.filter((each) => !isOne(each)), parsed(term)];
  return textOf(sides);
}

/**
 * Puts `term` in the place of those that read only this column. Without a term, they are dropped. It gives nothing
 * where the column also enters in another way, as in an interaction.
 */
export function replacingColumn(formula: string, column: string, term?: string): string | undefined {
  const [{ terms }] = sidesOf(formula);
  const own = terms.filter((each) => reads(each, column) && !isCall(each, "offset"));
  const isAlone = (each: Expression): boolean =>
    namesIn(each).every((name) => nameKey(name) === nameKey(column));
  const added = term === undefined ? [] : [parsed(term)];
  if (own.length === 0 && terms.some((each) => namesIn(each).includes("."))) {
    const name = nameText(column);
    const dropped = parsed(`${terms.map((each) => format(each)).join(" + ")} - ${name}`);
    return withMainSide(formula, () => ({ terms: [dropped, ...added] }));
  }
  if (own.length === 0 || !own.every(isAlone)) return undefined;
  return withMainSide(formula, () => ({
    terms: terms.flatMap((each) => (each === own[0] ? added : own.includes(each) ? [] : [each])),
  }));
}

/** Puts `term` wherever the column stands bare, in interactions too. It gives nothing if there is no such place. */
export function substituting(formula: string, column: string, term: string): string | undefined {
  const visit = (part: Expression): Expression => {
    if (part.kind === "name") return reads(part, column) ? parsed(term) : part;
    if (part.kind === "group") return barOf(part) ? part : { ...part, inner: visit(part.inner) };
    return part.kind === "binary" ? { ...part, left: visit(part.left), right: visit(part.right) } : part;
  };
  const edited = withMainSide(formula, ({ terms }) => ({ terms: terms.map(visit) }));
  return edited === textOf(sidesOf(formula)) ? undefined : edited;
}

/** Takes the logarithm of the response. It gives nothing unless the response is one plain column. */
export function withLoggedResponse(formula: string): string | undefined {
  if (sidesOf(formula)[0].left.kind !== "name") return undefined;
  return withMainSide(formula, ({ left }) => ({
    left: { kind: "call", name: "log", arguments: [{ value: left }] },
  }));
}

/** The first response as it is written, if there is only one. */
export function responseText(formula: string): string | undefined {
  const [{ left }] = sidesOf(formula);
  return summands(left).length > 1 || isCall(left, "cbind") ? undefined : format(left);
}

/** Every term that is added, wherever brackets and minus signs put it. */
function addedTerms(term: Expression): Expression[] {
  if (term.kind === "group" && !barOf(term)) return addedTerms(term.inner);
  if (term.kind !== "binary" || !["+", "-"].includes(term.operator)) return [term];
  return [...addedTerms(term.left), ...(term.operator === "+" ? addedTerms(term.right) : [])];
}

/** Keeps the responses and the offsets, with an intercept in the place of the predictors. */
export function withoutPredictors(formula: string): string {
  const sides = sidesOf(formula).map(({ left, terms }) => ({
    left,
    terms: [parsed("1"), ...terms.flatMap(addedTerms).filter((term) => isCall(term, "offset"))],
  }));
  return textOf(sides);
}

/** The formula without those of its parameters. */
export function mainFormula(formula: string): string {
  return textOf(sidesOf(formula).slice(0, 1));
}

/** What follows the bar of a term such as (1 | g). */
function barOf(term: Expression): Expression | undefined {
  const inner = ungroup(term);
  return isBar(inner) ? inner.right : undefined;
}

/** For each term of groups, the columns that name them, from the outermost level in. */
export function groupingsOf(formula: string): string[][] {
  return sidesOf(formula)
    .flatMap(({ terms }) => terms.flatMap(addedTerms))
    .flatMap((term) => barOf(term) ?? [])
    .map((groups) => (groups.kind === "text" ? [groups.value] : namesIn(groups)));
}

/** Drops a column from every term that has it, interactions included. */
export function withoutTerm(formula: string, column: string): string {
  const prune = (part: Expression): Expression | undefined => {
    if (isCall(part, "offset") || !reads(part, column)) return part;
    if (part.kind === "group" && !barOf(part)) {
      const inner = prune(part.inner);
      return inner && { ...part, inner };
    }
    if (part.kind !== "binary") return undefined;
    const [left, right] = [prune(part.left), prune(part.right)];
    if (left && right) return { ...part, left, right };
    return ["+", "*"].includes(part.operator)
      ? (left ?? right)
      : part.operator === "-"
        ? (left ?? (right && { kind: "unary", operator: "-", operand: right }))
        : undefined;
  };
  return withMainSide(formula, ({ terms }) => ({ terms: terms.flatMap((term) => prune(term) ?? []) }));
}
