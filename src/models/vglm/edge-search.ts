// Where the likelihood is highest with some probability at 0, as when cumulative probabilities would cross, Newton
// steps jam against that edge. Giving every row a tiny share of each observation at risk makes a logarithmic
// barrier, and the maximum is followed as that share shrinks.
import type { Context, Distribution, Edge, Values } from "../../families/distribution";
import { addScaled, triangular } from "../../numerics/vectors";
import { Likelihood } from "./likelihood";
import { maximise, type SearchControl, type SearchResult } from "./search";

const SHARES = [1e-2, 1e-3, 1e-4, 1e-5, 1e-6, 1e-7, 1e-8, 1e-9];
/** A search that ends with less slack than this has met the edge. */
export const ON_EDGE = 1e-3;

function withBarrier(distribution: Distribution, { observations }: Edge, share: number): Distribution {
  const size = distribution.parameters.length;
  const [score, curvature] = [new Float64Array(size), new Float64Array(triangular(size, 0))];
  const single = ({ complements, trials }: Context): Context => ({
    complements,
    trials: distribution.support.categories ? 1 : trials,
  });
  const adding =
    (method: Distribution["score"], scratch: Float64Array) =>
    (out: Float64Array, y: Values, parameters: Values, context: Context): void => {
      method(out, y, parameters, context);
      for (const observation of observations) {
        method(scratch, observation, parameters, single(context));
        addScaled(out, share, scratch);
      }
    };
  return {
    ...distribution,
    logDensity: (y, parameters, context) =>
      observations.reduce(
        (total, observation) =>
          total + share * distribution.logDensity(observation, parameters, single(context)),
        distribution.logDensity(y, parameters, context),
      ),
    score: adding(distribution.score, score),
    curvature: adding(distribution.curvature, curvature),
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
  let result: SearchResult | undefined;
  for (const share of SHARES) {
    const distribution = withBarrier(family.distribution, edge, share);
    const barred = new Likelihood({ ...family, distribution }, samples, coordinates, offsets);
    // Solving every stage in full would push a separated term further each time, until it is lost in rounding.
    const enough = share === SHARES.at(-1) ? undefined : share * 1e-2;
    result = maximise(barred, result ? [result.gamma] : starts, { ...control, enough });

    if (result.status === "failed") return undefined;
    path.push(...result.path);
  }
  return result && { ...result, path, value: likelihood.value(result.etas) };
}
