import type { Distribution } from "../contract/distribution";
import type { Values } from "../contract/row";

/** The parent's starts in other parameters, row by row where they differ between rows. */
export function restatedStarts(
  { starts }: Pick<Distribution, "starts">,
  restate: (values: Values) => number[],
): Distribution["starts"] {
  return (sample) =>
    starts(sample).map((start) => {
      const at = (row: number): number[] =>
        restate(start.map((each) => (typeof each === "number" ? each : each[row])));
      if (start.every((each) => typeof each === "number")) return at(0);
      const rows = Array.from(sample.weights, (_, row) => at(row));
      return rows[0].map((_, j) => Float64Array.from(rows, (values) => values[j]));
    });
}
