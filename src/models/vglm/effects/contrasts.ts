// The average means with every row put in each category in turn. A factor outside any interaction moves every row's
// linear predictors by the same shift, so the average is a smooth function of that shift: an exponential under a log
// link, and otherwise one that a few passes over the rows can interpolate, however many categories there are.
import type { HeldRows } from "../../../formula/rows/held-rows";
import type { ReplayedDesign } from "../../../formula/rows/new-rows";
import {
  chebyshevPoints,
  interpolationError,
  interpolationWeights,
} from "../../../numerics/calculus/chebyshev";
import { rowOf, widthOfMatrix } from "../../../numerics/sparse/design-matrix";
import { SparseSum } from "../../../numerics/sparse/sparse-sum";
import { sparseDot, type SparseVector } from "../../../numerics/sparse/sparse-vector";
import { largestMagnitude, range } from "../../../numerics/vectors";
import { type ErrorCell, notAvailable } from "../../../table/cell";
import { type Effect, firstProblem } from "../../effects/averager";
import type { Average, ResponseRows } from "./response-rows";

/** Up to this many rows times categories, each is simply worked out. */
const FEW_EVALUATIONS = 2000;
/** More rows times categories than this would take minutes. */
const MOST_EVALUATIONS = 1e8;
const POINTS = 17;
/** An interpolant may be off by this many times the rounding of the average, which is 10⁻¹² of it. */
const INTERPOLATION_ERROR = 100;

/** A category whose rows are the reference's with the same columns added to each. */
interface Shifted {
  category: number;
  columns: SparseVector;
  shift: Float64Array;
  /** For each mean. */
  withoutError: (ErrorCell | undefined)[];
}

/** For each category after the first, an effect for each mean. */
export function averageContrasts(response: ResponseRows, held: HeldRows): (Effect | ErrorCell)[][] {
  const { means, shares, used } = response;
  const reference = held.at(0);
  const others = range(held.count).slice(1);
  const failed = (failure: ErrorCell): ErrorCell[] => Array.from(means.values, () => failure);
  const problem = firstProblem([reference], shares);
  if (problem !== undefined) return others.map(() => failed(notAvailable(problem)));
  const base = response.average(reference);
  if (base.every(({ failure }) => failure)) {
    return others.map(() => base.map((own) => response.effectOf(own)));
  }

  const effects: (Effect | ErrorCell)[][] = [];
  const record = (category: number, averages: readonly Average[]): void => {
    effects[category] = averages.map((own, mean) =>
      response.effectOf(response.combine([base[mean], own], [-1, 1])),
    );
  };
  const recordShifted = (
    { category, columns, withoutError }: Shifted,
    averages: readonly Average[],
  ): void => {
    if (averages.some(({ failure }) => failure)) return;
    record(
      category,
      averages.map((own, mean) => ({
        ...response.withColumns(own, columns),
        withoutError: withoutError[mean],
      })),
    );
  };
  const isAffordable = (count: number): boolean => count * used.length <= MOST_EVALUATIONS;

  if (held.factor?.additive && held.count * used.length > FEW_EVALUATIONS) {
    const shifted = shiftedCategories(
      response,
      held,
      (category, failure) => (effects[category] = failed(failure)),
    );
    const direction = commonDirection(shifted);
    if (direction) alongDirection(response, reference, shifted, direction, recordShifted);
    else if (isAffordable(shifted.length)) {
      for (const each of shifted) recordShifted(each, response.average(reference, each.shift));
    }
  }
  const left = others.filter((category) => !effects[category]);
  const tooMany = `This needs a pass over ${used.length} rows for each of ${others.length} categories. Average over a sample of up to ${Math.floor(MOST_EVALUATIONS / others.length)} rows.`;
  for (const category of left) {
    const rows = held.at(category);
    const reason = isAffordable(left.length) ? firstProblem([rows], shares) : tooMany;
    if (reason === undefined) record(category, response.average(rows));
    else effects[category] = failed(notAvailable(reason));
  }
  return effects.slice(1);
}

/** Checks each category on the rows that could fail first. One that needs every row checked is left out. */
function shiftedCategories(
  response: ResponseRows,
  held: HeldRows,
  fail: (category: number, failure: ErrorCell) => void,
): Shifted[] {
  const { means, used } = response;
  const { matrix } = held.at(0);
  const [witnesses, target] = [extremeRows(response, held.at(0)), response.blankRow()];
  const difference = new SparseSum(widthOfMatrix(matrix));
  return range(held.count)
    .slice(1)
    .flatMap((category): Shifted[] => {
      const rows = held.at(category);
      const withoutError: Shifted["withoutError"] = [];
      let conditioned = false;
      for (const row of witnesses) {
        response.evaluate(response.read(rows, row, target));
        const [failure] = means.failures;
        if (failure && means.failures.every(Boolean)) fail(category, failure);
        if (means.failures.some(Boolean)) return [];
        means.withoutError.forEach((reason, mean) => (withoutError[mean] ??= reason));
        conditioned ||= means.conditioned;
      }
      if (conditioned && !withoutError.every(Boolean)) return [];
      difference.addVector(rowOf(rows.matrix, used[0]));
      difference.addVector(rowOf(matrix, used[0]), -1);
      const columns = difference.take();
      return [{ category, columns, shift: response.shiftOf(columns), withoutError }];
    });
}

/** The rows with the least and the greatest of each linear predictor, among those that a boundary moves alike. */
function extremeRows(response: ResponseRows, design: ReplayedDesign): number[] {
  const { predictor, first, size } = response;
  const { status, drift } = predictor.model;
  const target = response.blankRow();
  const kinds = new Map<string, { row: number; value: number }[]>();
  for (const row of response.used) {
    const { columns, etas } = response.read(design, row, target);
    const movements = range(status === "boundary" ? size : 0).map((j) =>
      Math.round(2 * sparseDot(predictor.gradientOf(first + j, columns), drift)),
    );
    const extremes = kinds.get(movements.join()) ?? range(2 * size).map(() => ({ row, value: -Infinity }));
    kinds.set(movements.join(), extremes);
    extremes.forEach((extreme, k) => {
      const value = k < size ? etas[k] : -etas[k - size];
      if (value > extreme.value) extremes[k] = { row, value };
    });
  }
  return [...new Set([...kinds.values()].flat().map(({ row }) => row))].sort((a, b) => a - b);
}

/** A vector of which every shift is a multiple, if there is one. Its entry at `lead` is 1. */
interface Direction {
  vector: Float64Array;
  lead: number;
}

function commonDirection(shifted: readonly Shifted[]): Direction | undefined {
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

function alongDirection(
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
