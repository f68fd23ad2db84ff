// The likelihood with intercepts alone, for McFadden's R². It means something only for a discrete response.
import { SpillfitError } from "../../errors";
import type { Sample } from "../../families/distribution";
import { range, select } from "../../numerics/vectors";
import { Coordinates } from "./coordinates";
import { search } from "./estimate";
import { Likelihood } from "./likelihood";
import type { Constraint } from "./model";
import { CONTROL } from "./submodels";

/** NaN for a continuous family, or if the search fails. `intercepts` is their constraint, if the model has any. */
export function nullLogLikelihood({ family, samples, offsets }: Likelihood, intercepts?: Constraint): number {
  if (!family.distribution.support.discrete || family.settings.flag("bred")) return NaN;
  const size = family.links.length * samples.length;
  const constraint = intercepts ?? range(size).map((j) => range(size).map((k) => Number(j === k)));
  const slots = constraint.map((loadings) => ({ name: "", columnName: "", column: 0, term: 0, loadings }));
  const rows = offsets.length === 0 && samples.length === 1 ? [tallied(samples[0])] : samples;
  const ones = [new Float64Array(rows[0].weights.length).fill(1)];
  try {
    const { found } = search(
      new Likelihood(family, rows, new Coordinates(ones, slots, size), offsets),
      CONTROL,
    );
    return found.status === "failed" ? NaN : found.value;
  } catch (error) {
    if (error instanceof SpillfitError) return NaN;
    throw error;
  }
}

/** Without predictors, equal rows are one row with their weights added. */
function tallied(sample: Sample): Sample {
  const { columns, weights, trials } = sample;
  const described = trials ? [...columns, trials] : columns;
  // Each column in turn splits the groups so far.
  let groups = new Int32Array(weights.length);
  for (const column of described) {
    const known: Map<number, number>[] = [];
    let count = 0;
    const next = new Int32Array(groups.length);
    for (let row = 0; row < groups.length; row++) {
      const within = (known[groups[row]] ??= new Map());
      const group = within.get(column[row]);
      if (group === undefined) within.set(column[row], count);
      next[row] = group ?? count++;
    }
    groups = next;
  }
  const [firsts, totals]: number[][] = [[], []];
  groups.forEach((group, row) => {
    firsts[group] ??= row;
    totals[group] = (totals[group] ?? 0) + weights[row];
  });
  const pick = (column: Float64Array): Float64Array => select(column, Int32Array.from(firsts));
  return {
    ...sample,
    columns: columns.map(pick),
    weights: Float64Array.from(totals),
    trials: trials && pick(trials),
  };
}
