import type { Start } from "../../../families/contract/row";
import { addScaled, mapInto, range } from "../../../numerics/vectors";
import type { Likelihood } from "../likelihood/likelihood";
import { VALUE } from "../likelihood/objective";
import { hintedStarts } from "./user-starts";

/** A grid is thinned evenly until it needs no more than this many evaluations of a row. */
const GRID_BUDGET = 2e6;

/** What is left of an offset is wide if it spans more than this. */
const WIDE = 10;
/** The most linear predictors whose levels are tried in every combination. */
const MOST_CROSSED = 4;

export interface StartingPoints {
  /** The likeliest first. Impossible ones are left out. */
  own: Float64Array[];
  /** The likeliest of those that the family's arguments ask for, if any. */
  hinted: Float64Array[];
}

/** The points from which a search may start, in its coordinates. */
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
  const { family, rowCount } = likelihood;
  const { workspace } = likelihood.coordinates.mapping;
  const linked = (start: Start): Float64Array[] =>
    start.map((values, j) => {
      const [lower, upper] = family.ranges[j];
      // A link may not reach the family's guess: a log link for a mean, say, where the response is negative.
      const inside =
        upper < Infinity ? (Math.max(lower, Math.min(upper - 1, 0)) + upper) / 2 : Math.max(lower, -1) + 1;
      const { apply } = family.links[j];
      const link = (value: number): number => apply(value > lower && value < upper ? value : inside);
      const etas = workspace.uncleared(rowCount);
      return typeof values === "number" ? etas.fill(link(values)) : mapInto(etas, values, link);
    });

  return range(Math.max(...bySample.map(({ length }) => length)))
    .map((candidate) =>
      nearest(
        likelihood,
        bySample.flatMap((starts) => linked(starts[candidate % starts.length])),
      ),
    )
    .filter(({ value }) => value > -Infinity)
    .sort((a, b) => b.value - a.value)
    .map(({ gamma }) => gamma);
}

/**
 * The point whose linear predictors are nearest to the targets. An offset that the predictors cannot absorb may leave
 * some rows hopelessly far off, so the level is also tried where no row is above its target, and where none is below.
 */
function nearest(likelihood: Likelihood, targets: Float64Array[]): { gamma: Float64Array; value: number } {
  const { coordinates, offsets } = likelihood;
  offsets.forEach((offset, j) => addScaled(targets[j], -1, offset));
  const moved = (shifts: number[]): { gamma: Float64Array; value: number } => {
    const gamma = coordinates.project(
      targets.map((target, j) => (shifts[j] ? target.map((value) => value + shifts[j]) : target)),
    );
    return { gamma, value: likelihood.evaluate(likelihood.predictors(gamma), VALUE).value };
  };
  const central = moved([]);
  if (offsets.length === 0) return central;
  const absorbed = coordinates.predictors(coordinates.project(offsets));
  const choices = offsets.map((offset, j) => {
    const excess = offset.map((value, row) => absorbed[j][row] - value);
    const ends = [Math.min, Math.max].map((pick) => excess.reduce((a, b) => pick(a, b)));
    return central.value === -Infinity || ends[1] - ends[0] > WIDE ? [0, ...ends] : [0];
  });
  const varied = choices.filter(({ length }) => length > 1).length;
  const combinations =
    varied > MOST_CROSSED
      ? range(3).map((k) => choices.map((shifts) => shifts[k] ?? 0))
      : choices.reduce<number[][]>(
          (all, shifts) => all.flatMap((each) => shifts.map((shift) => [...each, shift])),
          [[]],
        );
  return combinations
    .slice(1)
    .map(moved)
    .reduce((best, next) => (next.value > best.value ? next : best), central);
}
