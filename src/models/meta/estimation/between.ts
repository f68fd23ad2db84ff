// The moment estimators of the between-study covariance Ψ.
import { Matrix } from "ml-matrix";
import { leastSquares } from "../../../numerics/linear-algebra/least-squares";
import {
  applied,
  nearestCovariance,
  product,
  type Square,
  squareOf,
  zeroSquare,
} from "../../../numerics/linear-algebra/small-matrices";
import { solveRoot } from "../../../numerics/linear-algebra/symmetric";
import { addScaled, range, sum, transpose, zeroColumns } from "../../../numerics/vectors";
import type { Estimator } from "../model";
import type { Pool, Pooled } from "./pooling";

/** The share of each step that the iteration of variance components takes is halved this often, lest it cycle. */
const DAMPING_PERIOD = 100;
export const MOST_ITERATIONS = 2000;

export interface Between {
  between: Square;
  /** Γ, where the studies have groups. */
  across?: Square;
  iterations: number;
  converged: boolean;
  /** A moment estimate had negative eigenvalues, which were set to 0. */
  clipped?: boolean;
}

/** For each outcome, the root mean square of its residuals or, if larger, of its standard errors. */
export function scalesOf({ studies, size }: Pool, { residuals }: Pooled): number[] {
  return range(size).map((j) => {
    const reporting = [...studies.keys()].filter((i) => studies[i].reported.includes(j));
    const spread = sum(reporting.map((i) => residuals[i][j] ** 2 / studies[i].within[j][j]));
    return Math.sqrt(
      Math.max(spread, reporting.length) / sum(reporting.map((i) => 1 / studies[i].within[j][j])),
    );
  });
}

/**
 * Jackson, White and Riley (2013): Q = Σ W·r·r' at Ψ = 0 is set equal to its expectation, which is linear in Ψ.
 * If study i has covariance T_i, its residuals have T - H·T - T·H' + X·V·(Σ X'·W·T·W·X)·V·X', with H = X·V·X'·W.
 */
export function byMoments(pool: Pool, fixed: Pooled): Between {
  const { studies, size, owners } = pool;
  const weights = fixed.inverses.map(({ inverse }) => inverse);
  const hats = studies.map((study, i) => product(pool.scatter(study, fixed.covariance), weights[i]));
  const covariance = new Matrix(fixed.covariance);
  const total = (each: (i: number) => Square): Float64Array => {
    const flat = new Float64Array(size * size);
    studies.forEach(({ reported }, i) => {
      const part = product(weights[i], each(i));
      for (const j of reported) for (const k of reported) flat[j * size + k] += part[j][k];
    });
    return flat;
  };
  const observed = total((i) => squareOf(size, (j, k) => fixed.residuals[i][j] * fixed.residuals[i][k]));
  // Where T is S, W·T is the identity, and a study's part is I - H'.
  const baseline = total((i) =>
    product(
      studies[i].within,
      squareOf(size, (j, k) => Number(j === k) - hats[i][k][j]),
    ),
  );
  // Where T is 1 at (a, b) alone, every product above is of one column and one row, which saves a factor of the size.
  const weightedHats = hats.map((hat, i) => product(weights[i], hat));
  const units = range(size * size).map((entry) => {
    const [a, b] = [Math.floor(entry / size), entry % size];
    const middle = zeroColumns(owners.length, owners.length);
    studies.forEach(({ coordinates }, i) => {
      const right = coordinates.map((value, c) => value * weights[i][b][owners[c]]);
      middle.forEach((row, c) => addScaled(row, coordinates[c] * weights[i][owners[c]][a], right));
    });
    const sandwich = covariance.mmul(new Matrix(middle)).mmul(covariance).to2DArray();
    const flat = new Float64Array(size * size);
    studies.forEach((study, i) => {
      const [weight, fitted] = [weights[i], product(weights[i], pool.scatter(study, sandwich))];
      for (const j of study.reported) {
        for (const k of study.reported) {
          const own = k === b ? weight[j][a] - weightedHats[i][j][a] : 0;
          flat[j * size + k] += own - weight[j][a] * hats[i][k][b] + fitted[j][k];
        }
      }
    });
    return flat;
  });
  // Entry (j, k) of Q is in the units of outcome k over those of outcome j.
  const scales = scalesOf(pool, fixed);
  const levelled = (flat: Float64Array): Float64Array =>
    flat.map((value, entry) => (value * scales[Math.floor(entry / size)]) / scales[entry % size]);
  const excess = observed.map((value, entry) => value - baseline[entry]);
  const [{ coefficients }] = leastSquares(units.map(levelled), [levelled(excess)]).responses;
  const { covariance: between, clipped } = nearestCovariance(
    squareOf(size, (j, k) => coefficients[j * size + k]),
  );
  return { between, clipped, iterations: 1, converged: true };
}

/**
 * Estimates Ψ by iterating Ψ = mean(e·e' - S) from 0, where e = (I - H)^(-1/2)·r corrects the residuals for the fit.
 * Unless `adjusted`, Σ r·r' is divided by the studies less the coefficients instead (Berkey and others, 1998).
 */
export function byVarianceComponents(
  pool: Pool,
  fixed: Pooled,
  { adjusted, maxiter = MOST_ITERATIONS }: Estimator,
): Between {
  const { studies, size } = pool;
  const scales = scalesOf(pool, fixed);
  let state: Between = { between: zeroSquare(size), iterations: 0, converged: false };
  // A value that has a coefficient to itself leaves no residual, and so says nothing about Ψ.
  const informative = studies.map((study, i) => {
    const hat = product(pool.scatter(study, fixed.covariance), fixed.inverses[i].inverse);
    return study.reported.filter((j) => !adjusted || Math.abs(1 - hat[j][j]) > 1e-10);
  });
  const ranks = pool.blocks.map(({ basis }) => (adjusted ? 0 : basis.length));
  const pairs = range(size).map((j) =>
    range(size).map((k) =>
      [...studies.keys()].filter((i) => informative[i].includes(j) && informative[i].includes(k)),
    ),
  );
  for (
    let pooled: Pooled | undefined = fixed;
    pooled && !state.converged && state.iterations < maxiter;
    pooled = pool.at(state.between)
  ) {
    const { inverses, residuals, covariance } = pooled;
    const { between: previous, iterations } = state;
    const corrected = studies.map((study, i) => {
      if (!adjusted) return residuals[i];
      // With L·L' = S + Ψ, I - H = L·(I - L⁻¹·X·V·X'·L⁻ᵀ)·L⁻¹, and the middle is symmetric.
      const { whitener } = inverses[i];
      const hat = product(whitener, product(pool.scatter(study, covariance), transpose(whitener)));
      const whitened = solveRoot(
        squareOf(size, (j, k) => Number(j === k) - (hat[j][k] + hat[k][j]) / 2),
        applied(whitener, residuals[i]),
      );
      const whole = squareOf(size, (j, k) => study.within[j][k] + previous[j][k]);
      return applied(whole, applied(transpose(whitener), whitened));
    });
    const { covariance: between, clipped } = nearestCovariance(
      squareOf(size, (j, k) => {
        const both = pairs[j][k];
        const spare = both.length - Math.max(ranks[j], ranks[k]);
        const products = sum(both.map((i) => corrected[i][j] * corrected[i][k]));
        return spare > 0 ? products / spare - sum(both.map((i) => studies[i].within[j][k])) / both.length : 0;
      }),
    );
    // One step is an estimator in its own right.
    const converged =
      maxiter === 1 ||
      between.every((row, j) =>
        row.every((value, k) => Math.abs(value - previous[j][k]) <= 1e-11 * scales[j] * scales[k]),
      );
    const share = converged ? 1 : 2 ** -Math.min(Math.floor(iterations / DAMPING_PERIOD), 4);
    const damped = squareOf(size, (j, k) => share * between[j][k] + (1 - share) * previous[j][k]);
    state = { between: damped, clipped, converged, iterations: iterations + 1 };
  }
  return state;
}
