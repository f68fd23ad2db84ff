// The same rows with one predictor held at each of its categories in turn. The table is read only once.
import { nameKey } from "../../names";
import { once } from "../../numerics/remember";
import { range } from "../../numerics/vectors";
import { cellText } from "../../table/cell";
import { type Column, readColumn } from "../../table/column";
import { designMatrix } from "../design/build-matrix";
import { type Design, recipesOf, type Variable } from "../design/design";
import { columnsRead } from "../design/recipe";
import { Source } from "./column-reader";
import { markProblems, type NewRows, replayDesign, replayVariables } from "./new-rows";

export type HeldValue = string | number | boolean;

export interface HeldRows {
  /** The number of categories. The first is the reference. */
  count: number;
  at(category: number): NewRows;
  /** Set where the predictor is only ever a plain factor. Then only its terms' `columns` differ between categories. */
  factor?: {
    terms: number[];
    /** The factor is in no interaction, so a change of category moves every row's linear predictors alike. */
    additive: boolean;
  };
}

/** A view of columns that have been read, with faults of its own. One column may have a single value on every row. */
export class HeldSource extends Source {
  private readonly original: Source;
  private readonly held?: Column;
  private readonly used = new Set<Column>();

  constructor(original: Source, held?: { name: string; value: HeldValue }) {
    super(original.table, "the data");
    this.original = original;
    this.held = held && constantColumn(original.column(held.name), held.value);
  }

  override get columns(): Column[] {
    return [...this.used];
  }

  override column(name: string): Column {
    const { held, original } = this;
    const column = held && nameKey(held.name) === nameKey(name) ? held : original.column(name);
    this.used.add(column);
    return column;
  }
}

function constantColumn(column: Column, value: HeldValue): Column {
  const { values, faults } = readColumn({ names: [column.name], rows: [[value]], rowsAbove: 1 }, 0, column);
  const { length } = column.values;
  return {
    ...column,
    values: new Float64Array(length).fill(values[0]),
    faults: new Map(
      [...faults.values()].flatMap((fault) => range(length).map((row) => [row, fault] as const)),
    ),
    complete: !Number.isNaN(values[0]),
  };
}

export function replayRows(design: Design, source: Source): NewRows {
  return markProblems({ ...replayDesign(design, source), weights: [] }, source, recipesOf(design), "use");
}

/** Whether two designs' variables make the same categories. */
export function isSameFactor(first: Variable, second: Variable): boolean {
  return first.label === second.label && String(first.levels) === String(second.levels);
}

/** Holds a calculated factor, such as month(Date), as if it were a column. Other terms read Date as it is. */
export function holdAtLevels(design: Design, source: Source, factor: Variable): HeldRows {
  const rows = replayRows(design, new HeldSource(source));
  const { values } = replayVariables(design, new HeldSource(source));
  const position = design.variables.findIndex((variable) => isSameFactor(variable, factor));
  return {
    count: factor.levels.length,
    at(level) {
      const held = values.map((own, k) =>
        k === position ? [new Float64Array(rows.count).fill(level)] : own,
      );
      return { ...rows, matrix: designMatrix(design, held, rows.count) };
    },
  };
}

export function holdAtCategories(
  design: Design,
  source: Source,
  name: string,
  categories: readonly HeldValue[],
): HeldRows {
  const readers = recipesOf(design).filter((recipe) => columnsRead(recipe).includes(name));
  const replayed = (category: number): NewRows =>
    replayRows(
      design,
      new HeldSource(source, readers.length > 0 ? { name, value: categories[category] } : undefined),
    );
  const reference = once(() => replayed(0));
  const count = categories.length;
  if (readers.length === 0) return { count, at: reference, factor: { terms: [], additive: true } };

  const variable = design.variables.findIndex(
    ({ recipe, levels }) =>
      recipe.step === "column" &&
      readers.includes(recipe) &&
      levels.length === count &&
      levels.every((level, k) => level === cellText(categories[k])),
  );
  if (variable < 0 || readers.length > 1) {
    return { count, at: (category) => (category === 0 ? reference() : replayed(category)) };
  }

  // A term's cells count its first factor fastest, so a later category's columns lie a fixed stride further on.
  const strides = design.terms.map((parts) => {
    const position = parts.findIndex((part) => part.variable === variable);
    const earlier = parts
      .slice(0, position)
      .map((part) => design.variables[part.variable].levels.length || 1);
    return position < 0 ? 0 : earlier.reduce((product, levels) => product * levels, 1);
  });
  const terms = range(strides.length).filter((term) => strides[term] > 0);
  return {
    count,
    factor: { terms, additive: terms.every((term) => design.terms[term].length === 1) },
    at(category) {
      const rows = reference();
      const blocks = rows.matrix.blocks.map((block, term) =>
        strides[term] === 0
          ? block
          : {
              ...block,
              sets: block.sets.map((set) => ({
                ...set,
                columns: set.columns.subarray(category * strides[term]),
              })),
            },
      );
      return { ...rows, matrix: { ...rows.matrix, blocks } };
    },
  };
}
