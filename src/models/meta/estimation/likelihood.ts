// Ψ, and Γ for groups, by maximum likelihood. The likelihood often has several maxima, so the search has several starts.
import {
  climbQuasiNewton,
  type Height,
  inverseCurvature,
  type Summit,
} from "../../../numerics/calculus/quasi-newton";
import { type Square, squareOf, zeroSquare } from "../../../numerics/linear-algebra/small-matrices";
import { range, scatteredRows, sum } from "../../../numerics/vectors";
import type { Estimator } from "../model";
import { averageStudy } from "./average-study";
import { type Between, MOST_ITERATIONS, scalesOf } from "./between";
import { groupedSlopes } from "./pooled-groups";
import { Pool, type Pooled } from "./pooling";
import { parameterise } from "./structures";

/** Up to this many studies, maxima can differ in which variances are 0. */
const FEW_STUDIES = 50;
/** A deviation below this share of its scale has run to 0, where the correlation has no gradient. */
const COLLAPSED = 0.02;

/** Beyond this many entries in all the studies' matrices, a search finds its way on a stand-in. */
const COSTLY = 10_000;
/** The stand-in is made afresh at its own summit so many times, or until it promises less than this gain. */
const [ROUNDS, ROUGHLY] = [12, 1e-6];
/** Two covariances this close, as shares of their scales, lead to the same summit. */
const NEAR = 0.003;
/** The studies in a sample, and how many of its summits are climbed again with all the studies. */
const [SAMPLE, RIVALS] = [150, 4];

/** Where there are groups, a start's deviations are split in these ways between the studies and their groups. */
const SPLITS = [
  [0.7, 0.7],
  [1, 0.15],
  [0.15, 1],
];

/** The deviations are those of Ψ, then those of Γ. */
type Start = [deviations: number[][], correlation: number];

/** Estimates Ψ by maximum likelihood or REML. `fixed` is the pool at Ψ = 0. */
export function byLikelihood(pool: Pool, fixed: Pooled, estimator: Estimator): Between {
  const { size } = pool;
  const { structure, maxiter = MOST_ITERATIONS } = estimator;
  const restricted = estimator.method === "reml";
  const form = parameterise(estimator, size);
  const own = scalesOf(pool, fixed);
  const scales = form.commonScale ? own.map(() => Math.max(...own)) : own;
  const scaled = (matrix: Square): Square => squareOf(size, (j, k) => matrix[j][k] * (scales[j] * scales[k]));
  const grouped = pool.groups.length > 0;
  const levelsOf = (theta: Float64Array): Float64Array[] =>
    grouped ? [theta.subarray(0, theta.length / 2), theta.subarray(theta.length / 2)] : [theta];
  const covariancesAt = (theta: Float64Array): Square[] =>
    levelsOf(theta).map((own) => scaled(form.matrix(own)));
  const heightOn =
    (some: Pool) =>
    (theta: Float64Array): Height => {
      const [between, across] = covariancesAt(theta);
      const pooled = some.at(between, across);
      if (!pooled) return { value: -Infinity, gradient: theta.map(() => 0) };
      const slopes = grouped ? groupedSlopes(some, pooled, restricted) : [some.slope(pooled, restricted)];
      const gradient = levelsOf(theta).flatMap((own, level) => form.gradient(own, scaled(slopes[level])));
      return { value: some.logLikelihood(pooled, restricted), gradient: Float64Array.from(gradient) };
    };
  const height = heightOn(pool);
  const standIn = (anchor: Float64Array): typeof height | undefined => {
    const surface = averageStudy(pool, covariancesAt(anchor)[0], restricted);
    return (
      surface &&
      ((theta) => {
        const here = surface(covariancesAt(theta)[0]);
        const gradient = here && Float64Array.from(form.gradient(theta, scaled(here.slope)));
        return { value: here?.value ?? -Infinity, gradient: gradient ?? theta.map(() => 0) };
      })
    );
  };
  const costly =
    !grouped && pool.studies.length > 3 * FEW_STUDIES && pool.studies.length * size ** 2 > COSTLY;
  const oneCorrelation = size > 1 && ["hcs", "ar1", "cor"].includes(structure);
  // The stand-in hides some of the many maxima that one correlation gives, so a sample of real studies finds them.
  const sample = costly && oneCorrelation ? sampleOf(pool) : undefined;
  const reached: Summit[] = [];
  const isNear = (first: Float64Array, second: Float64Array): boolean => {
    const [a, b] = [first, second].map((theta) => form.matrix(theta).flat());
    return a.every((value, entry) => Math.abs(value - b[entry]) < NEAR);
  };
  const finish = (point: Float64Array, guide = standIn(point)): Summit =>
    climbQuasiNewton(height, point, maxiter, undefined, guide && inverseCurvature(guide, point));
  const climbFrom = (start: Float64Array): Summit => {
    if (sample) {
      reached.push(climbQuasiNewton(heightOn(sample), start, MOST_ITERATIONS, ROUGHLY));
      return reached[reached.length - 1];
    }
    if (!costly || oneCorrelation) return climbQuasiNewton(height, start, maxiter);
    let [point, guide, gain] = [start, standIn(start), Infinity];
    for (let round = 0; guide && round < ROUNDS && gain > ROUGHLY; round++) {
      // Each round sets out from the start, since a variance that has run to 0 could not leave it again.
      const next = climbQuasiNewton(guide, start, MOST_ITERATIONS, ROUGHLY / 100);
      const known = reached.find((summit) => isNear(summit.point, next.point));
      if (known) return known;
      const promised = next.value - guide(point).value;
      if (promised > gain) break;
      [point, guide, gain] = [next.point, standIn(next.point), promised];
    }
    reached.push(finish(point, guide));
    return reached[reached.length - 1];
  };
  const tried = new Set<string>();
  const pointsOf = (starts: Start[]): Float64Array[] =>
    starts
      .map(([levels, correlation]) => levels.flatMap((deviations) => form.start(deviations, correlation)))
      .filter((start) => tried.size < tried.add(start.join()).size)
      .map((start) => Float64Array.from(start));

  // One very precise study makes the weighted scales tiny, and the unweighted spread is blind to that.
  const wide = unweightedSpreads(pool, fixed).map((spread, j) => Math.max(spread / scales[j], 0.8));
  const even = (deviation: number): number[] => scales.map(() => deviation);
  const few = pool.studies.length <= FEW_STUDIES;

  const starts: [deviations: number[], correlation: number][] = [
    [wide, 0.1],
    [even(0.15), 0.1],
  ];
  if (pool.studies.length <= 3 * FEW_STUDIES || oneCorrelation) {
    starts.push([even(0.8), 0.9], [even(0.8), -0.9]);
  }
  if (few) starts.push([even(0.8), 0.1], [even(3), 0.1], [even(0.15), -0.9], [wide, 0.9], [wide, -0.9]);
  const splits = grouped ? SPLITS.slice(0, pool.studies.length <= 3 * FEW_STUDIES ? 3 : 1) : [[1]];
  let best = highest(
    pointsOf(
      splits.flatMap((shares) =>
        starts.map(([deviations, rho]): Start => [
          shares.map((share) => deviations.map((each) => share * each)),
          rho,
        ]),
      ),
    ).map(climbFrom),
  );

  if (size > 1 && !form.commonScale && (few || oneCorrelation)) {
    const lifted = levelsOf(best.point).map((own) =>
      form.matrix(own).map((row, j) => (Math.sqrt(row[j]) < COLLAPSED ? 0.3 : Math.sqrt(row[j]))),
    );
    const patterns = lifted.flatMap((deviations, level) =>
      patternsOf(deviations).map((pattern) => lifted.map((own, other) => (other === level ? pattern : own))),
    );
    const correlations = oneCorrelation ? [0.95, -0.95] : [0.5];
    const points = pointsOf(
      [lifted, ...patterns].flatMap((each) => correlations.map((rho): Start => [each, rho])),
    );
    best = highest([best, ...points.map(climbFrom)]);
  }
  if (sample) {
    const rivals = reached
      .filter(({ point }, k) => !reached.slice(0, k).some((earlier) => isNear(earlier.point, point)))
      .map(({ point }) => ({ point, value: height(point).value }))
      .sort((a, b) => b.value - a.value);
    best = highest(rivals.slice(0, RIVALS).map(({ point }) => finish(point)));
    // A deviation that ran to 0 in the sample need not be 0 among all the studies. Each is a parameter squared.
    const { point } = best;
    const collapsed = range(size).filter((j) => point[j] ** 2 < COLLAPSED);
    best = highest([best, ...collapsed.map((j) => finish(point.map((value, k) => (k === j ? 0.5 : value))))]);
  }
  const [between, across] = covariancesAt(best.point);
  return { between, across, iterations: best.iterations, converged: best.converged };
}

/** A spread of the studies, if a search of them all from every start would be slow, and the spread determines every coefficient. */
function sampleOf({ studies, blocks, size }: Pool): Pool | undefined {
  if (studies.length <= 2 * SAMPLE || studies.length * size ** 2 <= 5 * COSTLY) return undefined;
  const sample = new Pool(
    Array.from(scatteredRows(studies.length, SAMPLE), (i) => studies[i]),
    blocks,
  );
  return sample.at(zeroSquare(size)) && sample;
}

/** Each outcome in turn varies alone, and then alone does not. */
function patternsOf(deviations: readonly number[]): number[][] {
  return range(deviations.length).flatMap((j) =>
    [true, false].map((alone) =>
      deviations.map((deviation, k) => ((k === j) === alone ? deviation : COLLAPSED)),
    ),
  );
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
