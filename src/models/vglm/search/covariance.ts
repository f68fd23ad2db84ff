// The covariance of the estimates: the inverse of the objective's information where the search ended.
import { SLACK_ROUNDING } from "../../../families/contract/distribution";
import { type BlockEvaluator, rowByRow } from "../../../families/evaluation/block";
import type { InformationKind } from "../../../families/evaluation/row-derivatives";
import { type BorderedInverse, invertBordered } from "../../../numerics/sparse/bordered/inverse";
import { triangular } from "../../../numerics/vectors";
import { isDrifting } from "../boundary/divergence";
import { isRegular } from "../boundary/limits";
import type { Likelihood } from "../likelihood/likelihood";
import type { Objective, Point } from "../likelihood/objective";
import { ON_EDGE } from "./barrier";
import type { SearchResult } from "./newton";
import type { Found } from "./search";

/** The share of the way back to the start at which the information is taken, for a maximum exactly on an edge. */
const INSIDE = 1e-9;
/** On a boundary the information is singular, and the first of these that repairs it is added to its unit diagonal. */
const RIDGES = [0, 1e-12, 1e-9];
const STIFFENING = { least: 1e-10, factor: 100 };
/** A smaller pivot is only the rounding of a level ridge. */
const LEVEL_RIDGE = 1e-12;
/** A larger pivot, one small step from the maximum, saves a pass over the rows to look for a ridge. */
const CLEAR_OF_RIDGE = 1e-4;

export interface Covariance {
  /** The inverse information in the search coordinates. It is undefined if the information is singular. */
  inverse?: BorderedInverse;
  /** How many rows have a probability held at 0. */
  edgeRows: number;
  /** Where rows are on an edge: the inverse at the start, where nothing is held. */
  unconstrained?: BorderedInverse;
  /** On a boundary: the inverse with a larger ridge. A variance that this shrinks was only that of the ridge or of rounding. */
  stiffened?: BorderedInverse;
}

type Inverses = Pick<Covariance, "inverse" | "stiffened">;

export function covarianceOf(
  objective: Objective,
  { result, barred, start }: Found,
  kind: InformationKind,
): Covariance {
  const { likelihood } = objective;
  // An ordinary maximum can lie exactly on the edge too, as when a group lacks a middle category.
  const least = barred ? ON_EDGE : SLACK_ROUNDING;
  const edgeRows =
    result.slack < least ? likelihood.countRows(result.etas, (state) => state.slack() < least) : 0;
  if (edgeRows === 0) return { edgeRows, ...invertAt(objective, result, kind) };
  // The expected information grows without bound towards an edge, which holds the estimates on it.
  const inside = barred
    ? result
    : objective.at(result.gamma.map((value, k) => value + INSIDE * (start[k] - value)));
  return {
    edgeRows,
    inverse: invertAt(objective, { ...result, ...inside }, "expected")?.inverse,
    unconstrained: invertAt(objective, { ...result, ...objective.at(start), status: "converged" }, "expected")
      ?.inverse,
  };
}

function invertAt(objective: Objective, result: SearchResult, kind: InformationKind): Inverses | undefined {
  const { likelihood } = objective;
  if (result.status === "failed") return undefined;
  if (result.status === "converged") {
    return isOnLevelRidge(objective, result)
      ? undefined
      : firstDefinite(withInformation(objective, result, kind), [0]);
  }
  const expected = (): Inverses | undefined => {
    const request = { value: false, information: "expected" } as const;
    const own = likelihood.evaluate(result.etas, request, holdingDivergent(likelihood, result));
    return firstDefinite(objective.evaluate(result, request, own), RIDGES);
  };
  if (kind === "expected") return expected();
  // At a limit that leaves no standard error valid, the inverse only tells which coefficients diverge.
  return (
    firstDefinite(withInformation(objective, result, kind), RIDGES) ??
    (isRegular(result, likelihood.family) ? undefined : expected())
  );
}

function withInformation(objective: Objective, point: Point, kind: InformationKind): Point {
  return point.information === kind ? point : objective.evaluate(point, { value: false, information: kind });
}

function firstDefinite({ derivatives, value }: Point, ridges: readonly number[]): Inverses | undefined {
  if (!derivatives || value === -Infinity) return undefined;
  for (const ridge of ridges) {
    const inverse = invertBordered(derivatives.information, ridge);
    if (inverse.definiteness === 0) continue;
    const larger = Math.max(STIFFENING.least, STIFFENING.factor * ridge);
    return {
      inverse,
      stiffened: ridges.length > 1 ? invertBordered(derivatives.information, larger) : undefined,
    };
  }
  return undefined;
}

/** Whether the search stopped on a level ridge, where the data leave some coefficient free. */
function isOnLevelRidge(objective: Objective, result: SearchResult): boolean {
  const kind = objective.likelihood.family.distribution.boundary?.levelRidge;
  if (!kind || (kind === "observed" && (result.observedPivot ?? 0) > CLEAR_OF_RIDGE)) return false;
  return (
    (firstDefinite(withInformation(objective, result, kind), [0])?.inverse?.definiteness ?? 0) < LEVEL_RIDGE
  );
}

/**
 * At a distance d from a limit, the information along the way there is of order d² and its ties to the other
 * parameters of order d, so they stay correlated. Adding the likelihood's own slope, of order d, unties them:
 * the others then get the standard errors of the model at the limit.
 */
function holdingDivergent(
  { coordinates, family }: Likelihood,
  { step, drifts }: SearchResult,
): BlockEvaluator {
  const changes = coordinates.predictors(step);
  const drifting = drifts.map(isDrifting);
  return rowByRow(family, family.distribution, (state, { score, curvature }, row, first) => {
    const slope = Math.abs(score.reduce((total, own, j) => total + own * changes[first + j][row], 0));
    family.distribution.parameters.forEach(({ uncertainty }, j) => {
      if (!drifting[first + j] || uncertainty === "reciprocal") return;
      curvature[triangular(j, j)] += slope * (state.share(j, 1) ** 2 || 0);
    });
  });
}
