// Ψ by maximum likelihood. The likelihood often has several maxima, so the search has several starts.
import { climbQuasiNewton, type Height, type Summit } from "../../../numerics/calculus/quasi-newton";
import { type Square, squareOf } from "../../../numerics/linear-algebra/small-matrices";
import { range, sum } from "../../../numerics/vectors";
import { type Between, MOST_ITERATIONS, scalesOf } from "./between";
import type { Structure } from "../model";
import type { Pool, Pooled } from "./pooling";
import { parameterise } from "./structures";

/** Up to this many studies, maxima can differ in which variances are 0. */
const FEW_STUDIES = 50;
/** A deviation below this share of its scale has run to 0, where the correlation has no gradient. */
const COLLAPSED = 0.02;

type Start = [deviations: number[], correlation: number];

/** Estimates Ψ by maximum likelihood or REML. `fixed` is the pool at Ψ = 0. */
export function byLikelihood(pool: Pool, fixed: Pooled, structure: Structure, restricted: boolean): Between {
  const { size } = pool;
  const form = parameterise(structure, size);
  const own = scalesOf(pool, fixed);
  const scales = form.commonScale ? own.map(() => Math.max(...own)) : own;
  const scaled = (matrix: Square): Square => squareOf(size, (j, k) => matrix[j][k] * (scales[j] * scales[k]));
  const height = (theta: Float64Array): Height => {
    const pooled = pool.at(scaled(form.matrix(theta)));
    if (!pooled) return { value: -Infinity, gradient: theta.map(() => 0) };
    const gradient = Float64Array.from(form.gradient(theta, scaled(pool.slope(pooled, restricted))));
    return { value: pool.logLikelihood(pooled, restricted), gradient };
  };
  const tried = new Set<string>();
  const climb = (starts: Start[]): Summit[] =>
    starts
      .map((start) => form.start(...start))
      .filter((start) => tried.size < tried.add(start.join()).size)
      .map((start) => climbQuasiNewton(height, Float64Array.from(start), MOST_ITERATIONS));

  // One very precise study makes the weighted scales tiny, and the unweighted spread is blind to that.
  const wide = unweightedSpreads(pool, fixed).map((spread, j) => Math.max(spread / scales[j], 0.8));
  const even = (deviation: number): number[] => scales.map(() => deviation);
  const few = pool.studies.length <= FEW_STUDIES;
  const oneCorrelation = size > 1 && (structure === "hcs" || structure === "ar1");
  const starts: Start[] = [
    [wide, 0.1],
    [even(0.15), 0.1],
  ];
  if (pool.studies.length <= 3 * FEW_STUDIES || oneCorrelation) {
    starts.push([even(0.8), 0.9], [even(0.8), -0.9]);
  }
  if (few) starts.push([even(0.8), 0.1], [even(3), 0.1], [even(0.15), -0.9], [wide, 0.9], [wide, -0.9]);
  let best = highest(climb(starts));

  if (size > 1 && !form.commonScale && (few || oneCorrelation)) {
    const found = form.matrix(best.point).map((row, j) => Math.sqrt(row[j]));
    const lifted = found.map((deviation) => (deviation < COLLAPSED ? 0.3 : deviation));
    // Each outcome in turn alone, and left out.
    const patterns = range(size).flatMap((j) =>
      [true, false].map((alone) =>
        lifted.map((deviation, k) => ((k === j) === alone ? deviation : COLLAPSED)),
      ),
    );
    const correlations = oneCorrelation ? [0.95, -0.95] : [0.5];
    best = highest([
      best,
      ...climb([lifted, ...patterns].flatMap((each) => correlations.map((rho): Start => [each, rho]))),
    ]);
  }
  return { between: scaled(form.matrix(best.point)), iterations: best.iterations, converged: best.converged };
}

function highest(summits: Summit[]): Summit {
  return summits.reduce((best, summit) =>
    summit.value > best.value + (summit.converged && !best.converged ? -1e-8 : 1e-8) ? summit : best,
  );
}

function unweightedSpreads({ studies, size }: Pool, { residuals }: Pooled): number[] {
  return range(size).map((j) => {
    const values = residuals
      .filter((_, i) => studies[i].reported.includes(j))
      .map((residual) => residual[j] ** 2);
    return Math.sqrt(sum(values) / values.length);
  });
}
