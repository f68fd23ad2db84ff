// Exact derivatives of a formula's variables with respect to one column, by the chain rule through their recipes.
import { quote } from "../../errors";
import { type Columns, zeroColumns } from "../../numerics/vectors";
import { rowLabel } from "../../table/table";
import type { Source } from "../rows/column-reader";
import { columnsRead, evaluate, operationNamed, type Recipe, widthOf } from "./recipe";
import { smoothColumns } from "./smooths/smooth";
import { TRANSFORMS } from "./transforms";

export interface Derivative {
  /** One for each column of the variable. At a corner, such as abs(x) at 0, it is the mean of the two sides. */
  columns: Float64Array[];
  /** The rows on which there is no finite derivative, with the reason. */
  problems: Map<number, string>;
}

/** The limits of a recipe's columns from one side, and their rates of change on that side. */
interface OneSided {
  values: Columns;
  rates: Columns;
}

export const STEPS =
  "The formula turns this predictor into steps, so it has no slope. Compare predictions on either side instead.";

/** Whether a recipe changes with the column other than by jumping, which is all that a comparison can do. */
export function hasSlope(recipe: Recipe, name: string): boolean {
  if (recipe.step === "transform") {
    return !TRANSFORMS[recipe.transform].stepwise && hasSlope(recipe.input, name);
  }
  if (recipe.step === "smooth" || recipe.step === "bind") {
    return recipe.inputs.some((input) => hasSlope(input, name));
  }
  if (recipe.step !== "operation") return recipe.step === "column" && recipe.name === name;
  if (recipe.operation === "if") return recipe.inputs.slice(1).some((input) => hasSlope(input, name));
  return !operationNamed(recipe.operation).stepwise && recipe.inputs.some((input) => hasSlope(input, name));
}

/** The derivative of a recipe with respect to the column `name`, times `unit`. */
export function differentiate(recipe: Recipe, source: Source, name: string, unit: number): Derivative {
  const values = evaluate(recipe, source);
  const [above, below] = [unit, -unit].map((rate) => oneSided(recipe, source, name, rate));
  const problems = new Map<number, string>();
  const noSlope = (row: number): string =>
    `${quote("label" in recipe ? recipe.label : name)} has no finite slope where ${quote(name)} is ` +
    `${source.column(name).values[row]}, in ${rowLabel(source.table, row)}. Leave out such rows, or choose a value with the option at.`;
  const columns = values.map((column, k) =>
    column.map((value, row) => {
      const slope = above.rates[k][row] / 2 - below.rates[k][row] / 2;
      if (Number.isNaN(value)) return NaN;
      if (above.values[k][row] !== value || below.values[k][row] !== value) problems.set(row, STEPS);
      else if (!Number.isFinite(slope)) problems.set(row, noSlope(row));
      return slope;
    }),
  );
  return { columns, problems };
}

/** The column `name` moves at `rate`, whose sign chooses the side. */
function oneSided(recipe: Recipe, source: Source, name: string, rate: number): OneSided {
  const rates = zeroColumns(widthOf(recipe), source.rowCount);
  const moves = columnsRead(recipe).includes(name);
  if (moves && (recipe.step === "smooth" || recipe.step === "bind")) {
    return ofSeveral(recipe, source, name, rate);
  }
  if (!moves || (recipe.step !== "operation" && recipe.step !== "transform")) {
    if (moves) rates[0].fill(rate);
    return { values: evaluate(recipe, source, () => false), rates };
  }
  const values = zeroColumns(rates.length, source.rowCount);
  if (recipe.step === "operation") {
    const inputs = recipe.inputs.map((input) => oneSided(input, source, name, rate));
    if (recipe.operation === "if") {
      const [test, yes, no] = inputs;
      test.values[0].forEach((holds, row) => {
        const branch = holds !== 0 || test.rates[0][row] !== 0 ? yes : no;
        [values[0][row], rates[0][row]] = [branch.values[0][row], branch.rates[0][row]];
      });
      return { values, rates };
    }
    const [first, second] = [inputs[0], inputs[inputs.length - 1]];
    const { apply, derivative, limit = apply } = operationNamed(recipe.operation);
    first.values[0].forEach((a, row) => {
      values[0][row] = limit(a, second.values[0][row], first.rates[0][row], second.rates[0][row]);
      rates[0][row] = derivative(a, second.values[0][row], first.rates[0][row], second.rates[0][row]);
    });
    return { values, rates };
  }
  const input = oneSided(recipe.input, source, name, rate);
  const transform = TRANSFORMS[recipe.transform];
  const [write, writeSlopes] = [transform.replay(recipe.learned), transform.derivative(recipe.learned)];
  const [results, slopes] = zeroColumns(2, rates.length);
  input.values[0].forEach((x, row) => {
    const dx = input.rates[0][row];
    write(x, results);
    writeSlopes(x, slopes, dx < 0);
    for (let k = 0; k < rates.length; k++) {
      values[k][row] = results[k];
      rates[k][row] = slopes[k] * dx;
    }
  });
  return { values, rates };
}

/** A smooth's rate is the sum of those along each of its variables. Bound columns each keep their own. */
function ofSeveral(
  recipe: Recipe & { step: "smooth" | "bind" },
  source: Source,
  name: string,
  rate: number,
): OneSided {
  const inputs = recipe.inputs.map((input) => oneSided(input, source, name, rate));
  const values = inputs.flatMap((input) => input.values);
  if (recipe.step === "bind") return { values, rates: inputs.flatMap(({ rates }) => rates) };
  const rates = zeroColumns(widthOf(recipe), source.rowCount);
  inputs.forEach(({ rates: [own] }, along) =>
    smoothColumns(recipe, values, { along }).forEach((slopes, k) =>
      slopes.forEach((slope, row) => (rates[k][row] += slope * own[row])),
    ),
  );
  return { values: smoothColumns(recipe, values), rates };
}
