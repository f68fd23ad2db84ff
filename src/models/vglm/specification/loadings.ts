// Which linear predictors each value of an xij term enters.
import { counted, listed, quote, refuse } from "../../../errors";
import type { Family } from "../../../families/call/family";
import type { Design } from "../../../formula/design/design";
import { hasPenalties } from "../../../formula/design/term-roles";
import { nameKey } from "../../../names";
import { range } from "../../../numerics/vectors";
import type { GivenConstraints } from "./constraints";
import type { LinearPredictor } from "./linear-predictors";

export interface Loaded {
  design: Design;
  /** A term with a value for each category has one coefficient for them all, unless the user says otherwise. */
  constraints: GivenConstraints;
  notes: string[];
}

/** The words of a name, between spaces: cost.bus, Cost_Bus and costBus all hold " bus ". */
function wordsOf(name: string): string {
  return ` ${nameKey(name.replace(/(\p{Ll})(\p{Lu})|(\p{L})(\p{N})/gu, "$1$3 $2$4").replace(/[^\p{L}\p{N}]+/gu, " "))} `;
}

/**
 * The category that each value's name holds, or -1. Of "bus" and "night bus", the longer is meant. A category that
 * all the differences share, as car in I(bus - car) and I(train - car), is only what they are measured from.
 */
function categoriesIn(names: readonly string[], categories: readonly string[]): number[] {
  const holds = (name: string, category: string): boolean => wordsOf(name).includes(wordsOf(category));
  const found = names.map((name) => {
    const held = categories.filter((category) => holds(name, category));
    return held.filter(
      (category) => !held.some((other) => holds(other, category) && !holds(category, other)),
    );
  });
  const differences = found.filter(({ length }) => length > 1);
  return found.map((held) => {
    const own =
      held.length > 1
        ? held.filter((category) => differences.some((other) => !other.includes(category)))
        : held;
    return own.length === 1 ? categories.indexOf(own[0]) : -1;
  });
}

/** `categories` are those of the response, if it has any. */
export function settleLoadings(
  design: Design,
  { distribution: { support } }: Family,
  predictors: readonly LinearPredictor[],
  categories: readonly string[],
): Loaded {
  const [notes, constraints]: [string[], GivenConstraints[number][]] = [[], []];
  const choice =
    support.kind === "categories" && support.jointLink && support.count === predictors.length + 1 && support;
  // A category's value raises its own log-odds. That of the baseline lowers every other's.
  const ofCategory = choice
    ? categories.map((_, own) =>
        choice.parametersFor(categories.map((__, k) => (k === own ? 2 : 1))).map(Math.log2),
      )
    : [];
  const variables = design.variables.map((variable) => {
    const { label, recipe } = variable;
    if (!variable.loadings || recipe.step !== "bind") return variable;
    if (hasPenalties(design)) {
      refuse(
        "xij cannot be used with smooth terms or groups. Use ns(x, 4) for a curve, and the option cluster for groups.",
      );
    }
    const { names } = recipe;
    const named = choice ? categoriesIn(names, categories) : [-1];
    const byName =
      !named.includes(-1) && new Set(named).size === names.length && names.length >= predictors.length;
    const byCategory = choice && (byName || names.length === choice.count);
    if (!byCategory && names.length !== predictors.length) {
      const wanted = choice ? categories : predictors.map(({ name }) => name);
      refuse(
        `xij gives ${quote(label)} ${counted(names.length, "value")}, but needs one for each of ${listed(wanted, 100)}. Write I(0) where it has none.`,
      );
    }
    const places = byName ? named : range(names.length);
    const loadings = places.map((place) =>
      byCategory ? ofCategory[place] : predictors.map((_, j) => Number(j === place)),
    );
    // A name that points to another category than its position does is a slip in the order.
    const categoryAt = (k: number): number =>
      byCategory ? places[k] : ofCategory.findIndex((own) => own[k] > 0);
    const misplaced = named.findIndex((category, k) => category >= 0 && category !== categoryAt(k));
    if (misplaced >= 0) {
      refuse(
        `xij has ${quote(names[misplaced])} in the place of ${quote(categories[categoryAt(misplaced)])}. Give the values in the order ${listed(categories, 100)}.`,
      );
    }
    if (byCategory && names.length !== predictors.length) {
      constraints.push([label, predictors.map(() => [1])]);
    }
    const uses = places.map(
      (place, k) => `${names[k]} for ${choice ? categories[categoryAt(k)] : predictors[place].name}`,
    );
    const rest = choice ? categories.filter((_, own) => !places.some((__, k) => categoryAt(k) === own)) : [];
    notes.push(`${label} is ${listed([...uses, ...rest.map((category) => `0 for ${category}`)], 2000)}.`);
    return { ...variable, loadings };
  });
  return { design: { ...design, variables }, constraints, notes };
}
