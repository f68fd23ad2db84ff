// What MODEL.EFFECTS has rows for: each predictor, and each factor that the formula calculates from a number.
import { type Design, recipesOf } from "../formula/design/design";
import { columnsRead, type Recipe } from "../formula/design/recipe";
import type { Source } from "../formula/rows/column-reader";
import {
  type HeldRows,
  type HeldValue,
  holdAtCategories,
  holdAtLevels,
  isSameFactor,
} from "../formula/rows/held-rows";
import { layoutOfAll } from "../formula/rows/new-rows";
import { categoriesOf, termInputs } from "./inputs";

export interface EffectSubject {
  name: string;
  isIn(design: Design): boolean;
  /** Without this, the subject is a number, which has a slope. */
  factor?: {
    /** The reference comes first. */
    categories: readonly HeldValue[];
    /** Holding all of these columns holds the factor. */
    columns: string[];
    hold(design: Design, source: Source): HeldRows;
  };
}

export function effectSubjects(designs: readonly Design[]): EffectSubject[] {
  const inputs = termInputs(designs, layoutOfAll(designs));
  const numbers = inputs.filter((input) => !categoriesOf(designs, input)).map(({ name }) => name);
  const calculated = designs
    .flatMap(({ variables }) => variables)
    .filter(({ recipe, levels }) => levels.length > 0 && recipe.step !== "group")
    .filter((factor, k, all) => all.findIndex((other) => isSameFactor(factor, other)) === k);

  return inputs.flatMap((input): EffectSubject | EffectSubject[] => {
    const { name } = input;
    const categories = categoriesOf(designs, input);
    if (categories) {
      return {
        name,
        isIn: (design) => design.inputs.some((each) => each.name === name),
        factor: {
          categories,
          columns: [name],
          hold: (design, source) => holdAtCategories(design, source, name, categories),
        },
      };
    }
    const factors = calculated
      .filter(({ recipe }) => columnsRead(recipe).find((column) => numbers.includes(column)) === name)
      .map((factor): EffectSubject => ({
        name: factor.label,
        isIn: ({ variables }) => variables.some((each) => isSameFactor(each, factor)),
        factor: {
          categories: factor.levels,
          columns: columnsRead(factor.recipe),
          hold: (design, source) => holdAtLevels(design, source, factor),
        },
      }));
    const isIn = (design: Design): boolean => numericRecipes(design, name).length > 0;
    return designs.some(isIn) ? [{ name, isIn }, ...factors] : factors;
  });
}

/** The variables and offsets that read the column, other than to sort it into categories. */
export function numericRecipes(design: Design, name: string): Recipe[] {
  const categorical = design.variables.filter(({ levels }) => levels.length > 0).map(({ recipe }) => recipe);
  return recipesOf(design).filter(
    (recipe) => columnsRead(recipe).includes(name) && !categorical.includes(recipe),
  );
}
