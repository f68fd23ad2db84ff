// VGAM's arguments about starting values. Each adds candidates for the search, and removes none.
import { quote, refuse } from "../../../errors";
import type { Family } from "../../../families/call/family";
import type { Sample, Start } from "../../../families/contract/row";
import { hasTrials } from "../../../families/contract/support";
import { clamp, mean, range, sum } from "../../../numerics/vectors";

/** The most points in all the grids crossed. */
const GRID_POINTS = 20_000;

/** Candidates that the arguments ask for, on top of the family's `own`. `index` is that of the response. */
export function hintedStarts(
  family: Family,
  samples: readonly Sample[],
  index: number,
  own: Start[],
): Start[] {
  const sample = samples[index];
  const method = family.settings.wholeNumber("imethod", 1, 99);
  const base = shrunk(family, centralStart(family, sample) ?? own[((method ?? 1) - 1) % own.length], sample);
  const given = givenValues(family, samples, index);
  const start = base.map((values, j) => given[j] ?? values);
  const grids = family.distribution.parameters.map((_, j) =>
    given[j] === undefined ? gridOf(family, j, start, sample) : [],
  );
  if (grids.reduce((points, { length }) => points * (length || 1), 1) > GRID_POINTS) {
    refuse(`The grids of starting values have more than ${GRID_POINTS} combinations. Use fewer values.`);
  }
  const crossed = grids.reduce<Start[]>(
    (starts, grid, j) =>
      grid.length === 0
        ? starts
        : starts.flatMap((each) => grid.map((value) => each.map((old, k) => (k === j ? value : old)))),
    [start],
  );
  const unchanged = method === undefined && crossed[0].every((values, j) => values === own[0][j]);
  return unchanged && crossed.length === 1 ? [] : crossed;
}

/** probs.y and trim: the family's start once the response is pulled in to the outermost of those quantiles. */
function centralStart({ settings, distribution }: Family, sample: Sample): Start | undefined {
  const name = ["iprobs.y", "probs.y", "gprobs.y", "trim"].find((each) => settings.expression(each));
  const shares = name && settings.numbers(name);
  if (!shares) return undefined;
  const stray = shares.find((share) => !(share >= 0 && share <= 1));
  if (stray !== undefined) refuse(`${name} must lie between 0 and 1, and is ${stray}. Correct it.`);
  if (hasTrials(distribution.support) || distribution.support.kind === "joint") return undefined;
  const [y] = sample.columns;
  const sorted = y.slice().sort();
  const tail = Math.min(0.4, ...shares.map((share) => Math.min(share, 1 - share)));
  const [low, high] = [tail, 1 - tail].map((share) => sorted[Math.round(share * (y.length - 1))]);
  return distribution.starts({ ...sample, columns: [y.map((value) => clamp(value, low, high))] })[0];
}

/** ishrinkage: values that vary by row move this share of the way to their mean. */
function shrunk({ settings }: Family, start: Start, { weights }: Sample): Start {
  const share = settings.number("ishrinkage");
  if (share === undefined) return start;
  if (!(share >= 0 && share <= 1)) {
    refuse(`ishrinkage must lie between 0 and 1, and is ${share}. Correct it.`);
  }
  return start.map((values) => {
    if (typeof values === "number") return values;
    const centre = mean(values, weights);
    return values.map((value) => share * centre + (1 - share) * value);
  });
}

/** i<parameter>: one value, one for each response, or a matrix of rows by responses that R would fill. */
function givenValues(family: Family, samples: readonly Sample[], index: number): Partial<Start> {
  const { settings, distribution } = family;
  const { support } = distribution;
  const byRow = settings.flag("byrow.arg");
  if (support.kind === "categories") {
    const shares = settings.numbers("imu");
    if (shares && (shares.length !== support.count || shares.some((share) => share <= 0))) {
      refuse(`imu needs a probability above 0 for each of the ${support.count} categories. Correct it.`);
    }
    return shares ? support.parametersFor(shares.map((share) => share / sum(shares))) : [];
  }
  const rows = samples[0].weights.length;
  return distribution.parameters.map(({ name }, j) => {
    const values = checked(family, j, `i${name}`);
    if (values.length === 0) return undefined;
    const across = byRow ?? values.length === samples.length;
    return Float64Array.from(
      range(rows),
      (row) => values[(across ? row * samples.length + index : index * rows + row) % values.length],
    );
  });
}

/** g<parameter>, or g<parameter>.mux for multiples of the family's own start. */
function gridOf(family: Family, j: number, start: Start, { weights }: Sample): number[] {
  const { name } = family.distribution.parameters[j];
  const own = start[j];
  const centre = typeof own === "number" ? own : mean(own, weights);
  const multiples = family.settings.numbers(`g${name}.mux`) ?? [];
  const [lower, upper] = family.ranges[j];
  return [
    ...(family.settings.numbers(`g${name}`) ?? []),
    ...multiples.map((multiple) => multiple * centre),
  ].filter((value) => value > lower && value < upper);
}

function checked({ settings, ranges }: Family, j: number, argument: string): number[] {
  const values = settings.numbers(argument) ?? [];
  const [lower, upper] = ranges[j];
  const stray = values.find((value) => !(value > lower && value < upper));
  if (stray !== undefined) {
    refuse(
      `The starting value ${argument} is ${quote(stray)}, but must lie between ${lower} and ${upper}. Correct it, or leave it out.`,
    );
  }
  return values;
}
