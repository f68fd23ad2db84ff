// The columns of the data that the formula leaves out, and that may name groups or give the time.
import { recipesOf } from "../../../formula/design/design";
import { columnsRead } from "../../../formula/design/recipe";
import { nameKey } from "../../../names";
import { scatteredRows } from "../../../numerics/vectors";
import { type Cell, isMissing, readCell } from "../../../table/cell";
import { timeOf } from "../../../table/dates/period-dates";
import { settleOrder } from "../../../table/dates/text-dates";
import { looksNumeric } from "../../../table/reading/text-numbers";
import { rowLabels } from "../../../table/row-labels";
import { labelColumn } from "../../training-rows";
import type { Subject } from "./subject";

export interface Grouping {
  name: string;
  /** For every row of the table. */
  codes: Float64Array;
  labels: string[];
  /** Its header is a word for a unit that is measured several times. */
  isUnit: boolean;
}

const UNITS =
  /\b(id|subject|person|patient|participant|customer|client|employee|student|pupil|child|household|family|school|class|teacher|clinic|hospital|doctor|cent(er|re)|site|store|shop|branch|firm|company|plant|batch|block|plot|herd|litter|animal|cluster|group|unit|team|study|trial|lab|country|state|county|city|district)\b/;
const SAMPLED_ROWS = 200;

/** The words of a header, as in "storeID" or "store_id". */
export function wordsOf(name: string): string {
  return name
    .replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2")
    .replace(/[^\p{L}]+/gu, " ")
    .toLowerCase();
}

/** The columns with a header of their own, with a sample of their cells. */
function headedColumns({ table, used }: Subject): { name: string; index: number; sample: Cell[] }[] {
  const keys = table.names.map(nameKey);
  const rows = Array.from(scatteredRows(used.length, Math.min(used.length, SAMPLED_ROWS)), (i) => used[i]);
  return table.names.flatMap((name, index) => {
    if (name === "" || keys.indexOf(keys[index]) !== keys.lastIndexOf(keys[index])) return [];
    const sample = rows.map((row) => readCell(table.rows[row][index])).filter((cell) => !isMissing(cell));
    return sample.length > 0 ? [{ name, index, sample }] : [];
  });
}

/** Text names groups. Whole numbers do so only under a header such as "id", or where equal ones stand together. */
export function spareGroupings(subject: Subject): Grouping[] {
  const { fitted, table, used, groupings, cluster } = subject;
  const taken = [
    ...fitted.designs.flatMap(recipesOf).flatMap(columnsRead),
    ...fitted.likelihood().responses,
    ...groupings.flat(),
    cluster ?? "",
  ].map(nameKey);
  return headedColumns(subject).flatMap(({ name, sample }): Grouping[] => {
    const isText = sample.some((cell) => typeof cell === "string" && !looksNumeric(cell));
    if (
      taken.includes(nameKey(name)) ||
      !(isText || sample.every((cell) => Number.isInteger(Number(cell))))
    ) {
      return [];
    }
    const { values: codes, labels } = labelColumn(table, name);
    const isUnit = UNITS.test(wordsOf(name));
    const runs = used.filter((row, i) => i === 0 || codes[row] !== codes[used[i - 1]]).length;
    const commonest = Math.max(...sample.map((cell) => sample.filter((other) => other === cell).length));
    // A count, such as of stays in hospital, is mostly one value.
    const areNames = runs <= labels.length || (isUnit && commonest <= sample.length / 2);
    return isText || areNames ? [{ name, codes, labels, isUnit }] : [];
  });
}

export interface Clock {
  name: string;
  /** The average rise from one row to the next, in days if the column holds dates. */
  step: number;
  /** Dates are serial numbers or text. */
  kind: "number" | "serial" | "text";
  /** It holds dates, or is a predictor, or has a header such as "week". Otherwise it may only number the rows. */
  isTime: boolean;
}

/** Serial numbers of the years 1950 to 2100. */
const SERIALS = [18_264, 73_051];
const TIMES = /\b(t|time|period|hour|day|week|month|quarter|year)s?\b/;

/** A column that rises by about the same amount on every row. Dates are preferred. */
export function clockOf(subject: Subject): Clock | undefined {
  const { table, used, fitted } = subject;
  const responses = fitted.likelihood().responses.map(nameKey);
  const clocks = headedColumns(subject).flatMap(({ name, index, sample }): Clock[] => {
    const texts = sample.filter((cell) => typeof cell === "string");
    const order = settleOrder(texts) ?? "dmy";
    const timeAt = (row: number): number => timeOf(readCell(table.rows[row][index]), order);
    const [first, last] = [used[0], used[used.length - 1]];
    const step = (timeAt(last) - timeAt(first)) / (last - first);
    const isEven = (row: number): boolean =>
      Math.abs(timeAt(row) - timeAt(first) - (row - first) * step) < 0.25 * step;
    if (responses.includes(nameKey(name)) || !used.every(isEven)) return [];
    const isSerial = timeAt(first) >= SERIALS[0] && timeAt(last) <= SERIALS[1];
    const kind = texts.length > 0 ? "text" : isSerial ? "serial" : "number";
    const isPredictor = subject
      .predictors()
      .flat()
      .some((predictor) => predictor.name === name);
    return [{ name, step, kind, isTime: kind !== "number" || isPredictor || TIMES.test(wordsOf(name)) }];
  });
  return clocks.find(({ kind }) => kind !== "number") ?? clocks.find(({ isTime }) => isTime) ?? clocks.at(0);
}

/** Each row's period in a panel. Periods that are not numbers have no known order, so they give undefined. */
export function periodsOf({ fitted: { time }, table }: Subject): number[] | undefined {
  const periods = time === undefined ? undefined : rowLabels(table, time).map(Number);
  return periods?.every(Number.isFinite) ? periods : undefined;
}
