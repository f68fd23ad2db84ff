// The rows of the data with some predictors changed, ready for a model to average its means over.
import { refuse } from "../../errors";
import { type Design, recipesOf } from "../../formula/design/design";
import { longestLag } from "../../formula/design/lags";
import { columnsRead, type Recipe } from "../../formula/design/recipe";
import { Source } from "../../formula/rows/column-reader";
import { type HeldRows, HeldSource, holdAtCategories, replayRows } from "../../formula/rows/held-rows";
import { layoutOfAll } from "../../formula/rows/new-rows";
import type { FittedModel } from "../../models/contract/fitted-model";
import { type Averager, firstProblem } from "../../models/effects/averager";
import { nameKey } from "../../names";
import { once } from "../../numerics/remember";
import { range, scatteredRows, select } from "../../numerics/vectors";
import { cellText, type Grid } from "../../table/cell";
import { cellOf, type Column } from "../../table/column";
import type { Table } from "../../table/table";
import { categoriesOf } from "../inputs";
import { type SeparateColumn, separatePredictors } from "./separate";

export interface Predictor {
  name: string;
  column: SeparateColumn;
  /** For a column that the model uses as categories: their values in the column, the reference first. */
  categories?: number[];
}

/** What becomes of each changed predictor's value, on every row. */
export type Setting = readonly (readonly [predictor: Predictor, change: (value: number) => number])[];

export interface ScenarioOptions {
  /** Whether the calculation with this label may be a predictor of its own. */
  separates(label: string): boolean;
  /** Leaves out the rows that cannot be predicted, and keeps at most this many of the others, evenly spread. */
  mostRows?: number;
}

/** Columns that are already read, some of which are in no table. */
class GivenColumns extends Source {
  private readonly given: ReadonlyMap<string, Column>;

  constructor(table: Table, given: ReadonlyMap<string, Column>) {
    super(table, "the data");
    this.given = given;
  }

  override column(name: string): Column {
    return this.given.get(nameKey(name)) ?? super.column(name);
  }
}

export class Scenarios {
  readonly designs: Design[];
  readonly predictors: Predictor[];
  readonly averager: Averager;
  /** Each row's share of the averages. */
  readonly shares: Float64Array;
  /** The averages are over a sample of the usable rows. */
  readonly sampled: boolean;
  private readonly columns: Map<string, SeparateColumn>;

  constructor(fitted: FittedModel, data: Grid, { separates, mostRows }: ScenarioOptions) {
    const whole = fitted.averager(data);
    const { table, shares } = whole.rows;
    const source = new Source(table, "the data", layoutOfAll(fitted.designs).inputs);
    const { designs, columns } = separatePredictors(fitted.designs, source, separates);
    this.designs = designs;

    const lagged = longestLag(fitted.designs.flatMap(recipesOf)) > 0;
    const problems =
      lagged || mostRows
        ? fitted.designs.map((design) => replayRows(design, new HeldSource(source)).problems)
        : [];
    const usable = range(table.rows.length).filter(
      (row) => shares.some((column) => column[row] > 0) && !problems.some((own) => own.has(row)),
    );
    if (usable.length === 0) {
      refuse(
        firstProblem(
          problems.map((own) => ({ problems: own })),
          shares[0],
        ) ?? "",
      );
    }
    this.sampled = usable.length > (mostRows ?? Infinity);
    const kept = this.sampled
      ? Array.from(scatteredRows(usable.length, mostRows ?? 0), (k) => usable[k])
      : usable;
    // Rows keep their places where they can, so that a message can point to one.
    const keepsAll = problems.length === 0 || kept.length === table.rows.length;
    const { rowsAbove } = table;
    this.averager = keepsAll
      ? whole
      : fitted.averager([...data.slice(0, rowsAbove), ...kept.map((row) => data[rowsAbove + row])]);
    [this.shares] = this.averager.rows.shares;
    this.columns = keepsAll ? columns : keptRows(columns, Int32Array.from(kept));

    const read = new Set(designs.flatMap(termRecipes).flatMap(columnsRead).map(nameKey));
    this.predictors = [...read]
      .flatMap((key) => this.columns.get(key) ?? [])
      .filter(({ namesGroups }) => !namesGroups)
      .map((column) => ({ name: column.name, column, categories: categoryValues(designs, column) }));
  }

  /** For each design, the rows under each of the settings. */
  under(settings: readonly Setting[]): HeldRows[] {
    return this.designs.map((design) => {
      const first = once(() => replayRows(design, new HeldSource(this.sourceUnder(settings[0]))));
      return {
        count: settings.length,
        at: (k) => (k === 0 ? first() : replayRows(design, new HeldSource(this.sourceUnder(settings[k])))),
      };
    });
  }

  /** For each design, the rows with the predictor at each of these values. It is quick for a large factor. */
  at({ name, column }: Predictor, values: readonly number[]): HeldRows[] {
    const cells = values.map((value) => cellOf(column, value) ?? "");
    return this.designs.map((design) => holdAtCategories(design, this.sourceUnder([]), name, cells));
  }

  /** The distinct values of a predictor on the rows that count, in order, unless there are more than `most`. */
  distinctValues({ column }: Predictor, most: number): number[] | undefined {
    const distinct = new Set(column.values.filter((_, row) => this.shares[row] > 0));
    return distinct.size > most ? undefined : [...distinct].sort((a, b) => a - b);
  }

  private sourceUnder(setting: Setting): Source {
    const columns = new Map(this.columns);
    for (const [{ name, column }, change] of setting) {
      columns.set(nameKey(name), { ...column, values: column.values.map(change) });
    }
    return new GivenColumns(this.averager.rows.table, columns);
  }
}

/** A predictor's value as its cells show it. */
export function categoryLabel({ column }: Predictor, value: number): string {
  return cellText(cellOf(column, value));
}

/** The calculations of a design's variables, without those that only name groups. */
export function termRecipes({ variables }: Design): Recipe[] {
  return variables.map(({ recipe }) => recipe).filter(({ step }) => step !== "group");
}

function keptRows(columns: Map<string, SeparateColumn>, rows: Int32Array): Map<string, SeparateColumn> {
  return new Map(
    [...columns].map(([key, column]) => [
      key,
      { ...column, values: select(column.values, rows), faults: new Map() },
    ]),
  );
}

function categoryValues(designs: readonly Design[], column: Column): number[] | undefined {
  // The categories of relevel(g) are those of g in another order.
  const reordered = designs
    .flatMap(({ variables }) => variables)
    .find(
      ({ recipe, levels }) =>
        levels.length > 0 &&
        recipe.step !== "group" &&
        columnsRead(recipe).every((name) => name === column.name) &&
        levels.every((level) => column.labels.includes(level)),
    );
  const categories = reordered?.levels ?? categoriesOf(designs, column);
  const positions = new Map(column.labels.map((label, position) => [label, position]));
  return categories?.map((cell) => (typeof cell === "string" ? (positions.get(cell) ?? NaN) : Number(cell)));
}
