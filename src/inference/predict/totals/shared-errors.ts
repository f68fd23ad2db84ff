// The errors that the rows of a total share: those of the coefficients, and the effects of new groups.
import type { GroupNamer, Summand } from "../../../models/prediction/predictive";
import { seededUniforms } from "../../../numerics/random";
import { sparseDot, type SparseVector } from "../../../numerics/sparse/sparse-vector";
import { standardNormalQuantile } from "../../../numerics/special/probability";
import { dot, norm } from "../../../numerics/vectors";

/** Each row's change of mean, as multiples of independent standard normal errors, which are its sources. */
export class SharedErrors {
  /** The first-order standard deviation of the sum of the means. */
  readonly deviation: number;
  readonly sourceCount: number;
  /** Each row's change when that sum is one deviation too high. */
  readonly alongTotal: number[];
  private readonly rows: readonly SparseVector[];
  private readonly direction: Float64Array;

  constructor(rows: readonly SparseVector[], sourceCount: number) {
    const total = new Float64Array(sourceCount);
    for (const { indices, values } of rows) indices.forEach((source, k) => (total[source] += values[k]));
    this.rows = rows;
    this.sourceCount = sourceCount;
    this.deviation = norm(total);
    this.direction = total.map((value) => value / (this.deviation || 1));
    this.alongTotal = rows.map((row) => sparseDot(row, this.direction));
  }

  /** The standard deviation of the part of a row's change that does not move the sum. */
  remainder(row: number): number {
    return Math.sqrt(Math.max(norm(this.rows[row].values) ** 2 - this.alongTotal[row] ** 2, 0));
  }

  /** Draws every row's change, given that the sum is `score` deviations too high. The stream is always the same. */
  sampler(): (score: number) => Float64Array {
    const uniform = seededUniforms();
    const [sources, changes] = [new Float64Array(this.sourceCount), new Float64Array(this.rows.length)];
    return (score) => {
      for (let k = 0; k < sources.length; k++) sources[k] = standardNormalQuantile(uniform());
      const shortfall = score - dot(sources, this.direction);
      for (let row = 0; row < changes.length; row++) {
        changes[row] = sparseDot(this.rows[row], sources) + shortfall * this.alongTotal[row];
      }
      return changes;
    };
  }
}

/** With `condensed`, the coefficients' errors are one source: the combination of them that moves the sum. */
export function sharedErrors(
  summands: readonly Summand[],
  groupOf: GroupNamer,
  condensed: boolean,
): SharedErrors {
  const positions = new Map<number | string, number>();
  const sourceOf = (key: number | string): number => {
    if (!positions.has(key)) positions.set(key, positions.size);
    return positions.get(key) as number;
  };
  let rows = summands.map(({ error }) => ({
    indices: error.indices.map(sourceOf),
    values: [...error.values],
  }));
  if (condensed) {
    const { alongTotal } = new SharedErrors(rows, positions.size);
    positions.clear();
    rows = alongTotal.map((change) => ({ indices: [sourceOf(0)], values: [change] }));
  }
  summands.forEach(({ newGroups }, row) =>
    newGroups.forEach(({ grouping, errors }, position) =>
      errors.forEach((error, k) => {
        if (error === 0) return;
        rows[row].indices.push(sourceOf(`${position} ${k} ${groupOf(grouping, row)}`));
        rows[row].values.push(error);
      }),
    ),
  );
  return new SharedErrors(rows, positions.size);
}
