// The frozen right side of a formula, and the design matrix that it makes from any rows.
import { nameKey } from "../../names";
import { distinctOf, distinctValuesOf } from "../../numerics/distinct";
import { type Columns, select, sum } from "../../numerics/vectors";
import { Workspace } from "../../numerics/workspace";
import type { Layout } from "../../table/newdata";
import type { Source } from "../rows/column-reader";
import type { Term } from "../syntax/terms";
import { categoryLabeller, columnsRead, type Recipe, widthOf } from "./recipe";

export const INTERCEPT = "(Intercept)";

export interface Variable {
  label: string;
  recipe: Recipe;
  /** The categories, the reference first. Empty for a numeric variable. */
  levels: string[];
  /** For a term of xij: for each of its columns, the multiple of it that each linear predictor takes. */
  loadings?: number[][];
}

/** One of the variables multiplied in a term. */
export interface Part {
  variable: number;
  /** The reference category gets no column. */
  contrasted: boolean;
}

export interface Design extends Layout {
  variables: Variable[];
  /** The intercept, where there is one, comes first and has no parts. */
  terms: Part[][];
  /** Each offset() of the formula, with one recipe for each column of it. */
  offsets: Recipe[][];
}

export interface DesignColumn {
  name: string;
  /** The position of the column's term in `Design.terms`. */
  term: number;
}

/** The recipes of every variable and every offset. */
export function recipesOf({ variables, offsets }: Pick<Design, "variables" | "offsets">): Recipe[] {
  return [...variables.map(({ recipe }) => recipe), ...offsets.flat()];
}

export function hasIntercept(design: Design): boolean {
  return design.terms[0]?.length === 0;
}

/**
 * A category is contrasted in a term when an earlier term already spans the rest of that term (Chambers and
 * Hastie, 1992). Without an intercept, the first category stands in for it and keeps every level.
 */
export function codeTerms(
  terms: readonly Term[],
  intercept: boolean,
  variables: readonly Variable[],
): Part[][] {
  let constantSpanned = intercept;
  const coded = terms.map((term, position) =>
    term.map((variable): Part => {
      if (variables[variable].levels.length === 0) return { variable, contrasted: false };
      const rest = term.filter((other) => other !== variable);
      const spans = (earlier: Term): boolean => rest.every((other) => earlier.includes(other));
      const contrasted = constantSpanned && (rest.length === 0 || terms.slice(0, position).some(spans));
      constantSpanned = true;
      return { variable, contrasted };
    }),
  );
  return intercept ? [[], ...coded] : coded;
}

/**
 * One list for several right sides, each coded on its own. Terms are shared only where their coding agrees.
 * Each side's `last` terms come after all the others.
 */
export function mergeTerms(
  sides: readonly Part[][][],
  last: readonly Part[][][],
): { terms: Part[][]; termsOfSide: number[][] } {
  const all = [...sides.flat(), ...last.flat()];
  const interceptFirst = [...all.filter((parts) => parts.length === 0), ...all];
  const distinct = new Map(interceptFirst.map((parts) => [JSON.stringify(parts), parts]));
  const positions = new Map([...distinct.keys()].map((key, position) => [key, position]));
  return {
    terms: [...distinct.values()],
    termsOfSide: sides.map((side, index) =>
      [...side, ...last[index]].map((parts) => positions.get(JSON.stringify(parts)) ?? 0),
    ),
  };
}

/** Only some of its terms, which then need only their own columns of new data. The offsets stay. */
export function narrowDesign(design: Design, kept: readonly number[]): Design {
  const terms = design.terms.filter((_, term) => kept.includes(term));
  const used = [...new Set(terms.flat().map(({ variable }) => variable))].sort((a, b) => a - b);
  const variables = used.map((variable) => design.variables[variable]);
  return {
    ...withVariables(design, variables),
    terms: terms.map((parts) => parts.map((part) => ({ ...part, variable: used.indexOf(part.variable) }))),
  };
}

/** The design with other variables, and with only the inputs that they and the offsets read. */
export function withVariables(design: Design, variables: Variable[]): Design {
  const read = new Set(
    recipesOf({ ...design, variables })
      .flatMap(columnsRead)
      .map(nameKey),
  );
  const inputs = design.inputs.filter(({ name }) => read.has(nameKey(name)));
  return { ...design, variables, inputs, ordered: design.ordered || inputs.length === 1 };
}

export function termLabels({ terms, variables }: Design): string[] {
  return terms.map((parts) => {
    const own = parts.map(({ variable }) => variables[variable]);
    const labels = own.map(({ label }) => label);
    return own[0]?.recipe.step === "bind" && own[1]
      ? `(${labels.join(" | ")})`
      : labels.join(":") || INTERCEPT;
  });
}

export function partWidth({ variables }: Design, { variable, contrasted }: Part): number {
  return (variables[variable].levels.length || widthOf(variables[variable].recipe)) - Number(contrasted);
}

/** How many columns each term has. */
export function termWidths(design: Design): number[] {
  return design.terms.map((parts) => parts.reduce((product, part) => product * partWidth(design, part), 1));
}

export function columnCount(design: Design): number {
  return sum(termWidths(design));
}

/** Named as R names them. */
export function designColumns({ terms, variables }: Design): DesignColumn[] {
  const namesOf = ({ variable, contrasted }: Part): string[] => {
    const { label, recipe, levels } = variables[variable];
    if (levels.length > 0) return levels.slice(Number(contrasted)).map((level) => label + level);
    if (recipe.step === "versus") return recipe.levels.slice(1).map((level) => label + level);
    const width = widthOf(recipe);
    return width === 1 ? [label] : Array.from({ length: width }, (_, k) => `${label}${k + 1}`);
  };
  return terms.flatMap((parts, term) => {
    const names = parts.length === 0 ? [INTERCEPT] : cross(parts.map(namesOf), (a, b) => `${a}:${b}`);
    return names.map((name) => ({ name, term }));
  });
}

export function columnNames(design: Design): string[] {
  return designColumns(design).map(({ name }) => name);
}

/** Each value's position among the variable's levels: NaN where it is missing, and -1 where it is unseen. */
export function levelCodes({ recipe, levels }: Variable, values: Float64Array, source: Source): Float64Array {
  const labelOf = categoryLabeller(recipe, source);
  const positions = new Map(levels.map((level, position) => [nameKey(level), position]));
  const distinct = distinctValuesOf(values);
  const codes = distinct.map((value) =>
    Number.isNaN(value) ? NaN : (positions.get(nameKey(labelOf(value))) ?? -1),
  );
  // The codes of a text column are usually its levels already.
  if (codes.every((code, k) => Object.is(code, distinct[k]))) return values;
  const { workspace = new Workspace() } = source.table;
  const rows = distinctOf(values, workspace.indices(values.length)).positions;
  return select(Float64Array.from(codes), rows, workspace.uncleared(values.length));
}

/** Every combination of one item from each list, the first list varying fastest. */
function cross<Item>(lists: Item[][], combine: (a: Item, b: Item) => Item): Item[] {
  return lists.reduce((left, right) => right.flatMap((b) => left.map((a) => combine(a, b))));
}

/** The offsets added together: no columns, one, or several where offset(cbind(...)) gave several. */
export function sumOffsets(offsets: readonly Columns[]): Float64Array[] {
  const width = Math.max(0, ...offsets.map((columns) => columns.length));
  return Array.from({ length: width }, (_, k) =>
    offsets
      .map((columns) => columns[k % columns.length])
      .reduce((a, b) => a.map((value, row) => value + b[row])),
  );
}
