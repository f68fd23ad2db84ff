// Rows that stand in for the training rows, which a model does not keep. They must show every kind of row that the
// data could have had, because a relation between terms that holds on them all is taken to hold on the data.
import { columnCount, type Design, recipesOf } from "../../formula/design/design";
import { rewritten } from "../../formula/design/lags";
import { COMPARISONS } from "../../formula/design/operations";
import { columnsRead, isLogical, type Recipe } from "../../formula/design/recipe";
import { Source } from "../../formula/rows/column-reader";
import { markProblems, type NewRows, replayDesign } from "../../formula/rows/new-rows";
import type { TrainingSummary } from "../../formula/rows/training-summary";
import { nameKey } from "../../names";
import { seededUniforms } from "../../numerics/random";
import { range } from "../../numerics/vectors";
import type { ColumnType } from "../../table/column";
import { categoriesOf } from "../inputs";
import { breakpointsOf } from "./breakpoints";

const ROWS_PER_COLUMN = 20;
const FEWEST_ROWS = 1000;
/** The share of a number's draws that fall exactly on a breakpoint. */
const ON_BREAKPOINTS = 0.3;

type Value = string | number | boolean;
type Ranges = TrainingSummary["ranges"];

/** A column of the made-up rows: a column of the data at one lag, or a calculation that is drawn freely. */
interface MadeUp {
  name: string;
  of?: { name: string; lag?: number };
  values?: Value[];
}

/** Each model's designs on the same made-up rows. */
export function madeUpRows(models: readonly Design[][], ranges: Ranges): NewRows[][] {
  const columns = new Map<string, MadeUp>();
  const add = (key: unknown, details: Omit<MadeUp, "name">): string => {
    const text = JSON.stringify(key, (field, value: unknown) => (field === "label" ? undefined : value));
    const column = columns.get(text) ?? { ...details, name: `c${columns.size}` };
    columns.set(text, column);
    return column.name;
  };
  const unlagged = models.map((designs) => designs.map((design) => withoutLags(design, add)));
  const categories = new Map<string, Value[]>();
  for (const input of unlagged.flat().flatMap(({ inputs }) => inputs)) {
    const own = categoriesOf(unlagged.flat(), input);
    if (own) categories.set(input.name, own);
  }
  const freed = unlagged.map((designs) => designs.map((design) => withFreeColumns(design, categories, add)));

  const uniform = seededUniforms();
  const pick = <Item>(items: readonly Item[]): Item => items[Math.floor(uniform() * items.length)];
  const recipes = freed.flat().flatMap(recipesOf);
  const draws = [...columns.values()].map(({ name, of, values = categories.get(name) }): (() => Value) => {
    if (values) return () => pick(values);
    const own = ranges.filter((range) => nameKey(range.name) === nameKey(of?.name ?? ""));
    const ends = own.flatMap(({ least, most }) => [least, most]).filter(Number.isFinite);
    const points = breakpointsOf(recipes, name, ends.length > 0 ? ends : [0, 1], !!of?.lag);
    // Every piece between two breakpoints gets as many rows, however narrow it is.
    return () => {
      if (uniform() < ON_BREAKPOINTS || points.length === 1) return pick(points);
      const piece = Math.floor(uniform() * (points.length - 1));
      return points[piece] + uniform() * (points[piece + 1] - points[piece]);
    };
  });
  const count = Math.max(FEWEST_ROWS, ...freed.flat().map((design) => ROWS_PER_COLUMN * columnCount(design)));
  const table = {
    names: [...columns.values()].map(({ name }) => name),
    rows: range(count).map(() => draws.map((draw) => draw())),
    rowsAbove: 1,
  };
  return freed.map((designs) =>
    designs.map((design) => {
      const source = new Source(table, "the made-up rows", design.inputs);
      return markProblems({ ...replayDesign(design, source), weights: [] }, source, recipesOf(design), "use");
    }),
  );
}

type Add = (key: unknown, details: Omit<MadeUp, "name">) => string;

function mapRecipes(design: Design, change: (recipe: Recipe, levels: string[]) => Recipe): Design {
  return {
    ...design,
    variables: design.variables.map((each) => ({ ...each, recipe: change(each.recipe, each.levels) })),
    offsets: design.offsets.map((recipes) => recipes.map((recipe) => change(recipe, []))),
  };
}

/** Each lag of a column becomes a column of its own. */
function withoutLags(design: Design, add: Add): Design {
  const inputs: ColumnType[] = [];
  const renamed = mapRecipes(design, (recipe) =>
    rewritten(recipe, (part) => {
      if (!("name" in part)) return undefined;
      const name = add([nameKey(part.name), part.lag ?? 0], { of: part });
      const input = design.inputs.find((each) => nameKey(each.name) === nameKey(part.name));
      if (input) inputs.push({ ...input, name });
      return { ...part, name, lag: undefined };
    }),
  );
  return { ...renamed, inputs };
}

/**
 * No draw can be relied on to make x + z == 3 true, or x / 10 one of a factor's levels. So the sign of such a
 * comparison, and the level of such a factor, are drawn as columns of their own. The same calculation in the other
 * model reads the same column.
 */
function withFreeColumns(design: Design, categories: ReadonlyMap<string, Value[]>, add: Add): Design {
  const inputs = [...design.inputs];
  const free = (key: unknown, values: Value[], labels: string[] = []): Recipe => {
    const name = add(key, { values });
    inputs.push({ name, type: labels.length > 0 ? "text" : "number", labels, decimalMark: null });
    return { step: "column", name };
  };
  const isListed = (recipe: Recipe): boolean => columnsRead(recipe).every((name) => categories.has(name));
  const freeComparison = (part: Recipe): Recipe | undefined => {
    if (part.step !== "operation" || !COMPARISONS.has(part.operation) || isListed(part)) return undefined;
    const varying = part.inputs.filter((input) => columnsRead(input).length > 0);
    if (varying.length === 1 && (varying[0].step === "column" || isLogical(varying[0]))) return undefined;
    return { ...part, inputs: [free(part.inputs, [-1, 0, 1]), { step: "constant", value: 0 }] };
  };
  const freed = mapRecipes(design, (recipe, levels) => {
    const isNamed = "labels" in recipe && !!recipe.labels;
    // Draws of a single column reach each of its bands and months.
    const isReached = isLogical(recipe) || isListed(recipe) || (isNamed && columnsRead(recipe).length === 1);
    if (levels.length === 0 || isReached) return rewritten(recipe, freeComparison);
    return isNamed ? free(recipe, levels, levels) : free(recipe, levels.map(Number));
  });
  return { ...freed, inputs };
}
