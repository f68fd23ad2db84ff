// On many rows, a fit to a few thousand of them is a start so near the maximum that three Newton steps finish.
import { specialCasesOf } from "../../../families/special-cases/cases";
import { scatteredRows } from "../../../numerics/vectors";
import type { Objective } from "../likelihood/objective";
import { newton, type SearchControl } from "./newton";
import { maximise } from "./several-starts";
import { aboveSpecialCases } from "./special-cases";
import { startingPoints } from "./starts";

/** The rows of the subsample. With a larger share of all the rows, it costs about what it saves. */
const SUBSAMPLE = { leastRows: 1500, rowsPerCoefficient: 60, mostShare: 1 / 4 };
/** The subsample's fit stops at this decrement per unit of weight, which is well within its own sampling error. */
const ROUGH_DECREMENT = 1e-4;
/** The rows on which special cases are first tried, and the decrement per unit of weight at which those fits stop. */
const SCREEN = { rows: 150, rowsPerCoefficient: 10, decrement: 2e-3 };
/** A search that needs more steps than this is no ordinary one. */
export const MOST_STEPS = 15;

/** Undefined if the rows are few, the user gave a start, or the subsample has no ordinary maximum. */
export function subsampleStart(objective: Objective, control: SearchControl): Float64Array | undefined {
  const { rowCount, coordinates } = objective.likelihood;
  const count = Math.max(SUBSAMPLE.leastRows, SUBSAMPLE.rowsPerCoefficient * coordinates.size);
  if (count > SUBSAMPLE.mostShare * rowCount) return undefined;
  const subsample = objective.onRows(scatteredRows(rowCount, count));
  const { own, hinted } = startingPoints(subsample.likelihood);
  if (own.length === 0 || hinted.length > 0) return undefined;
  const brief = { ...control, maxit: Math.min(control.maxit, MOST_STEPS) };
  const { status, gamma } = subsample.likelihood.family.distribution.mixing
    ? maximise(subsample, own, control)
    : newton(subsample, own[0], { ...brief, enough: ROUGH_DECREMENT });
  return status === "converged" && !hidesSpecialCase(objective, subsample, gamma, brief) ? gamma : undefined;
}

/** Whether a special case leads higher than the hill of `gamma`: first on a few rows, and if so on the subsample. */
function hidesSpecialCase(
  whole: Objective,
  subsample: Objective,
  gamma: Float64Array,
  control: SearchControl,
): boolean {
  const { family, rowCount } = whole.likelihood;
  if (specialCasesOf(family).length === 0) return false;
  const few = whole.onRows(
    scatteredRows(rowCount, Math.max(SCREEN.rows, SCREEN.rowsPerCoefficient * gamma.length)),
  );
  const rough = { ...control, enough: SCREEN.decrement };
  return [few, subsample].every((rows) => {
    const local = newton(rows, gamma, rough);
    const gain = aboveSpecialCases(rows, local, rough).value - local.value;
    return gain > SCREEN.decrement * rows.likelihood.totalWeight;
  });
}
