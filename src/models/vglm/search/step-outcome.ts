// Decides from one Newton step whether the search goes on, and if not, how it has ended. Convergence is judged by the
// score, never by a change in the value.
import { DRIFTING, SETTLED } from "../boundary/divergence";
import type { FitStatus } from "../model";

/** Where rounding stops the search first, this decrement is accepted: a thousandth of a standard error. */
const ROUNDING_DECREMENT = 1e-6;
/**
 * Beside rows that carry much information, such as counts in the millions, the curvature towards a boundary is lost
 * in rounding before the decrement is small. Below this pivot and this decrement, the objective counts as flat.
 */
const NEARLY_SINGULAR = { pivot: 1e-11, decrement: 0.1 };
/** So many flat steps in a row that still drift mark a boundary. */
const FLAT_STEPS = 4;

export interface NewtonStep {
  /** score'·H⁻¹·score, which is twice the gain that the step promises. */
  decrement: number;
  /** The least pivot of H on a unit diagonal, or 0 if it is not positive definite. */
  definiteness: number;
  /** H is the observed information. */
  observed: boolean;
}

export interface Thresholds {
  /** The decrement at which nothing is left to gain. */
  tolerance: number;
  /** The weight of a typical row. */
  meanWeight: number;
  /** The score comes from differences, so a step may fail for their rounding alone. */
  differenced: boolean;
}

export interface StepResult extends NewtonStep {
  /** How many steps in a row have been flat, this one included. */
  flatSteps: number;
  /** Whether the step was taken, found nothing higher, or was not tried because the iterations are used up. */
  progress: "taken" | "blocked" | "exhausted";
  /** The largest share of its distance from the end of its range by which the step moves a parameter on any row. */
  drift: number;
}

/** Whether the objective has nothing left to give here, be it at a maximum or on the way to a boundary. */
export function isFlat(
  { decrement, definiteness }: NewtonStep,
  previousDecrement: number,
  { tolerance, meanWeight }: Thresholds,
): boolean {
  const nearlySingular =
    definiteness > 0 &&
    definiteness < NEARLY_SINGULAR.pivot &&
    decrement < NEARLY_SINGULAR.decrement * meanWeight;
  // On a plateau beyond the maximum the decrement is small too, but it grows.
  return nearlySingular || (decrement <= tolerance && (definiteness > 0 || decrement <= previousDecrement));
}

/** For a step that was flat or was not taken. Undefined if the search goes on. */
export function classifyStep(
  { decrement, definiteness, observed, flatSteps, progress, drift }: StepResult,
  { tolerance, meanWeight, differenced }: Thresholds,
): FitStatus | undefined {
  const taken = progress === "taken";
  // The expected information grows without bound towards an edge, so its decrement proves nothing.
  const small =
    observed && decrement <= (taken ? tolerance : Math.max(tolerance, ROUNDING_DECREMENT * meanWeight));
  // Along a curved ridge the steps are short too, so only one that rounding has blocked may drift this much.
  const allowedDrift = progress === "blocked" && !differenced ? DRIFTING : SETTLED;
  if (small && definiteness > 0 && drift < allowedDrift) return "converged";
  if (drift > DRIFTING && (flatSteps >= FLAT_STEPS || (small && !taken))) return "boundary";
  return taken ? undefined : "failed";
}
