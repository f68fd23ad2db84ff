// Between-study covariance structures. Every real parameter vector gives a valid matrix, and the edges of each
// structure (a variance of 0, a correlation of ±1) lie at ordinary points, so the search can reach them.
import {
  identitySquare,
  pairsOf,
  type Square,
  squareOf,
} from "../../../numerics/linear-algebra/small-matrices";
import { range, sum, triangular } from "../../../numerics/vectors";
import type { Estimator } from "../model";

export interface Parameterisation {
  /** The outcomes share one variance, so they must share one scale. */
  commonScale: boolean;
  matrix(theta: Float64Array): Square;
  /** The gradient in θ, from that in the matrix's entries. */
  gradient(theta: Float64Array, slope: Square): number[];
  /** Parameters for about these standard deviations and this correlation. */
  start(deviations: readonly number[], correlation: number): number[];
}

/** An unstructured covariance, written as Ψ = L·L'. */
function unstructured(size: number): Parameterisation {
  const lower = (theta: Float64Array): Square =>
    squareOf(size, (j, k) => (k <= j ? theta[triangular(j, k)] : 0));
  const entries = range(size).flatMap((j) => range(j + 1).map((k) => [j, k]));
  return {
    commonScale: false,
    matrix(theta) {
      const factor = lower(theta);
      return squareOf(size, (j, k) => sum(factor[j].map((value, m) => value * factor[k][m])));
    },
    gradient(theta, slope) {
      const factor = lower(theta);
      return entries.map(([j, k]) => 2 * sum(slope[j].map((value, m) => value * factor[m][k])));
    },
    start: (deviations, correlation) =>
      entries.map(
        ([j, k]) =>
          deviations[j] *
          (j === k ? (j === 0 ? 1 : Math.sqrt(1 - correlation ** 2)) : k === 0 ? correlation : 0),
      ),
  };
}

/** Ψ = Σ θ_m² · P_m, for covariance matrices P_m. */
function spectral(
  parts: Square[],
  commonScale: boolean,
  shares: (correlation: number) => number[],
): Parameterisation {
  return {
    commonScale,
    matrix: (theta) =>
      squareOf(parts[0].length, (j, k) => sum(parts.map((part, m) => theta[m] ** 2 * part[j][k]))),
    gradient: (theta, slope) =>
      parts.map(
        (part, m) => 2 * theta[m] * sum(part.flatMap((row, j) => row.map((value, k) => value * slope[j][k]))),
      ),
    start: (deviations, correlation) =>
      shares(correlation).map(
        (share, m) => (commonScale ? Math.max(...deviations) : deviations[m]) * Math.sqrt(share),
      ),
  };
}

/** Ψ_jk = θ_j² · θ_k² · ρ^power(j, k), where the last θ sweeps ρ from `least` to 1 by its sine. */
function correlated(size: number, least: number, power: (gap: number) => number): Parameterisation {
  const half = (1 - least) / 2;
  const rhoOf = (theta: Float64Array): number => least + half * (1 + Math.sin(theta[size]));
  const formAt = (theta: Float64Array): Parameterisation =>
    scaledCorrelations(squareOf(size, (j, k) => (j === k ? 1 : rhoOf(theta) ** power(Math.abs(j - k)))));
  return {
    commonScale: false,
    matrix: (theta) => formAt(theta).matrix(theta),
    gradient(theta, slope) {
      const rho = rhoOf(theta);
      const alongRho = pairsOf(size).map(
        ([j, k]) => 2 * slope[j][k] * (theta[j] * theta[k]) ** 2 * power(k - j) * rho ** (power(k - j) - 1),
      );
      return [...formAt(theta).gradient(theta, slope), sum(alongRho) * half * Math.cos(theta[size])];
    },
    start: (deviations, share) => [
      ...deviations.map(Math.sqrt),
      Math.asin(((share < 0 ? -share * least : share) - least) / half - 1),
    ],
  };
}

/** Ψ_jk = θ_j² · θ_k² · R_jk, for given correlations R. */
function scaledCorrelations(given: Square): Parameterisation {
  return {
    commonScale: false,
    matrix: (theta) => squareOf(given.length, (j, k) => (theta[j] * theta[k]) ** 2 * given[j][k]),
    gradient: (theta, slope) =>
      slope.map((row, j) => 4 * theta[j] * sum(row.map((value, k) => value * theta[k] ** 2 * given[j][k]))),
    start: (deviations) => deviations.map(Math.sqrt),
  };
}

export type Shape = Pick<Estimator, "structure" | "assumed">;

export function parameterCount(shape: Shape, size: number): number {
  return shape.structure === "fixed" ? 0 : parameterise(shape, size).start(range(size).fill(1), 0).length;
}

export function parameterise({ structure, assumed = [] }: Shape, size: number): Parameterisation {
  const identity = identitySquare(size);
  if (size === 1 || structure === "id") return spectral([identity], true, () => [1]);
  switch (structure) {
    case "unstr":
      return unstructured(size);
    case "diag":
      return spectral(
        range(size).map((m) => squareOf(size, (j, k) => Number(j === m && k === m))),
        false,
        () => range(size).map(() => 1),
      );
    case "cs":
      return spectral(
        [squareOf(size, () => 1 / size), squareOf(size, (j, k) => identity[j][k] - 1 / size)],
        true,
        (correlation) => [1 + correlation, 1 - correlation],
      );
    case "prop":
    case "fixed": {
      const largest = Math.max(...assumed.flat());
      return spectral([squareOf(size, (j, k) => assumed[j][k] / largest)], true, () => [1]);
    }
    case "cor":
      return scaledCorrelations(assumed);
    case "hcs":
      return correlated(size, -1 / (size - 1), () => 1);
    case "ar1":
      return correlated(size, -1, (gap) => gap);
  }
}
