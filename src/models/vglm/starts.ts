import type { Start } from "../../families/distribution";
import { addScaled, range } from "../../numerics/vectors";
import type { Likelihood } from "./likelihood";

/** The family's starting values in the search coordinates, the likeliest first. Impossible ones are left out. */
export function startingPoints(likelihood: Likelihood): Float64Array[] {
  const { family, samples, coordinates, offsets } = likelihood;
  const bySample = samples.map((sample) => family.distribution.starts(sample));
  const rowCount = samples[0].weights.length;
  const linked = (start: Start): Float64Array[] =>
    start.map((values, j) => {
      const [lower, upper] = family.ranges[j];
      // A link may not reach the family's guess: a log link for a mean, say, where the response is negative.
      const inside = upper < Infinity ? (lower + upper) / 2 : Math.max(lower, -1) + 1;
      const link = (value: number): number =>
        family.links[j].apply(value > lower && value < upper ? value : inside);
      return typeof values === "number" ? new Float64Array(rowCount).fill(link(values)) : values.map(link);
    });

  return range(Math.max(...bySample.map(({ length }) => length)))
    .map((candidate) => {
      const targets = bySample.flatMap((starts) => linked(starts[candidate % starts.length]));
      offsets.forEach((offset, j) => addScaled(targets[j], -1, offset));
      const gamma = coordinates.project(targets);
      return { gamma, value: likelihood.value(likelihood.predictors(gamma)) };
    })
    .filter(({ value }) => value > -Infinity)
    .sort((a, b) => b.value - a.value)
    .map(({ gamma }) => gamma);
}
