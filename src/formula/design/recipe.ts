import { quote, refuse } from "../../errors";
import { nameKey } from "../../names";
import { zeroColumns } from "../../numerics/vectors";
import { cellText } from "../../table/cell";
import type { Source } from "../rows/column-reader";
import { readGroups } from "./groups/group-codes";
import { ARITHMETIC, CALENDAR, FUNCTIONS, LOGIC, type Operation, PIECEWISE } from "./operations";
import { type Smooth, smoothColumns, widthOfSmooth } from "./smooths/smooth";
import { type TransformName, TRANSFORMS } from "./transforms";
import type { Learned } from "./transforms/transform";
import { versusColumns } from "./versus";

/** A column's values, or whether a text column holds a category. `lag` reads them that many rows earlier. */
export type Leaf = { name: string; lag?: number } & (
  { step: "column" } | { step: "equals"; category: string }
);

/**
 * How to compute a variable, with everything it learned at fit time. Plain data, so that it can be saved. A step that
 * makes categories gives whole numbers, and has the name of each at that position of its `labels`. The operation "if"
 * has three inputs: a test, and the results where it holds and where it does not.
 */
export type Recipe =
  | Leaf
  | { step: "constant"; value: number }
  | { step: "operation"; operation: string; label: string; inputs: Recipe[]; labels?: string[] }
  | {
      step: "transform";
      transform: TransformName;
      label: string;
      input: Recipe;
      learned: Learned;
      labels?: string[];
    }
  | ({ step: "smooth"; label: string; inputs: Recipe[] } & Smooth)
  /** The columns of several recipes side by side, which are the effects of one group or the values of xij. */
  | { step: "bind"; names: string[]; inputs: Recipe[] }
  /** Each row's group, from the columns that name it. */
  | { step: "group"; columns: string[] }
  /** The two sides of a match, and every competitor. The first is the reference, whose strength is 0. */
  | { step: "versus"; inputs: Recipe[]; levels: string[] };

export function constant(value: number): Recipe {
  return { step: "constant", value };
}

export function operate(
  operation: string,
  label: string,
  ...inputs: Recipe[]
): Recipe & { step: "operation" } {
  return { step: "operation", operation, label, inputs };
}

/** Joins any number of inputs two at a time, by halves, which keeps the recipe shallow. */
export function operateOnAll(operation: string, label: string, inputs: readonly Recipe[]): Recipe {
  if (inputs.length === 1) return inputs[0];
  const halves = [inputs.slice(0, inputs.length >> 1), inputs.slice(inputs.length >> 1)];
  return operate(operation, label, ...halves.map((half) => operateOnAll(operation, label, half)));
}

/** Whether a row's result is used. In the branch of an IF that a row does not take, nothing is a fault. */
type Needed = (row: number) => boolean;

/** The columns that a recipe makes. NaN marks a row that is missing or whose fault the source has noted. */
export function evaluate(recipe: Recipe, source: Source, needed: Needed = () => true): Float64Array[] {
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
      if (recipe.operation === "if") return [chosen(recipe.inputs, source, needed)];
      const inputs = recipe.inputs.map((input) => evaluate(input, source, needed)[0]);
      const [first, second] = [inputs[0], inputs[inputs.length - 1]];
      const { apply } = operationNamed(recipe.operation);
      const results = first.map((a, row) => {
        if (Number.isNaN(a) || Number.isNaN(second[row])) return NaN;
        const result = apply(a, second[row]);
        if (Number.isFinite(result)) return result;
        if (needed(row)) {
          source.noteUndefined(row, recipe.label, recipe.inputs.length === 1 ? [a] : [a, second[row]]);
        }
        return NaN;
      });
      return [results];
    }
    case "transform":
      return replay(recipe, source, needed);
    case "smooth":
      return smoothColumns(
        recipe,
        recipe.inputs.map((input) => evaluate(input, source, needed)[0]),
        { workspace: source.table.workspace },
      );
    case "bind":
      return recipe.inputs.flatMap((input) => evaluate(input, source, needed));
    case "group":
      return [readGroups(source, recipe.columns).values];
    case "versus":
      return versusColumns(
        recipe.levels,
        recipe.inputs.map((side) => ({ values: evaluate(side, source)[0], labels: labelsOf(side, source) })),
      );
  }
}

function chosen([test, ...branches]: Recipe[], source: Source, needed: Needed): Float64Array {
  const [holds] = evaluate(test, source, needed);
  const [yes, no] = branches.map(
    (branch, k) => evaluate(branch, source, (row) => takesBranch(holds[row], k) && needed(row))[0],
  );
  return holds.map((value, row) => (Number.isNaN(value) ? NaN : value === 0 ? no[row] : yes[row]));
}

/** Whether an IF whose test has this value takes its first branch, 0, or its second, 1. */
export function takesBranch(test: number, branch: number): boolean {
  return !Number.isNaN(test) && Number(test === 0) === branch;
}

export function operationNamed(name: string): Operation {
  return (
    FUNCTIONS.get(name) ??
    ARITHMETIC.get(name) ??
    LOGIC.get(name) ??
    PIECEWISE.get(name) ??
    CALENDAR.get(name) ??
    refuse(`Unknown operation ${quote(name)}.`)
  );
}

function replay(
  { transform, label, input, learned }: Recipe & { step: "transform" },
  source: Source,
  needed: Needed,
): Float64Array[] {
  const [values] = evaluate(input, source, needed);
  const write = TRANSFORMS[transform].replay(learned);
  const columns = zeroColumns(learned.width, values.length);
  const results = new Float64Array(learned.width);
  values.forEach((x, row) => {
    const missing = Number.isNaN(x);
    if (!missing) write(x, results);
    const defined = !missing && results.every(Number.isFinite);
    if (!missing && !defined && needed(row)) {
      source.noteUndefined(row, label, transform === "position" ? [] : [x], TRANSFORMS[transform].remedy);
    }
    for (let k = 0; k < columns.length; k++) columns[k][row] = defined ? results[k] : NaN;
  });
  return columns;
}

/** The recipe's readings of columns, from left to right. */
export function leavesOf(recipe: Recipe): Leaf[] {
  if (recipe.step === "constant") return [];
  if (recipe.step === "group") return recipe.columns.map((name) => ({ step: "column", name }));
  if ("inputs" in recipe) return recipe.inputs.flatMap(leavesOf);
  return recipe.step === "transform" ? leavesOf(recipe.input) : [recipe];
}

export function columnsRead(recipe: Recipe): string[] {
  return leavesOf(recipe).map(({ name }) => name);
}

export function widthOf(recipe: Recipe): number {
  if (recipe.step === "smooth") return widthOfSmooth(recipe);
  if (recipe.step === "bind") return recipe.names.length;
  if (recipe.step === "versus") return recipe.levels.length - 1;
  return recipe.step === "transform" ? recipe.learned.width : 1;
}

export function typeOf(recipe: Recipe, source: Source): "number" | "logical" | "text" {
  if (recipe.step === "column") return source.column(recipe.name).type;
  return "labels" in recipe && recipe.labels ? "text" : isLogical(recipe) ? "logical" : "number";
}

/** Whether it is a calculation that gives true or false. */
export function isLogical(recipe: Recipe): boolean {
  return recipe.step === "equals" || (recipe.step === "operation" && LOGIC.has(recipe.operation));
}

/** How each value of a recipe reads when it stands for a category. */
export function categoryLabeller(recipe: Recipe, source: Source): (value: number) => string {
  if (typeOf(recipe, source) === "logical") return (value) => cellText(value === 1);
  const labels = labelsOf(recipe, source);
  return (value) => labels[value] ?? cellText(value);
}

/** The name of each value, where the values stand for categories. */
export function labelsOf(recipe: Recipe, source: Source): string[] {
  if (recipe.step === "column") return source.column(recipe.name).labels;
  if (recipe.step === "group") return readGroups(source, recipe.columns).labels;
  return ("labels" in recipe && recipe.labels) || [];
}
