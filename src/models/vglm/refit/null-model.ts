// The likelihood with intercepts alone, for McFadden's R². It means something only for a discrete response.
import { SpillfitError } from "../../../errors";
import type { Sample } from "../../../families/contract/distribution";
import { range, select } from "../../../numerics/vectors";
import { Coordinates } from "../coordinates/coordinates";
import { search } from "../search/search";
import { Likelihood } from "../likelihood/likelihood";
import type { Constraint } from "../model";
import { CONTROL } from "./restricted";

/** NaN for a continuous family, or if the search fails. `intercepts` is their constraint, if the model has any. */
export function nullLogLikelihood({ family, samples, offsets }: Likelihood, intercepts?: Constraint): number {
  if (!family.distribution.support.discrete || family.settings.flag("bred")) return NaN;
  const size = family.links.length * samples.length;
  const constraint = intercepts ?? range(size).map((j) => range(size).map((k) => Number(j === k)));
  const coefficientList = constraint.map((constraintColumn) => ({
    name: "",
    columnName: "",
    column: 0,
    term: 0,
    constraintColumn,
  }));
  const rows = offsets.length === 0 && samples.length === 1 ? [tallied(samples[0])] : samples;
  const ones = [new Float64Array(rows[0].weights.length).fill(1)];
  try {
    const { found } = search(
      new Likelihood(family, rows, new Coordinates(ones, coefficientList, size), offsets),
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
  const groups = new Int32Array(weights.length);
  const count = described.reduce((soFar, column) => split(groups, soFar, column), 1);
  const { firsts, totals } = gathered(groups, count, weights);
  const pick = (column: Float64Array): Float64Array => select(column, Int32Array.from(firsts));
  return {
    ...sample,
    columns: columns.map(pick),
    weights: Float64Array.from(totals),
    trials: trials && pick(trials),
  };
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
