// versus(a, b) is the strength of one competitor less that of the other, as in Bradley and Terry's model.
import { nameKey } from "../../names";
import { zeroColumns } from "../../numerics/vectors";
import type { Source } from "../rows/column-reader";

export interface Versus {
  step: "versus";
  /** The columns that name the two sides. */
  columns: string[];
  /** Every competitor. The first is the reference, whose strength is 0. */
  levels: string[];
}

/** A column for each competitor but the reference: 1 where it is the first side, and -1 where it is the second. */
export function versusColumns({ columns: sides, levels }: Versus, source: Source): Float64Array[] {
  const positions = new Map(levels.map((level, position) => [nameKey(level), position]));
  const columns = zeroColumns(levels.length, source.rowCount);
  sides.forEach((side, second) => {
    const { values, labels } = source.column(side);
    const places = labels.map((label) => positions.get(nameKey(label)));
    values.forEach((value, row) => {
      const place = places[value];
      if (place === undefined) for (const column of columns) column[row] = NaN;
      else columns[place][row] += second ? -1 : 1;
    });
  });
  return columns.slice(1);
}
