// Tests whether residuals follow a pattern, by regressing them on a few columns.
import { fTail } from "../../../numerics/special/probability";
import { addScaled, type Columns, dot, range, sum } from "../../../numerics/vectors";

export interface Pattern {
  p: number;
  /** The share of the residuals' variance that the pattern explains, less what chance would explain. */
  share: number;
}

interface Regression {
  /** How many observations each row stands for. */
  weights: Float64Array;
  /** The columns whose part is taken out first, besides a constant. */
  given?: Columns;
  tested: Columns;
  /** The code of each row's cluster. */
  clusters?: Float64Array;
}

/**
 * An F test that is divided by the design effect, as in Rao and Scott (1984), wherever unequal variances or clusters
 * would otherwise make it too ready to find a pattern.
 */
export function patternIn(
  values: Float64Array,
  { weights, given = [], tested, clusters }: Regression,
): Pattern | undefined {
  const roots = weights.map(Math.sqrt);
  const basis: Float64Array[] = [];
  const residualOf = (column: Float64Array): Float64Array => {
    const rest = column.map((value, row) => value * roots[row]);
    for (const unit of basis) addScaled(rest, -dot(unit, rest), unit);
    return rest;
  };
  const extend = (column: Float64Array): void => {
    const rest = residualOf(column);
    const length = Math.sqrt(dot(rest, rest));
    if (
      length >
      1e-7 *
        Math.sqrt(
          dot(
            column.map((value) => value ** 2),
            weights,
          ),
        )
    ) {
      basis.push(rest.map((value) => value / length));
    }
  };
  [weights.map(() => 1), ...given].forEach(extend);
  const [first, before] = [basis.length, residualOf(values)];
  tested.forEach(extend);
  const [df, residualDf] = [basis.length - first, sum(weights) - basis.length];
  if (df === 0 || residualDf < 3) return undefined;

  const after = residualOf(values);
  const [total, unexplained] = [dot(before, before), dot(after, after)];
  const variance = unexplained / residualDf;
  const leverages = new Float64Array(values.length);
  for (const unit of basis) unit.forEach((value, row) => (leverages[row] += value ** 2 / weights[row]));
  const robust = sum(
    basis.slice(first).map((unit) => {
      const pulls = after.map(
        (value, row) => (value * unit[row]) / Math.sqrt(Math.max(1 - leverages[row], 0.01)),
      );
      return clusters
        ? squaredTotals(pulls, clusters)
        : sum(pulls.map((pull, row) => pull ** 2 / weights[row]));
    }),
  );
  const explained = total - unexplained;
  return {
    p: fTail(explained / Math.max(df * variance, robust), df, residualDf),
    share: Math.max(explained - df * variance, 0) / total,
  };
}

function squaredTotals(values: Float64Array, codes: Float64Array): number {
  const totals = new Map<number, number>();
  values.forEach((value, row) => totals.set(codes[row], (totals.get(codes[row]) ?? 0) + value));
  return sum([...totals.values()].map((total) => total ** 2));
}

/** Each value's mid-rank, scaled to lie between -1 and 1. */
export function scaledRanks(values: Float64Array, weights: Float64Array): Float64Array {
  const order = range(values.length).sort((a, b) => values[a] - values[b]);
  const [ranks, total] = [new Float64Array(values.length), sum(weights)];
  for (let [start, below] = [0, 0]; start < order.length;) {
    let [end, tied] = [start, 0];
    do tied += weights[order[end++]];
    while (end < order.length && values[order[end]] === values[order[start]]);
    for (; start < end; start++) ranks[order[start]] = (2 * below + tied) / total - 1;
    below += tied;
  }
  return ranks;
}

export function powersOf(values: Float64Array, powers: readonly number[]): Float64Array[] {
  return powers.map((power) => values.map((value) => value ** power));
}

/** How many different values there are, counting no further than `most`. */
export function distinctCount(values: Float64Array, most: number): number {
  const seen = new Set<number>();
  for (let row = 0; row < values.length && seen.size < most; row++) seen.add(values[row]);
  return seen.size;
}

export interface Resemblance {
  p: number;
  /** The correlation of two values from one group. */
  correlation: number;
  groups: number;
  /** The typical number of rows in a group. */
  size: number;
}

/** A one-way analysis of variance, with the intraclass correlation. A value without a group is left out. */
export function resemblanceWithin(values: Float64Array, codes: ArrayLike<number>): Resemblance | undefined {
  const groups = new Map<number, { count: number; total: number }>();
  let [count, total, squares] = [0, 0, 0];
  values.forEach((value, row) => {
    if (Number.isNaN(codes[row])) return;
    const group = groups.get(codes[row]) ?? { count: 0, total: 0 };
    groups.set(codes[row], { count: group.count + 1, total: group.total + value });
    [count, total, squares] = [count + 1, total + value, squares + value ** 2];
  });
  const each = [...groups.values()];
  const [df, withinDf] = [each.length - 1, count - each.length];
  if (df < 1 || withinDf < 5) return undefined;
  const explained = sum(each.map((group) => group.total ** 2 / group.count));
  const ratio =
    (explained - total ** 2 / count) / df / (Math.max(squares - explained, 1e-12 * squares) / withinDf);
  const size = (count - sum(each.map((group) => group.count ** 2)) / count) / df;
  return {
    p: fTail(ratio, df, withinDf),
    correlation: (ratio - 1) / (ratio - 1 + size),
    groups: each.length,
    size,
  };
}
