// Whether the user has sorted the rows by a response, which makes neighbours alike and does no harm.
import { range } from "../../../numerics/vectors";
import { cellText, readCell } from "../../../table/cell";
import { valueRangeOf } from "../../../table/profile";
import { counting, type TrainingRows } from "../../training-rows";
import type { Series } from "./series";

/** Rows count as sorted if chance would put them in that order less than once in this many times. */
const LEAST_ORDERS = 1e4;
const FEWEST_TOGETHER = 12;

/** Some response or category only rises or only falls, over all the rows or within each block of one column. */
export function isSorted({ table, used, diagnostics }: TrainingRows): boolean {
  const outcomes = used.map((row) => diagnostics.outcomes(row).map((each) => counting(each)?.value ?? NaN));
  const keys = [
    () => "",
    ...range(table.names.length).map(
      (column) => (i: number) => cellText(readCell(table.rows[used[i]][column])),
    ),
  ];
  return outcomes[0].some((_, j) => {
    const rows = range(used.length).filter((i) => !Number.isNaN(outcomes[i][j]));
    return keys.some((keyOf) => logOrders(rows, (i) => outcomes[i][j], keyOf) > Math.log(LEAST_ORDERS));
  });
}

/** The log of the number of distinct orders of the values within their blocks, or 0 unless they run one way in all. */
function logOrders(
  rows: readonly number[],
  valueOf: (row: number) => number,
  keyOf: (row: number) => string,
): number {
  let [total, direction, inBlock, tied] = [0, 0, 1, 1];
  for (let k = 1; k < rows.length; k++) {
    if (keyOf(rows[k]) !== keyOf(rows[k - 1])) {
      inBlock = tied = 1;
      continue;
    }
    const step = Math.sign(valueOf(rows[k]) - valueOf(rows[k - 1]));
    direction ||= step;
    if (step * direction < 0) return 0;
    tied = step === 0 ? tied + 1 : 1;
    total += Math.log(++inBlock / tied);
  }
  return total;
}

/**
 * A rough sorting shows as far more steps one way than the other,
 * among all the rows or those with the same predictors, or as a common value whose rows all stand together.
 */
export function isNearlySorted({ outcomes }: Series): boolean {
  const values = outcomes.map(({ value }) => value);
  const steps = values.slice(1).map((value, i) => Math.sign(value - values[i]));
  const amongAlike = steps.filter((_, i) => outcomes[i].fitted === outcomes[i + 1].fitted);
  const upsAndDowns = (some: number[]): number[] =>
    [1, -1].map((sign) => some.filter((step) => step === sign).length);
  const [ups, downs] = upsAndDowns(steps);
  const standsTogether = (end: number): boolean => {
    const count = values.filter((value) => value === end).length;
    return (
      count >= 0.1 * values.length &&
      count >= FEWEST_TOGETHER &&
      values.lastIndexOf(end) - values.indexOf(end) < count
    );
  };
  const lopsided = [[ups, downs], upsAndDowns(amongAlike)].some(
    ([up, down]) => Math.abs(up - down) > Math.max(0.4 * (up + down), 3 * Math.sqrt(up + down)),
  );
  // The middle one of three categories stands together at neither end.
  const ends = [values[0], values[values.length - 1], valueRangeOf(values).most];
  return lopsided || ups + downs <= 1 || ends.some(standsTogether);
}
