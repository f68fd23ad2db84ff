// Whether the rows are fit to be a series. A forecast counts rows, so it takes them to be one period apart.
import { holdsDates } from "../../../src/charts/fit/dates";
import { attempt, SpillfitError } from "../../../src/errors";
import type { Grid } from "../../../src/table/cell";
import { type Column, readColumn } from "../../../src/table/column";
import { inferType } from "../../../src/table/column-type";
import { periodsAfter } from "../../../src/table/dates/next-periods";
import { isoDate } from "../../../src/table/dates/text-dates";
import { readTable } from "../../../src/table/table";

export interface Timing {
  /** The rows that have a value to forecast from. */
  rows: number;
  /** Why no forecast can be made. */
  fault?: string;
  /** Why the forecast may be wrong. */
  caution?: string;
}

/** A step between dates that is this many times the usual one has left out a period. Months differ by less. */
const SKIP = 1.5;

export function timingOf(data: Grid, response: string): Timing {
  const table = readTable(data, [response]);
  const columns = table.names.flatMap(
    (_, index) => attempt(() => readColumn(table, index, inferType(table, index, false).columnType)) ?? [],
  );
  const own = columns.find(({ name }) => name === response);
  const rows = own?.values.filter(Number.isFinite).length ?? 0;
  try {
    // Dates that can be continued are evenly spaced, or are working days.
    if (typeof periodsAfter(data, [response], 1).labels[0] === "string") return { rows };
  } catch (error) {
    if (error instanceof SpillfitError) return { rows, fault: error.message };
    throw error;
  }
  const dates = columns.find((column) => column !== own && holdsDates(table, column));
  return { rows, ...(dates && unevenness(dates)) };
}

function unevenness({ name, values }: Column): Pick<Timing, "fault" | "caution"> {
  const serials = values.filter(Number.isFinite);
  const steps = serials.slice(1).map((serial, k) => serial - serials[k]);
  const date = (k: number): string => isoDate(serials[k]);
  const back = steps.findIndex((step) => step < 0);
  if (back >= 0) {
    return {
      fault: `In ${name}, ${date(back + 1)} comes after ${date(back)}. Sort the rows oldest first, and keep to one series.`,
    };
  }
  const repeat = steps.indexOf(0);
  if (repeat >= 0) {
    return {
      caution: `${name} has ${date(repeat)} more than once, but each row counts as a period of its own.`,
    };
  }
  const usual = steps.slice().sort()[steps.length >> 1];
  const skip = steps.findIndex((step) => step > SKIP * usual);
  return skip < 0
    ? {}
    : {
        caution: `${name} skips from ${date(skip)} to ${date(skip + 1)}, but the rows count as one period apart, which can shift the season. Add any rows that are missing.`,
      };
}
