// Firth's bias reduction for a GLM with any link (Kosmidis and Firth, 2009), whose estimates are finite even under
// separation. Each row's score gains h·θ''/(2·θ'), where h is its leverage. With the leverages held, that is the slope
// of a further term (h/2)·log|θ'|, so the estimates are found by maximising and renewing the leverages in turn.
import type { BlockEvaluator } from "../../../families/evaluation/block";
import { blankLinked, type Link } from "../../../families/links/links";
import { invertBordered } from "../../../numerics/sparse/bordered/inverse";
import { rootTransposeTimesInLevel } from "../../../numerics/sparse/covariance/error-vectors";
import { dot, largestDifference, zeroColumns } from "../../../numerics/vectors";
import type { Objective, ObjectiveTerm, Position } from "../likelihood/objective";
import type { SearchControl, SearchResult } from "./newton";
import { maximise } from "./several-starts";

/** The leverages have settled once none changes by more than this. */
const SETTLED = 1e-11;
/** Where rounding stops them from settling further, this change is accepted. */
const ROUNDING = 1e-7;
/** The change in a linear predictor over which the link's third derivative is differenced. */
const NUDGE = 1e-5;

export function reduceBias(
  objective: Objective,
  starts: readonly Float64Array[],
  control: SearchControl,
): SearchResult {
  const { likelihood } = objective;
  const start = objective.at(starts[0]);
  const path: number[] = [];
  let result: SearchResult = { ...start, status: "failed", step: start.gamma.map(() => 0), drifts: [], path };
  let leverages = leveragesAt(objective, start);
  let change = Infinity;
  while (leverages && path.length < control.maxit) {
    const adjusted = objective.plus(firthTerm(likelihood.family.links[0], leverages));
    const found = maximise(adjusted, [result.gamma], control);
    result = { ...result, ...objective.at(found.gamma) };
    path.push(result.logLikelihood);
    const [held, earlier] = [leverages, change];
    leverages = found.status === "converged" ? leveragesAt(objective, result) : undefined;
    change = Math.max(...(leverages?.map((own, j) => largestDifference(own, held[j])) ?? [NaN]));
    if (change < SETTLED || (change < ROUNDING && change >= earlier)) break;
  }
  return { ...result, status: change < ROUNDING ? "converged" : "failed" };
}

/** For each response, weight · information · var(η) on each row. Undefined if the information is singular. */
function leveragesAt(objective: Objective, position: Position): Float64Array[] | undefined {
  const { likelihood } = objective;
  const { coordinates, state, row: current } = likelihood;
  const { derivatives } = objective.evaluate(position, { value: false, information: "expected" });
  const inverse = derivatives && invertBordered(derivatives.information);
  if (!inverse?.definiteness) return undefined;
  const leverages = zeroColumns(position.etas.length, likelihood.rowCount);
  likelihood.forEachRow(position.etas, (row, weight, j) => {
    current.compute(state, "expected");
    const errors = rootTransposeTimesInLevel(inverse, coordinates.gradient(j, row));
    leverages[j][row] = weight * current.curvature[0] * dot(errors, errors);
  });
  return leverages;
}

function firthTerm({ invert }: Link, leverages: readonly Float64Array[]): ObjectiveTerm {
  const linked = blankLinked();
  /** θ''/θ', which leaves the link's values at η in `linked`. */
  const ratioAt = (eta: number): number => {
    invert(eta, linked);
    return linked.secondDerivative / linked.slope;
  };
  const evaluator: BlockEvaluator = (
    { etas, first, from, to, scores, curvatures },
    { information },
    totals,
  ) => {
    for (let row = from; row < to; row++) {
      const [eta, half] = [etas[first][row], leverages[first][row] / 2];
      if (!(half > 0)) continue;
      const ratio = ratioAt(eta);
      totals.value += half * Math.log(Math.abs(linked.slope));
      if (!information) continue;
      scores[0][row - from] = half * ratio;
      const nudge = NUDGE * (Math.abs(eta) || 1);
      curvatures[0][row - from] = (half * (ratioAt(eta - nudge) - ratioAt(eta + nudge))) / (2 * nudge);
    }
    return true;
  };
  return (likelihood, { etas }, request) => likelihood.evaluate(etas, request, evaluator);
}
