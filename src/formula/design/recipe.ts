import { quote, refuse } from "../../errors";
import { nameKey } from "../../names";
import { zeroColumns } from "../../numerics/vectors";
import { cellText } from "../../table/cell";
import { ARITHMETIC, FUNCTIONS, LOGIC, type Operation } from "./operations";
import type { Source } from "../rows/column-reader";
import { type TransformName, TRANSFORMS } from "./transforms";
import type { Learned } from "./transforms/transform";

/** A column's values, or whether a text column holds a category. `lag` reads them that many rows earlier. */
export type Leaf = { name: string; lag?: number } & (
  { step: "column" } | { step: "equals"; category: string }
);

/** How to compute a variable, with everything it learned at fit time. Plain data, so that it can be saved. */
export type Recipe =
  | Leaf
  | { step: "constant"; value: number }
  | { step: "operation"; operation: string; label: string; inputs: Recipe[] }
  | { step: "transform"; transform: TransformName; label: string; input: Recipe; learned: Learned };

/** The columns that a recipe makes. NaN marks a row that is missing or whose fault the source has noted. */
export function evaluate(recipe: Recipe, source: Source): Float64Array[] {
  switch (recipe.step) {
    case "column":
      return [source.earlier(recipe.name, recipe.lag).values];
    case "constant":
      return [new Float64Array(source.rowCount).fill(recipe.value)];
    case "equals": {
      const { values, labels } = source.earlier(recipe.name, recipe.lag);
      const wanted = labels.findIndex((label) => nameKey(label) === nameKey(recipe.category));
      return [values.map((position) => (Number.isNaN(position) ? NaN : +(position === wanted)))];
    }
    case "operation": {
      const inputs = recipe.inputs.map((input) => evaluate(input, source)[0]);
      const [first, second] = [inputs[0], inputs[inputs.length - 1]];
      const { apply } = operationNamed(recipe.operation);
      const results = first.map((a, row) => {
        if (Number.isNaN(a) || Number.isNaN(second[row])) return NaN;
        const result = apply(a, second[row]);
        if (Number.isFinite(result)) return result;
        source.noteUndefined(row, recipe.label, recipe.inputs.length === 1 ? [a] : [a, second[row]]);
        return NaN;
      });
      return [results];
    }
    case "transform":
      return replay(recipe, source);
  }
}

export function operationNamed(name: string): Operation {
  return (
    FUNCTIONS.get(name) ??
    ARITHMETIC.get(name) ??
    LOGIC.get(name) ??
    refuse(`Unknown operation ${quote(name)}.`)
  );
}

function replay(
  { transform, label, input, learned }: Recipe & { step: "transform" },
  source: Source,
): Float64Array[] {
  const [values] = evaluate(input, source);
  const write = TRANSFORMS[transform].replay(learned);
  const columns = zeroColumns(learned.width, values.length);
  const results = new Float64Array(learned.width);
  values.forEach((x, row) => {
    const missing = Number.isNaN(x);
    if (!missing) write(x, results);
    const defined = !missing && results.every(Number.isFinite);
    if (!missing && !defined) source.noteUndefined(row, label, [x]);
    for (let k = 0; k < columns.length; k++) columns[k][row] = defined ? results[k] : NaN;
  });
  return columns;
}

/** From left to right. */
export function leavesOf(recipe: Recipe): Leaf[] {
  if (recipe.step === "constant") return [];
  if (recipe.step === "operation") return recipe.inputs.flatMap(leavesOf);
  return recipe.step === "transform" ? leavesOf(recipe.input) : [recipe];
}

export function columnsRead(recipe: Recipe): string[] {
  return leavesOf(recipe).map(({ name }) => name);
}

export function widthOf(recipe: Recipe): number {
  return recipe.step === "transform" ? recipe.learned.width : 1;
}

export function typeOf(recipe: Recipe, source: Source): "number" | "logical" | "text" {
  if (recipe.step === "column") return source.column(recipe.name).type;
  return isLogical(recipe) ? "logical" : "number";
}

/** Whether it is a calculation that gives true or false. */
export function isLogical(recipe: Recipe): boolean {
  return recipe.step === "equals" || (recipe.step === "operation" && LOGIC.has(recipe.operation));
}

/** How each value of a recipe reads when it stands for a category. */
export function categoryLabeller(recipe: Recipe, source: Source): (value: number) => string {
  if (typeOf(recipe, source) === "logical") return (value) => cellText(value === 1);
  const labels = recipe.step === "column" ? source.column(recipe.name).labels : [];
  return (value) => (labels.length > 0 ? labels[value] : cellText(value));
}
