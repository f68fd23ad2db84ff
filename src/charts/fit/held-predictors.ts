// Made-up rows in which one predictor moves, and the others are held at typical values.
import { listed } from "../../errors";
import { inKnownOrder } from "../../families/response/ordered-scales";
import type { Design } from "../../formula/design/design";
import { columnsRead } from "../../formula/design/recipe";
import { hasGroups } from "../../formula/design/term-roles";
import { Source } from "../../formula/rows/column-reader";
import { categoriesOf } from "../../inference/inputs";
import { predictInterval } from "../../inference/predict/intervals";
import { forNewGroups } from "../../inference/predict/new-groups";
import { fittedOf, type Model } from "../../models/any-model";
import type { IntervalKind } from "../../models/prediction/prediction";
import { range } from "../../numerics/vectors";
import { type Cell, cellText, type Grid } from "../../table/cell";
import { cellOf, type Column } from "../../table/column";
import { isoDate } from "../../table/dates/text-dates";
import { alignNewdata } from "../../table/newdata";
import { valueRangeOf } from "../../table/profile";
import { drawable, evenlySpaced } from "../chart";
import { holdsDates } from "./dates";

const STEPS = 60;
/** A calendar or a cycle can turn on every row, so it takes more steps. */
const MOST_OWN_VALUES = 400;
export const MOST_CATEGORIES = 40;

export interface Axis {
  input: Column;
  categorical: boolean;
  dated: boolean;
  /** Its sorted values on the rows that are drawn. */
  used: Float64Array;
  /** The values at which a curve is drawn. */
  steps: number[];
  /** The value at which it is held while another moves. */
  held: Cell;
  /** Where a value is drawn. */
  xOf(value: number): number | string;
}

/** The model of the average group, which no longer reads the columns that only name groups. */
export function averageGroup(model: Model): Model {
  return "design" in model && hasGroups(model.design) ? forNewGroups(model) : model;
}

/** One for each of the design's inputs. `rows` are positions among the rows of the data. */
export function axesOf(design: Design, data: Grid, rows: readonly number[]): Axis[] {
  const table = alignNewdata(data, design, "the data");
  const source = new Source(table, "the data", design.inputs);
  return design.inputs.map(({ name }): Axis => {
    const input = source.column(name);
    const used = Float64Array.from(rows, (row) => input.values[row]).sort();
    const categorical = !!categoriesOf([design], input);
    const dated = !categorical && holdsDates(table, input);
    // A number that is turned into categories may have none between its own values.
    const stepped = design.variables.some(
      ({ recipe, levels }) => levels.length > 0 && columnsRead(recipe).includes(name),
    );
    const distinct = [...new Set(used)];
    return {
      input,
      categorical,
      dated,
      used,
      steps: categorical
        ? inReadingOrder(input, distinct)
        : dated || stepped
          ? evenlySpaced(distinct, MOST_OWN_VALUES)
          : evenSteps(used),
      held: cellOf(input, typical(used, categorical)),
      xOf: (value) => (categorical ? cellText(cellOf(input, value)) : value),
    };
  });
}

/** New data with a row for each value of one axis. */
export function rowsAlong(axes: readonly Axis[], along: Axis, values = along.steps): Grid {
  return [
    axes.map(({ input }) => input.name),
    ...values.map((value) => axes.map((axis) => (axis === along ? cellOf(along.input, value) : axis.held))),
  ];
}

/** The fit and its two limits on each new row, for one of the outcomes. */
export function intervalsOn(model: Model, newdata: Grid, column: number, interval: IntervalKind): number[][] {
  const equation = fittedOf(model).predictionOptions.includes("equation")
    ? model.responses[column]
    : undefined;
  const first = equation === undefined ? 3 * column : 0;
  return predictInterval(model, newdata, { interval, level: model.level, equation }).rows.map((row) =>
    range(3).map((k) => drawable(row?.[first + k])),
  );
}

/** Lists the values at which the other axes are held. It is empty if there are none. */
export function heldValues(axes: readonly Axis[], along: Axis): string {
  const others = axes.filter((axis) => axis !== along);
  return listed(
    others.map((axis) => `${axis.input.name} = ${heldText(axis)}`),
    150,
  );
}

/** The steps of a well-known scale, such as low, medium and high, are drawn in its order. */
function inReadingOrder({ type, labels }: Column, values: number[]): number[] {
  const known = type === "text" ? inKnownOrder(values.map((value) => labels[value])) : undefined;
  return known?.map((label) => labels.indexOf(label)) ?? values;
}

function heldText({ held, dated }: Axis): string {
  if (typeof held !== "number") return cellText(held);
  if (dated) return isoDate(held);
  return cellText(Number.isInteger(held) ? held : Number(held.toPrecision(5)));
}

/** The commonest category, or the median as a value that occurs. */
function typical(sorted: Float64Array, categorical: boolean): number {
  if (!categorical) return sorted[(sorted.length - 1) >> 1];
  const counts = new Map<number, number>();
  for (const value of sorted) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].reduce((best, each) => (each[1] > best[1] ? each : best))[0];
}

function evenSteps(values: Float64Array): number[] {
  const { least, most } = valueRangeOf(values);
  return range(STEPS + 1).map((k) => least + ((most - least) * k) / STEPS);
}
