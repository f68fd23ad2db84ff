// A factor outside any interaction moves every row's linear predictors by the same shift, so the average mean is a
// smooth function of that shift: an exponential under a log link, and otherwise one that a few passes over the rows
// can interpolate, however many categories there are.
import type { ReplayedDesign } from "../../../formula/rows/new-rows";
import {
  chebyshevPoints,
  interpolationError,
  interpolationWeights,
} from "../../../numerics/calculus/chebyshev";
import type { SparseVector } from "../../../numerics/sparse/sparse-vector";
import { largestMagnitude } from "../../../numerics/vectors";
import type { ErrorCell } from "../../../table/cell";
import type { Average, ResponseRows } from "./response-rows";

const POINTS = 17;
/** An interpolant may be off by this many times the rounding of the average, which is 10⁻¹² of it. */
const INTERPOLATION_ERROR = 100;

/** A category whose rows are the reference's with the same columns added to each. */
export interface Shifted {
  category: number;
  columns: SparseVector;
  shift: Float64Array;
  /** For each mean, the reason why it has no standard error, if it has none. */
  withoutError: (ErrorCell | undefined)[];
}

/** A vector of which every shift is a multiple, if there is one. Its entry at `lead` is 1. */
interface Direction {
  vector: Float64Array;
  lead: number;
}

export function commonDirection(shifted: readonly Shifted[]): Direction | undefined {
  if (shifted.length === 0) return undefined;
  const { shift: longest } = shifted.reduce((a, b) =>
    largestMagnitude(b.shift) > largestMagnitude(a.shift) ? b : a,
  );
  const reach = largestMagnitude(longest);
  const lead = longest.findIndex((value) => Math.abs(value) === reach);
  const vector = longest.map((value, j) => (j === lead ? 1 : reach && value / longest[lead]));
  const isAlong = ({ shift }: Shifted): boolean =>
    shift.every((value, j) => Math.abs(value - shift[lead] * vector[j]) <= 1e-14 * reach);
  return shifted.every(isAlong) ? { vector, lead } : undefined;
}

export function alongDirection(
  response: ResponseRows,
  reference: ReplayedDesign,
  shifted: readonly Shifted[],
  { vector, lead }: Direction,
  record: (category: Shifted, averages: readonly Average[]) => void,
): void {
  const known = new Map<number, Average[]>();
  const averageAt = (distance: number): Average[] => {
    const averages =
      known.get(distance) ??
      response.average(
        reference,
        vector.map((value) => value * distance),
      );
    known.set(distance, averages);
    return averages;
  };
  const distanceOf = ({ shift }: Shifted): number => shift[lead];
  const sorted = [...shifted].sort((a, b) => distanceOf(a) - distanceOf(b));

  const [least, middle, most] = [0, sorted.length >> 1, sorted.length - 1].map((k) => distanceOf(sorted[k]));
  const rates = averageAt(middle).map(({ value, failure }, mean) =>
    [1, -1].find((rate) =>
      [least, most].every((end) => {
        const other = averageAt(end)[mean];
        const gap = Math.abs(other.value - value * Math.exp(rate * (end - middle)));
        return !failure && !other.failure && gap <= other.rounding;
      }),
    ),
  );
  // Shifts that are almost equal would seem to fit any rate.
  if (most - least > 0.01 && rates.every((rate) => rate !== undefined)) {
    for (const each of sorted) {
      const factors = rates.map((rate) => Math.exp(rate * (distanceOf(each) - middle)));
      record(
        each,
        averageAt(middle).map((own, mean) => response.combine([own], [factors[mean]])),
      );
    }
    return;
  }

  const interpolate = (members: readonly Shifted[]): void => {
    const distances = new Set(members.map(distanceOf));
    if (distances.size <= POINTS) return members.forEach((each) => record(each, averageAt(distanceOf(each))));
    const [low, high] = [distanceOf(members[0]), distanceOf(members[members.length - 1])];
    const points = chebyshevPoints(low, high, POINTS);
    const byPoint = points.map(averageAt);
    const byMean = byPoint[0].map((_, mean) => byPoint.map((averages) => averages[mean]));
    if (byMean.every(isSmooth)) {
      for (const each of members) {
        const weights = interpolationWeights(points, distanceOf(each));
        record(
          each,
          byMean.map((averages) => response.combine(averages, weights)),
        );
      }
      return;
    }
    const half = Math.max(
      1,
      members.findIndex((each) => distanceOf(each) > (low + high) / 2),
    );
    interpolate(members.slice(0, half));
    interpolate(members.slice(half));
  };
  interpolate(sorted);
}

function isSmooth(averages: readonly Average[]): boolean {
  const tolerance = INTERPOLATION_ERROR * Math.min(...averages.map(({ rounding }) => rounding));
  return (
    averages.every(({ failure }) => !failure) &&
    interpolationError(averages.map(({ value }) => value)) <= tolerance
  );
}
