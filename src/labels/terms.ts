// Plain names for the terms and columns of a design, such as "gender: male vs female".
import { counted } from "../errors";
import {
  type Design,
  designColumns,
  INTERCEPT,
  type Part,
  termLabels,
  type Variable,
} from "../formula/design/design";
import { columnsRead, leavesOf, type Recipe, widthOf } from "../formula/design/recipe";
import { groupOf, isPenalised, smoothOf } from "../formula/design/term-roles";
import { withXijCollapsed } from "../formula/design/xij";
import { nameText } from "../formula/syntax/expression";
import { range } from "../numerics/vectors";
import type { Entry } from "./dictionary";

const POWERS: Partial<Record<number, string>> = { 2: "squared", 3: "cubed" };
const DEGREES = ["linear", "quadratic", "cubic"];

/** Each term, and each curve of a smooth that has one for each category. */
export function plainTerms(design: Design, intercept: string): Entry[] {
  return termLabels(design).flatMap((label, term): Entry[] => {
    const [group, smooth] = [groupOf(design, term), smoothOf(design, term)];
    if (group) return [[label, `Groups of ${group.label} (${group.effects.map(effectName).join(", ")})`]];
    const names = design.terms[term].map(({ variable }) => variableName(design.variables[variable]));
    const curves = smooth?.levels.map((level): Entry => [
      label + level,
      `${names[0]} for ${names[1]}: ${level}`,
    ]);
    return [[label, names.join(" × ") || intercept], ...(curves ?? [])];
  });
}

/** What the statistics of groups are about: one effect that varies between them, or a pair of such effects. */
export function plainGroupEffects(design: Design): Entry[] {
  return design.terms.flatMap((_, term) => {
    const { label = "", effects = [] } = groupOf(design, term) ?? {};
    const lists = effects.flatMap((first, k) => [
      [first],
      ...effects.slice(k + 1).map((second) => [first, second]),
    ]);
    return lists.map((own): Entry => [
      `${label} ${own.join(" and ")}`,
      `${label}: ${own.map(effectName).join(" and ")}`,
    ]);
  });
}

function effectName(effect: string): string {
  return effect === INTERCEPT ? "intercept" : effect;
}

/** Each column of the fixed terms. */
export function plainColumns(whole: Design, intercept: string): Entry[] {
  const design = withXijCollapsed(whole);
  const terms = design.terms.filter((_, term) => !isPenalised(design, term));
  const plain = terms.flatMap((parts) =>
    parts.length === 0
      ? [intercept]
      : parts
          .map((part) => columnNames(design, part, parts.length > 1))
          .reduce((left, right) => right.flatMap((b) => left.map((a) => `${a} × ${b}`))),
  );
  return designColumns({ ...design, terms }).map(({ name }, column) => [name, plain[column]]);
}

function columnNames({ variables }: Design, { variable, contrasted }: Part, inProduct: boolean): string[] {
  const own = variables[variable];
  if (own.recipe.step === "versus") {
    const [reference, ...others] = own.recipe.levels;
    return others.map((level) => `Strength of ${level} (vs ${reference})`);
  }
  const { recipe, levels } = own;
  const name = variableName(own);
  const details =
    levels.length > 0
      ? levels.slice(Number(contrasted)).map((level) => (contrasted ? `${level} vs ${levels[0]}` : level))
      : widthOf(recipe) > 1
        ? range(widthOf(recipe)).map((k) => basisName(recipe, k))
        : undefined;
  return details?.map((detail) => (inProduct ? `(${name}: ${detail})` : `${name}: ${detail}`)) ?? [name];
}

function basisName(recipe: Recipe, k: number): string {
  const transform = recipe.step === "transform" ? recipe.transform : undefined;
  if (transform === "poly") return `${DEGREES[k] ?? `degree ${k + 1}`} part`;
  if (transform === "fourier") return `${k % 2 === 0 ? "sine" : "cosine"} ${Math.floor(k / 2) + 1}`;
  return `part ${k + 1} of ${widthOf(recipe)}`;
}

function variableName({ label, recipe }: Variable): string {
  return recipeName(recipe) ?? withBareNames(label, recipe);
}

/** The name is undefined where only the variable's own label says it all, as for a calculation from earlier rows. */
function recipeName(recipe: Recipe): string | undefined {
  if (recipe.step === "column") {
    return recipe.lag ? `${recipe.name} ${counted(recipe.lag, "row")} earlier` : recipe.name;
  }
  if (leavesOf(recipe).some(({ lag }) => lag)) return undefined;
  if (recipe.step === "equals") return `${recipe.name} = ${recipe.category}`;
  if (!("label" in recipe)) return undefined;
  const curve = (inputs: Recipe[], kind: string): string | undefined => {
    const names = inputs.map(recipeName);
    return names.includes(undefined) ? undefined : `${names.join(" and ")} (${kind})`;
  };
  if (recipe.step === "smooth") {
    return curve(recipe.inputs, recipe.inputs.length > 1 ? "smooth surface" : "smooth curve");
  }
  if (recipe.step === "transform") {
    const { transform, input, learned } = recipe;
    if (transform === "poly") return curve([input], "polynomial");
    if (transform === "ns" || transform === "bs") return curve([input], "spline");
    if (transform === "fourier") return curve([input], `cycle of ${learned.state[0]}`);
  } else if (recipe.operation === "^") {
    const [base, exponent] = recipe.inputs;
    const word = exponent.step === "constant" && POWERS[exponent.value];
    if (word && base.step === "column") return `${base.name} ${word}`;
  }
  return withBareNames(recipe.label, recipe);
}

/** A label without the quotes that a formula needs around the names of the recipe's columns. */
export function withBareNames(label: string, recipe: Recipe): string {
  return columnsRead(recipe).reduce((text, name) => text.split(nameText(name)).join(name), label);
}
