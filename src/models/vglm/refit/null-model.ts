// The likelihood with intercepts alone, for McFadden's R². It means something only for a discrete response.
import type { Sample } from "../../../families/contract/row";
import { sampleOnRows } from "../../../families/response/sample-rows";
import { denseBlock } from "../../../numerics/sparse/design-matrix";
import type { Constraint } from "../../../numerics/sparse/stacked-design";
import { range } from "../../../numerics/vectors";
import type { Problem } from "../likelihood/problem";
import { solve } from "../solve";
import { estimatorOf } from "../specification/linear-predictors";
import { solveOrGiveUp } from "./restricted";

/**
 * The log-likelihood with intercepts alone, which is NaN for a continuous family or if the search fails. `intercepts`
 * is their constraint, if the model has any.
 */
export function nullLogLikelihood({ family, samples, offsets }: Problem, intercepts?: Constraint): number {
  if (!family.distribution.support.discrete || estimatorOf(family) === "firth") return NaN;
  const size = family.links.length * samples.length;
  const constraint = intercepts ?? range(size).map((j) => range(size).map((k) => Number(j === k)));
  const rows = offsets.length === 0 && samples.length === 1 ? [tallied(samples[0])] : samples;
  const ones = denseBlock([new Float64Array(rows[0].weights.length).fill(1)]);
  const problem = { family, samples: rows, offsets, blocks: [{ ...ones, constraint, penalties: [] }] };
  return solveOrGiveUp(() => solve(problem))?.logLikelihood ?? NaN;
}

/** Merges equal rows into one with their weights added, which a model without predictors allows. */
function tallied(sample: Sample): Sample {
  const { columns, weights, trials } = sample;
  const described = trials ? [...columns, trials] : columns;
  const groups = new Int32Array(weights.length);
  const count = described.reduce((soFar, column) => split(groups, soFar, column), 1);
  const { firsts, totals } = gathered(groups, count, weights);
  return { ...sampleOnRows(sample, Int32Array.from(firsts)), weights: Float64Array.from(totals) };
}

/** Each group's first row and total weight, in the order of those rows. */
function gathered(
  groups: Int32Array,
  count: number,
  weights: Float64Array,
): { firsts: number[]; totals: number[] } {
  const firsts: number[] = [];
  const totals: number[] = [];
  const positions = new Int32Array(count).fill(-1);
  for (let row = 0; row < groups.length; row++) {
    if (positions[groups[row]] < 0) {
      positions[groups[row]] = firsts.push(row) - 1;
      totals.push(0);
    }
    totals[positions[groups[row]]] += weights[row];
  }
  return { firsts, totals };
}

/** Moves the rows that are not 0 in this column to new groups, by value. Gives the new count of groups. */
function split(groups: Int32Array, count: number, column: Float64Array): number {
  const known: Map<number, number>[] = [];
  let next = count;
  for (let row = 0; row < groups.length; row++) {
    if (column[row] === 0) continue;
    const within = (known[groups[row]] ??= new Map());
    const group = within.get(column[row]);
    if (group === undefined) within.set(column[row], next);
    groups[row] = group ?? next++;
  }
  return next;
}
