// VGAM's xij: a term whose value differs between the linear predictors, as a price does between the things on offer.
// Its variable has a design column for each value, and they all share the term's coefficients.
import { quote, refuse } from "../../errors";
import { itemsOf } from "../options/named-arguments";
import type { Source } from "../rows/column-reader";
import { format, isCall, label, summands } from "../syntax/expression";
import type { Formula } from "../syntax/formula";
import { parseExpression } from "../syntax/parser";
import { type Term, variableKey } from "../syntax/terms";
import type { Design, Variable } from "./design";
import { freezeNumber } from "./learn-recipe";
import { constant } from "./recipe";

type XijTerm = NonNullable<Formula["xij"]>[number];

/** Reads "cost ~ bus + train", or a list() of such formulas. */
export function readXij(text: string): XijTerm[] {
  const terms = itemsOf(parseExpression(text, "xij option")).map((item): XijTerm => {
    if (item.kind !== "binary" || item.operator !== "~") {
      refuse(
        `xij has ${quote(format(item))}. Give a term, then ~, then its values, as in xij=cost ~ bus + train + car.`,
      );
    }
    // R's formulas need a closing - 1 or + 0, which adds no value.
    const { right } = item;
    const closes = right.kind === "binary" && ["-1", "+0"].includes(right.operator + format(right.right));
    const values = summands(closes ? right.left : right);
    const stray = values.find(({ kind }) => kind === "binary" || kind === "number");
    if (stray) {
      refuse(
        `xij has the value ${quote(format(stray))}. Put a calculation or a number inside I(), as in I(bus - walk) or I(0).`,
      );
    }
    return { name: item.left, values };
  });
  const keys = terms.map(({ name }) => variableKey(name));
  const repeat = terms.find((_, k) => keys.indexOf(keys[k]) < k);
  return repeat ? refuse(`xij names ${quote(format(repeat.name))} twice. Remove one.`) : terms;
}

/** Freezes a term of xij, whose loadings are settled later, once the linear predictors are known. fill1() stands for 0. */
export function freezeXij(
  { name, values }: XijTerm,
  source: Source,
): Pick<Variable, "label" | "recipe" | "loadings"> {
  const inputs = values.map((value) =>
    isCall(value, "fill1") ? constant(0) : freezeNumber(value, source, "xij"),
  );
  const names = values.map((value) => label(value, source.spell));
  return { label: label(name, source.spell), recipe: { step: "bind", names, inputs }, loadings: [] };
}

/** `variable` is its position in the `terms`, if they have it. */
export function checkStandsAlone(
  { name }: XijTerm,
  variable: number | undefined,
  terms: readonly Term[],
): void {
  const own = terms.filter((term) => term.includes(variable ?? -1));
  if (own.length > 0 && own.every(({ length }) => length === 1)) return;
  refuse(
    `xij names ${quote(label(name))}, which must be a term of the formula, and in no interaction. For a product, give it values such as I(bus * income).`,
  );
}

/** The loadings of a term of xij. Undefined for any other term. */
export function loadingsOf({ terms, variables }: Design, term: number): Variable["loadings"] {
  return variables[terms[term][0]?.variable]?.loadings;
}

/** The design as its coefficients see it, with one column for each term of xij. It serves for names and counts. */
export function withXijCollapsed(design: Design): Design {
  const variables = design.variables.map(({ loadings, ...variable }) =>
    loadings ? { ...variable, recipe: constant(0) } : variable,
  );
  return { ...design, variables };
}
