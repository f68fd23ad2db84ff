// A column that only one branch of an IF reads may be blank on the rows that take the other, as it may in Excel.
import type { Columns } from "../../numerics/vectors";
import type { Column } from "../../table/column";
import type { Source } from "../rows/column-reader";
import { columnsRead, evaluate, type Recipe, takesBranch } from "./recipe";

type RowTest = (row: number) => boolean;

/** The columns, with 0 in place of each blank that no recipe reads. A row whose weight is unknown keeps its blanks. */
export function withoutUnreadBlanks(
  columns: Column[],
  recipes: readonly Recipe[],
  source: Source,
  weights: Columns,
): Column[] {
  if (!recipes.some(hasBranches)) return columns;
  return columns.map((column) => {
    const tests = column.complete
      ? []
      : recipes.flatMap((recipe) => rowsReading(recipe, column.name, source));
    if (tests.length === 0) return column;
    const isNeeded: RowTest = (row) =>
      column.faults.has(row) ||
      tests.some((reads) => reads(row)) ||
      weights.some((each) => Number.isNaN(each[row]));
    return {
      ...column,
      values: column.values.map((value, row) => (Number.isNaN(value) && !isNeeded(row) ? 0 : value)),
    };
  });
}

function hasBranches(recipe: Recipe): boolean {
  if (recipe.step === "transform") return hasBranches(recipe.input);
  return recipe.step === "operation" && (recipe.operation === "if" || recipe.inputs.some(hasBranches));
}

/** A test for each place in which the recipe reads the column. */
function rowsReading(recipe: Recipe, name: string, source: Source): RowTest[] {
  if (!columnsRead(recipe).includes(name)) return [];
  if (recipe.step === "transform") return rowsReading(recipe.input, name, source);
  if (recipe.step !== "operation") return [() => true];
  const ofInputs = recipe.inputs.map((input) => rowsReading(input, name, source));
  if (recipe.operation !== "if") return ofInputs.flat();
  const [holds] = evaluate(recipe.inputs[0], source, () => false);
  return ofInputs.flatMap((tests, k) =>
    k === 0 ? tests : tests.map((reads) => (row: number) => takesBranch(holds[row], k - 1) && reads(row)),
  );
}
