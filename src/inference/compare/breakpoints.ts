// The values of a number column at which some term changes its form.
import { LOGIC } from "../../formula/design/operations";
import { columnsRead, operationNamed, type Recipe } from "../../formula/design/recipe";
import { TRANSFORMS } from "../../formula/design/transforms";
import { range } from "../../numerics/vectors";

/** A calculation is searched for its knots on a grid of this many steps. */
const GRID = 256;

/** A calculation, and a value of it at which the term around it jumps or bends. */
type Break = [input: Recipe, value: number];

/**
 * The breakpoints of a column in order, with the `ends` of its range first and last. A lagged column also reads rows
 * that were not fitted, whose range is not recorded, so it is `open` and goes on past every breakpoint.
 */
export function breakpointsOf(
  recipes: readonly Recipe[],
  name: string,
  ends: number[],
  open: boolean,
): number[] {
  const [least, most] = [Math.min(...ends), Math.max(...ends)];
  const points = recipes.flatMap(breaksOf).flatMap(([input, value]) => {
    const read = columnsRead(input);
    if (read.length === 0 || read.some((other) => other !== name)) return [];
    return input.step === "column" ? [value] : crossings(input, value, least, most);
  });
  const kept = [least, most, ...points.filter((x) => (open ? Number.isFinite(x) : x > least && x < most))];
  const beyond = open
    ? [Math.min(...kept) - (most - least || 1), Math.max(...kept) + (most - least || 1)]
    : [];
  return [...new Set([...kept, ...beyond])].sort((a, b) => a - b);
}

function breaksOf(recipe: Recipe): Break[] {
  if (recipe.step === "transform") {
    const knots = TRANSFORMS[recipe.transform].knots?.(recipe.learned) ?? [];
    return [...Array.from(knots, (knot): Break => [recipe.input, knot]), ...breaksOf(recipe.input)];
  }
  if (recipe.step !== "operation") return [];
  const { operation, inputs } = recipe;
  // A number is true unless it is 0, and abs() bends there. min() and max() bend at a constant.
  const constants = [
    0,
    ...inputs.filter((input) => columnsRead(input).length === 0).map((input) => valueAt(input, 0)),
  ];
  const own = LOGIC.has(operation) || ["abs", "min", "max", "if"].includes(operation) ? constants : [];
  return [
    ...inputs.flatMap((input) => own.map((value): Break => [input, value])),
    ...inputs.flatMap(breaksOf),
  ];
}

/** Finds by bisection the points at which a calculation from one column passes a value. */
function crossings(recipe: Recipe, value: number, least: number, most: number): number[] {
  const isAbove = (x: number): boolean => valueAt(recipe, x) > value;
  return range(GRID).flatMap((step) => {
    let [low, high] = [step, step + 1].map((k) => least + ((most - least) * k) / GRID);
    const side = isAbove(low);
    if (isAbove(high) === side) return [];
    for (let middle = (low + high) / 2; middle > low && middle < high; middle = (low + high) / 2) {
      if (isAbove(middle) === side) low = middle;
      else high = middle;
    }
    return [low];
  });
}

/** The first column of a recipe, where every column that it reads is x. */
function valueAt(recipe: Recipe, x: number): number {
  if (recipe.step === "operation") {
    const [a, b = a, otherwise] = recipe.inputs.map((input) => valueAt(input, x));
    if (recipe.operation === "if") return a === 0 ? otherwise : b;
    return operationNamed(recipe.operation).apply(a, b);
  }
  if (recipe.step !== "transform") return recipe.step === "constant" ? recipe.value : x;
  const results = new Float64Array(recipe.learned.width);
  TRANSFORMS[recipe.transform].replay(recipe.learned)(valueAt(recipe.input, x), results);
  return results[0];
}
