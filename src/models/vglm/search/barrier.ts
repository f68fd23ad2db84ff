// Where the likelihood is highest with some probability at 0, as when cumulative probabilities would cross, Newton
// steps jam against that edge. A small share of a logarithmic barrier keeps them off it, and the maximum is
// followed as that share shrinks.
import type { Distribution, Edge } from "../../../families/contract/distribution";
import { addScaled, triangular } from "../../../numerics/vectors";
import { Likelihood } from "../likelihood/likelihood";
import { maximise, type SearchControl, type SearchResult } from "./newton";

const SHARES = [1e-2, 1e-3, 1e-4, 1e-5, 1e-6, 1e-7, 1e-8, 1e-9];
/** Larger shares are solved only roughly, or each would push a separated term further out. */
const SLIGHT = 1e-7;
/** A search that ends with less slack than this has met the edge. */
export const ON_EDGE = 1e-3;

function withBarrier(distribution: Distribution, edge: Edge, share: number): Distribution {
  const size = distribution.parameters.length;
  const barrier = edge.barrier ?? distribution;
  const least = [distribution.support.range[0]];
  const adding =
    (method: "score" | "curvature", scratch: Float64Array): Distribution["score"] =>
    (out, y, parameters, context) => {
      distribution[method](out, y, parameters, context);
      barrier[method](scratch, least, parameters, context);
      addScaled(out, share, scratch);
    };
  return {
    ...distribution,
    logDensity: (y, parameters, context) =>
      distribution.logDensity(y, parameters, context) +
      share * barrier.logDensity(least, parameters, context),
    score: adding("score", new Float64Array(size)),
    curvature: adding("curvature", new Float64Array(triangular(size, 0))),
  };
}

/** Undefined unless the plain search failed against an edge and the barrier does better. */
export function maximiseOnEdge(
  likelihood: Likelihood,
  failure: SearchResult,
  starts: readonly Float64Array[],
  control: SearchControl,
): SearchResult | undefined {
  const { family, samples, coordinates, offsets } = likelihood;
  const { edge } = family.distribution;
  if (!edge || likelihood.countRows(failure.etas, (state) => state.slack() < ON_EDGE) === 0) return undefined;
  const path: number[] = [];
  let from = starts;
  let solved: SearchResult | undefined;
  for (const share of SHARES) {
    const distribution = withBarrier(family.distribution, edge, share);
    const barred = new Likelihood({ ...family, distribution }, samples, coordinates, offsets);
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
  return solved && { ...solved, path, value: likelihood.value(solved.etas) };
}
