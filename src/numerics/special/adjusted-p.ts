// p-values that allow for making many tests.
import { range } from "../vectors";

/** Holm (1979), Benjamini and Hochberg (1995), or Bonferroni. */
export function adjustedValues(values: readonly number[], method: "holm" | "BH" | "bonferroni"): number[] {
  const count = values.length;
  const order = range(count).sort((a, b) => values[a] - values[b]);
  const adjusted = values.map((p) => Math.min(1, p * count));
  if (method === "holm") {
    order.reduce(
      (most, index, rank) => (adjusted[index] = Math.max(most, Math.min(1, values[index] * (count - rank)))),
      0,
    );
  }
  if (method === "BH") {
    order.reduceRight(
      (least, index, rank) => (adjusted[index] = Math.min(least, (values[index] * count) / (rank + 1))),
      1,
    );
  }
  return adjusted;
}
