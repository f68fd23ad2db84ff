// Where the likelihood is highest with some probability at 0, as when cumulative probabilities would cross, Newton
// steps jam against that edge. A small share of a logarithmic barrier keeps them off it, and the maximum is
// followed as that share shrinks.
import type { Family } from "../../../families/call/family";
import type { Distribution, Edge } from "../../../families/contract/distribution";
import { rowByRow } from "../../../families/evaluation/block";
import type { Objective, ObjectiveTerm } from "../likelihood/objective";
import type { SearchControl, SearchResult } from "./newton";
import { maximise } from "./several-starts";

const SHARES = [1e-2, 1e-3, 1e-4, 1e-5, 1e-6, 1e-7, 1e-8, 1e-9];
/** Larger shares are solved only roughly, or each would push a separated term further out. */
const SLIGHT = 1e-7;
/** A search that ends with less slack than this has met the edge. */
export const ON_EDGE = 1e-3;

function barrierTerm(family: Family, edge: Edge, share: number): ObjectiveTerm {
  const barrier = edge.barrier ?? family.distribution;
  const least = [family.distribution.support.range[0]];
  const shared =
    (method: "score" | "curvature"): Distribution["score"] =>
    (out, _, parameters, context) => {
      barrier[method](out, least, parameters, context);
      for (let k = 0; k < out.length; k++) out[k] *= share;
    };
  const evaluator = rowByRow(family, {
    logDensity: (_, parameters, context) => share * barrier.logDensity(least, parameters, context),
    score: shared("score"),
    curvature: shared("curvature"),
    // The expected information already grows without bound towards the edge.
    information: (out) => void out.fill(0),
  });
  return (likelihood, { etas }, request) => likelihood.evaluate(etas, request, evaluator);
}

/** Undefined unless the plain search failed against an edge and the barrier does better. */
export function maximiseOnEdge(
  objective: Objective,
  failure: SearchResult,
  starts: readonly Float64Array[],
  control: SearchControl,
): SearchResult | undefined {
  const { likelihood } = objective;
  const edge = likelihood.family.distribution.boundary?.edge;
  if (!edge || likelihood.countRows(failure.etas, (state) => state.slack() < ON_EDGE) === 0) return undefined;
  const path: number[] = [];
  let from = starts;
  let solved: SearchResult | undefined;
  for (const share of SHARES) {
    const barred = objective.plus(barrierTerm(likelihood.family, edge, share));
    const rough = share > SLIGHT;
    const result = maximise(barred, from, { ...control, enough: rough ? share * 1e-2 : undefined });
    if (result.status === "failed") break;
    path.push(...result.path);
    from = [result.gamma];
    if (rough && result.status === "converged") continue;
    solved = result;
    // Beside a steeper barrier, a separated term would be lost in rounding.
    if (result.status === "boundary" && share <= 10 * SLIGHT) break;
  }
  return solved && { ...solved, ...objective.at(solved.gamma), path };
}
