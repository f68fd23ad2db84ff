// Starting values for the wrappers that treat a discrete family's least value apart.
import { sum } from "../../numerics/vectors";
import type { Distribution, Sample, Start } from "../distribution";

/** The share of the weight at the least value, kept away from 0 and 1. */
export function shareAt({ columns: [y], weights }: Sample, least: number): number {
  const share = sum(weights.filter((_, row) => y[row] === least)) / sum(weights);
  return (share * y.length + 0.5) / (y.length + 1);
}

/** The parent's starts, once each least value is replaced by the mean of the others. */
export function startsAbove(parent: Distribution, sample: Sample): Start[] {
  const [y] = sample.columns;
  const least = parent.support.range[0];
  const trialsOf = (row: number): number => sample.trials?.[row] ?? 1;
  const others = sample.weights.map((weight, row) => (y[row] > least ? weight : 0));
  const rate =
    sum(others.map((weight, row) => weight * y[row])) /
    sum(others.map((weight, row) => weight * trialsOf(row)));
  const filled = y.map((value, row) => (value > least ? value : (rate || least + 0.5) * trialsOf(row)));
  return parent.starts({ ...sample, columns: [filled] });
}
