// The categories of a plain factor all enter a formula alike, so a few of them show whether two formulas are nested.
import { type Design, designColumns, recipesOf } from "../../formula/design/design";
import { columnsRead } from "../../formula/design/recipe";
import { range } from "../../numerics/vectors";

const MANY_LEVELS = 32;
const KEPT_LEVELS = 12;

/** The designs with only some categories of each large factor, if they all use it plainly and with the same levels. */
export function withFewerLevels(designs: readonly Design[]): Design[] {
  const variables = designs.flatMap((design) => design.variables);
  const recipes = designs.flatMap(recipesOf);
  const isPlain = (name: string, levels: readonly string[]): boolean =>
    recipes
      .filter((recipe) => columnsRead(recipe).includes(name))
      .every(
        (recipe) =>
          recipe.step === "column" &&
          variables.some((other) => other.recipe === recipe && other.levels.join("\n") === levels.join("\n")),
      );
  return designs.map((design) => ({
    ...design,
    variables: design.variables.map((variable) => {
      const { recipe, levels } = variable;
      if (levels.length <= MANY_LEVELS || recipe.step !== "column" || !isPlain(recipe.name, levels)) {
        return variable;
      }
      return {
        ...variable,
        levels: range(KEPT_LEVELS).map((k) => levels[Math.floor((k * levels.length) / KEPT_LEVELS)]),
      };
    }),
  }));
}

/** For each column of the whole design, its position in the smaller one, or undefined if that lacks it. */
export function keptColumns(whole: Design, smaller: Design): (number | undefined)[] {
  const positions = new Map(
    designColumns(smaller).map(({ term, name }, column) => [`${term} ${name}`, column]),
  );
  return designColumns(whole).map(({ term, name }) => positions.get(`${term} ${name}`));
}
