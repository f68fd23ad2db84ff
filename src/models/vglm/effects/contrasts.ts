// The average means with every row put in each category in turn.
import type { HeldRows } from "../../../formula/rows/held-rows";
import type { ReplayedDesign } from "../../../formula/rows/new-rows";
import { rowOf, widthOfMatrix } from "../../../numerics/sparse/design-matrix";
import { SparseSum } from "../../../numerics/sparse/sparse-sum";
import { sparseDot } from "../../../numerics/sparse/sparse-vector";
import { range } from "../../../numerics/vectors";
import { type ErrorCell, isError, notAvailable } from "../../../table/cell";
import { type Effect, firstProblem, type MeanCombiner } from "../../effects/averager";
import type { Average, ResponseRows } from "./response-rows";
import { alongDirection, commonDirection, type Shifted } from "./shifts";

/** Up to this many rows times categories, each is simply worked out. */
const FEW_EVALUATIONS = 2000;
/** More rows times categories than this would take minutes. */
const MOST_EVALUATIONS = 1e8;

/** For each category after the first, an effect for each mean. */
export function averageContrasts(response: ResponseRows, held: HeldRows): (Effect | ErrorCell)[][] {
  const combiners = averageMeans(response, held);
  return range(held.count - 1).map((k) =>
    combiners.map((combine) =>
      combine([
        [0, -1],
        [k + 1, 1],
      ]),
    ),
  );
}

/** For each mean, the combinations of its averages in the categories. */
export function averageMeans(response: ResponseRows, held: HeldRows): MeanCombiner[] {
  const averages = categoryAverages(response, held);
  return Array.from(response.means.values, (_, mean) => (multiples) => {
    const parts: Average[] = [];
    for (const [category] of multiples) {
      const own = averages[category];
      if (isError(own)) return own;
      parts.push(own[mean]);
    }
    const weights = multiples.map(([, multiple]) => multiple);
    return response.effectOf(response.combine(parts, weights));
  });
}

/** For each category, the average of each mean, or the reason why it has none. */
function categoryAverages(response: ResponseRows, held: HeldRows): (readonly Average[] | ErrorCell)[] {
  const { shares, used } = response;
  const reference = held.at(0);
  const others = range(held.count).slice(1);
  const problem = firstProblem([reference], shares);
  if (problem !== undefined) return range(held.count).map(() => notAvailable(problem));
  const base = response.average(reference);

  const found: (readonly Average[] | ErrorCell)[] = [base];
  const record = (category: number, averages: readonly Average[] | ErrorCell): void => {
    found[category] = averages;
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

  const canShift = held.factor?.additive && !base.every(({ failure }) => failure);
  if (canShift && held.count * used.length > FEW_EVALUATIONS) {
    const shifted = shiftedCategories(response, held, record);
    const direction = commonDirection(shifted);
    if (direction) alongDirection(response, reference, shifted, direction, recordShifted);
    else if (isAffordable(shifted.length)) {
      for (const each of shifted) recordShifted(each, response.average(reference, each.shift));
    }
  }
  const left = others.filter((category) => !found[category]);
  const tooMany = `This needs a pass over ${used.length} rows for each of ${others.length} categories. Average over a sample of up to ${Math.floor(MOST_EVALUATIONS / others.length)} rows.`;
  for (const category of left) {
    const rows = held.at(category);
    const reason = isAffordable(left.length) ? firstProblem([rows], shares) : tooMany;
    record(category, reason === undefined ? response.average(rows) : notAvailable(reason));
  }
  return found;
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
