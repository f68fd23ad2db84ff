// versus(a, b) is the strength of one competitor less that of the other, as in Bradley and Terry's model.
import { nameKey } from "../../names";
import { zeroColumns } from "../../numerics/vectors";

/** A column for each competitor but the first: 1 where it is the first side, and -1 where it is the second. */
export function versusColumns(
  levels: readonly string[],
  sides: readonly { values: Float64Array; labels: readonly string[] }[],
): Float64Array[] {
  const positions = new Map(levels.map((level, position) => [nameKey(level), position]));
  const columns = zeroColumns(levels.length, sides[0].values.length);
  sides.forEach(({ values, labels }, second) => {
    const places = labels.map((label) => positions.get(nameKey(label)));
    values.forEach((value, row) => {
      const place = places[value];
      if (place === undefined) for (const column of columns) column[row] = NaN;
      else columns[place][row] += second ? -1 : 1;
    });
  });
  return columns.slice(1);
}
