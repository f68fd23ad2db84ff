// Tidies an estimate of Ψ or Γ that lies on the edge of its range, and says what that means.
import { counted, listed } from "../../../errors";
import {
  correlationOf,
  invertPart,
  pairsOf,
  type Square,
  squareOf,
} from "../../../numerics/linear-algebra/small-matrices";
import { range, sum } from "../../../numerics/vectors";
import type { Estimator } from "../model";
import type { Between } from "./between";
import type { Pool } from "./pooling";
import { parameterCount } from "./structures";

/** A variance that is this small beside the pooled estimate's own is 0. */
const NEGLIGIBLE = 1e-9;
/** A correlation this close to ±1 is ±1. */
const PERFECT = 1e-7;

/** With fewer groups than this, their variance is too rough for intervals that take it as known. */
const FEW_GROUPS = 20;

function varyingOutcomes(covariance: Square, pool: Pool): number[] {
  return range(pool.size).filter(
    (j) => covariance[j][j] * sum(pool.reporting(j).map(({ within }) => 1 / within[j][j])) > NEGLIGIBLE,
  );
}

export function settleBetween(
  estimate: Between,
  pool: Pool,
  estimator: Estimator,
): { between: Square; parameters: number; warnings: string[] } {
  const { responses: outcomes, method, structure, assumed, maxiter } = estimator;
  if (method === "fixed" || structure === "fixed") {
    return { between: estimate.between, parameters: 0, warnings: [] };
  }
  const { size } = pool;
  const varying = varyingOutcomes(estimate.between, pool);
  const unpaired = pairsOf(size).filter(([j, k]) => !assumed && pool.reporting(j, k).length === 0);
  // A structure with one correlation learns it from any pair.
  const uninformed =
    structure === "unstr" || (unpaired.length === pairsOf(size).length && !["id", "diag"].includes(structure))
      ? unpaired
      : [];
  const between = squareOf(size, (j, k) => {
    if (!varying.includes(j) || !varying.includes(k)) return 0;
    return uninformed.some(([a, b]) => a === Math.min(j, k) && b === Math.max(j, k))
      ? NaN
      : estimate.between[j][k];
  });
  const parameters =
    parameterCount(estimator, size) - Math.min(uninformed.length, structure === "unstr" ? Infinity : 1);

  const correlation = correlationOf(between);
  const named = (pairs: [number, number][]): string =>
    listed(
      pairs.map(([j, k]) => `${outcomes[j]} and ${outcomes[k]}`),
      500,
    );
  const perfect = pairsOf(size).filter(([j, k]) => !assumed && Math.abs(correlation[j][k]) > 1 - PERFECT);
  const singular =
    !assumed && uninformed.length === 0 && typeof invertPart(between, varying, PERFECT) === "number";
  const constant = outcomes.filter((_, j) => !varying.includes(j) && assumed?.[j][j] !== 0);
  const residualDf = pool.valueCount - pool.owners.length;
  const simpler = method === "reml" || method === "ml" ? "a simpler bscov" : "reml with a simpler bscov";
  const warnings = [
    !estimate.converged &&
      `The between-study covariance had not settled after ${counted(estimate.iterations, "iteration")}, so these numbers are not final. Try ${maxiter ? "a larger maxiter" : simpler}.`,
    estimate.converged &&
      constant.length > 0 &&
      `The between-study variance of ${listed(constant, 500)} is 0: the studies${pool.groups.length > 0 ? " of a group" : ""} differ no more than their own errors explain. With few studies, real differences may still exist, and the intervals leave them out.`,
    perfect.length > 0 &&
      `The between-study correlation is ±1 for ${named(perfect)}. That is common with few studies, and the pooled estimates remain usable, but the correlation itself is poorly known.`,
    singular &&
      perfect.length === 0 &&
      "The between-study covariance is singular: one outcome's true effect follows exactly from the others'. That is common with few studies, and the pooled estimates remain usable.",
    estimate.clipped &&
      "The moment estimate of the between-study covariance had negative eigenvalues, which were set to 0.",
    uninformed.length > 0 &&
      `No study reports both of ${named(uninformed)}, so their between-study covariance is unknown.`,
    parameters > residualDf &&
      `The between-study covariance has ${parameters} parameters, and the data only ${residualDf} values to spare. Use ${simpler}.`,
  ].filter((warning) => typeof warning === "string");
  return { between, parameters, warnings };
}

export function settleGroups(
  across: Square,
  pool: Pool,
  estimator: Estimator,
  column: string,
): { column: string; covariance: Square; parameters: number; warnings: string[] } {
  const { size } = pool;
  const { responses, assumed, test } = estimator;
  const varying = varyingOutcomes(across, pool);
  const covariance = squareOf(size, (j, k) =>
    varying.includes(j) && varying.includes(k) ? across[j][k] : 0,
  );
  const constant = responses.filter((_, j) => !varying.includes(j));
  const count = pool.groups.length;
  const warnings = [
    constant.length > 0 &&
      `The variance of ${listed(constant, 500)} between the groups of ${column} is 0: they differ no more than their studies explain.`,
    !assumed &&
      typeof invertPart(covariance, varying, PERFECT) === "number" &&
      `The outcomes are perfectly correlated between the groups of ${column}. That is common with few groups, and the pooled estimates remain usable.`,
    count < FEW_GROUPS &&
      test !== "knha" &&
      `With only ${count} groups, group.sd is rough and the intervals tend to be too narrow. The option test=knha allows for that.`,
  ].filter((warning) => typeof warning === "string");
  const parameters = parameterCount(estimator, size);
  return { column, covariance, parameters, warnings };
}
