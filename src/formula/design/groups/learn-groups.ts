// Reads lme4's notation for groups: (1 | g), (x | g), (x || g) and (1 | a/b).
import { quote, refuse } from "../../../errors";
import { sortedDistinct } from "../../../numerics/distinct";
import { range } from "../../../numerics/vectors";
import type { Source } from "../../rows/column-reader";
import { type Bar, type Expression, format, isBar, isCall, ungroup } from "../../syntax/expression";
import { checkCoefficientCount, expandTerms } from "../../syntax/terms";
import { INTERCEPT } from "../design";
import { categoryLabeller, constant, evaluate, operate, type Recipe, typeOf, widthOf } from "../recipe";

/** One column of a group's effects, or the several of a transform. */
interface Effect {
  names: string[];
  recipe: Recipe;
}

/** A term of groups: the columns that have an effect in each group, and the columns of data that name the groups. */
export interface GroupTerm {
  effects: { label: string; recipe: Recipe };
  keys: string[];
}

/** Reads a variable of the fixed part. It is passed in, since that reader also reads this module's terms. */
type VariableReader = (expression: Expression) => { label: string; recipe: Recipe; categorical: boolean };

export function isGroupBar(expression: Expression): boolean {
  return expression.kind === "group" && isBar(ungroup(expression));
}

/** One for each level of nesting, the outer first, and with || one for each of its terms. */
export function groupTermsOf(
  expression: Expression,
  source: Source,
  readVariable: VariableReader,
): GroupTerm[] {
  const bar = ungroup(expression) as Bar;
  const { intercept, variables, terms, offsets } = expandTerms(bar.left, () =>
    refuse(`Name the columns in ${quote(format(expression))}, in place of the dot.`),
  );
  if (offsets.length > 0 || (!intercept && terms.length === 0)) {
    refuse(
      `${quote(format(expression))} leaves the groups no effect. Write (1 | g), or (x | g) for slopes too.`,
    );
  }
  let constantSpanned = intercept;
  const slopes = terms.map((term) => {
    const parts = term.map((variable) => readVariable(variables[variable]));
    if (parts.length === 1 && parts[0].categorical) {
      const all = indicatorsOf(parts[0], source);
      const effects = all.slice(Number(constantSpanned));
      constantSpanned = true;
      return { label: parts[0].label, effects };
    }
    const label = parts.map((part) => part.label).join(":");
    if (parts.length > 1 && parts.some(({ categorical, recipe }) => categorical || widthOf(recipe) > 1)) {
      refuse(
        `Among a group's effects, ${quote(label)} can multiply only plain numbers. Compute it in a column of its own.`,
      );
    }
    const recipe = parts.map((part) => part.recipe).reduce((a, b) => operate("*", label, a, b));
    const names = widthOf(recipe) > 1 ? range(widthOf(recipe)).map((k) => `${label}${k + 1}`) : [label];
    return { label, effects: [{ names, recipe }] };
  });
  const level = { label: "1", effects: [{ names: [INTERCEPT], recipe: constant(1) }] };
  const all = intercept ? [level, ...slopes] : slopes;
  const lists = bar.operator === "||" ? all.map((own) => [own]) : [all];
  return keysOf(bar.right, expression).flatMap((keys) =>
    lists.map((list) => {
      const effects = list.flatMap((own) => own.effects);
      const labels = list.map(({ label }) => label);
      const label = (list[0] !== level ? ["0", ...labels] : labels.slice(Number(labels.length > 1))).join(
        " + ",
      );
      const recipe: Recipe = {
        step: "bind",
        names: effects.flatMap(({ names }) => names),
        inputs: effects.map((each) => each.recipe),
      };
      return { effects: { label, recipe }, keys };
    }),
  );
}

function indicatorsOf({ label, recipe }: { label: string; recipe: Recipe }, source: Source): Effect[] {
  const labelOf = categoryLabeller(recipe, source);
  const distinct = sortedDistinct(evaluate(recipe, source)[0]);
  checkCoefficientCount(distinct.length);
  return Array.from(distinct, (value) => ({
    names: [label + labelOf(value)],
    recipe:
      recipe.step === "column" && typeOf(recipe, source) === "text"
        ? { ...recipe, step: "equals", category: labelOf(value) }
        : operate("==", label, recipe, constant(value)),
  }));
}

/** For a/b, the columns of a and then those of a:b. */
function keysOf(given: Expression, whole: Expression): string[][] {
  const key = ungroup(given);
  if (key.kind === "name") return [[key.name]];
  if ((isCall(key, "factor") || isCall(key, "as.factor") || isCall(key, "c")) && key.arguments.length === 1) {
    return keysOf(key.arguments[0].value, whole);
  }
  if (key.kind === "binary" && [":", "/"].includes(key.operator)) {
    const [outer, inner] = [keysOf(key.left, whole), keysOf(key.right, whole)];
    const within = inner.map((own) => [...outer[outer.length - 1], ...own]);
    return key.operator === "/" ? [...outer, ...within] : [...outer.slice(0, -1), ...within];
  }
  return refuse(
    `After the bar, ${quote(format(whole))} needs a column, as in (1 | shop), or (1 | region/shop) for nested groups. Give each grouping a term of its own.`,
  );
}
