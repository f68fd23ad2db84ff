import type { Start } from "../../families/distribution";
import { addScaled, range } from "../../numerics/vectors";
import type { Likelihood } from "./likelihood";
import { hintedStarts } from "./start-hints";

/** A grid is thinned evenly until it needs no more than this many evaluations of a row. */
const GRID_BUDGET = 2e6;

export interface StartingPoints {
  /** The likeliest first. Impossible ones are left out. */
  own: Float64Array[];
  /** The likeliest of those that the family's arguments ask for, if any. */
  hinted: Float64Array[];
}

/** In the search coordinates. */
export function startingPoints(likelihood: Likelihood): StartingPoints {
  const { family, samples, rowCount } = likelihood;
  const own = samples.map((sample) => family.distribution.starts(sample));
  const hinted = own.map((starts, index) => {
    const all = hintedStarts(family, samples, index, starts);
    const every = Math.ceil((all.length * rowCount * samples.length) / GRID_BUDGET);
    return all.filter((_, position) => position % every === 0);
  });
  return {
    own: ranked(likelihood, own),
    hinted: hinted.every(({ length }) => length > 0) ? ranked(likelihood, hinted).slice(0, 1) : [],
  };
}

function ranked(likelihood: Likelihood, bySample: Start[][]): Float64Array[] {
  const { family, coordinates, offsets, rowCount } = likelihood;
  const linked = (start: Start): Float64Array[] =>
    start.map((values, j) => {
      const [lower, upper] = family.ranges[j];
      // A link may not reach the family's guess: a log link for a mean, say, where the response is negative.
      const inside =
        upper < Infinity ? (Math.max(lower, Math.min(upper - 1, 0)) + upper) / 2 : Math.max(lower, -1) + 1;
      const { apply } = family.links[j];
      const link = (value: number): number => apply(value > lower && value < upper ? value : inside);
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
