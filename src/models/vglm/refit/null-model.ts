// The likelihood with intercepts alone, for McFadden's R². It means something only for a discrete response.
import type { Sample } from "../../../families/contract/row";
import { sampleOnRows } from "../../../families/response/sample-rows";
import { distinctOf } from "../../../numerics/distinct";
import { identitySquare } from "../../../numerics/linear-algebra/small-matrices";
import { denseBlock } from "../../../numerics/sparse/design-matrix";
import type { Constraint } from "../../../numerics/sparse/stacked-design";
import type { Workspace } from "../../../numerics/workspace";
import type { Problem } from "../likelihood/problem";
import { solve } from "../solve";
import { estimatorOf } from "../specification/linear-predictors";
import { solveOrGiveUp } from "./restricted";

/**
 * The log-likelihood with intercepts alone, which is NaN for a continuous family or if the search fails. `intercepts`
 * is their constraint, if the model has any.
 */
export function nullLogLikelihood(
  { family, samples, offsets }: Problem,
  intercepts: Constraint | undefined,
  workspace: Workspace,
): number {
  if (!family.distribution.support.discrete || estimatorOf(family) === "firth") return NaN;
  const size = family.links.length * samples.length;
  const constraint = intercepts ?? identitySquare(size);
  const rows =
    offsets.length === 0 && samples.length === 1
      ? [workspace.lend(() => tallied(samples[0], workspace))]
      : samples;
  const ones = denseBlock([new Float64Array(rows[0].weights.length).fill(1)]);
  const problem = { family, samples: rows, offsets, blocks: [{ ...ones, constraint, penalties: [] }] };
  return solveOrGiveUp(() => solve(problem))?.logLikelihood ?? NaN;
}

/** Merges equal rows into one with their weights added, which a model without predictors allows. */
function tallied(sample: Sample, workspace: Workspace): Sample {
  const { columns, weights, trials } = sample;
  const keys = workspace.column(weights.length);
  const [positions, own] = [workspace.indices(keys.length), workspace.indices(keys.length)];
  let { values } = distinctOf(columns[0], positions);
  for (const column of [...columns.slice(1), ...(trials ? [trials] : [])]) {
    const { length } = distinctOf(column, own).values;
    ({ values } = distinctOf(pairKeys(keys, positions, own, length), positions));
  }
  const [rows, totals] = [new Int32Array(values.length), new Float64Array(values.length)];
  gather(rows, totals, positions, weights);
  return { ...sampleOnRows(sample, rows), weights: totals };
}

function pairKeys(
  keys: Float64Array,
  first: Int32Array,
  second: Int32Array,
  secondCount: number,
): Float64Array {
  for (let row = 0; row < keys.length; row++) keys[row] = first[row] * secondCount + second[row];
  return keys;
}

/** Finds one row of each group, and the group's total weight. */
function gather(rows: Int32Array, totals: Float64Array, groups: Int32Array, weights: Float64Array): void {
  for (let row = 0; row < groups.length; row++) {
    rows[groups[row]] = row;
    totals[groups[row]] += weights[row];
  }
}
