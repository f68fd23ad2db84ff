// How a penalty depends on the parameters θ that REML chooses. A penalty is the precision S of a normal prior on some
// coefficients. Each θ is asinh of a standard deviation, in units that the data can just resolve: the criterion is then
// smooth through a variance of 0, which is an ordinary maximum, and close to quadratic for large variances.
import { LuDecomposition, Matrix } from "ml-matrix";
import { invertPart, product, type Square, squareOf } from "../../numerics/linear-algebra/small-matrices";
import { invertTriangle } from "../../numerics/linear-algebra/symmetric";
import { range, sum, transpose, triangular } from "../../numerics/vectors";

/** In those units, the variance that stands for 0. A matrix needs a larger one, since its inverse mixes the sizes. */
const LEAST_VARIANCE = { single: 1e-10, matrix: 1e-6 };
/** In those units, a standard deviation below this is reported as 0. */
const NEGLIGIBLE = 1e-2;

export interface Precision {
  matrix: Square;
  logDeterminant: number;
  /** The gradient in θ of tr(M·S) + (cells / 2)·log det S. */
  gradient(moments: Square, cells: number): number[];
  /** Rows D with D'D = S. */
  root(): number[][];
}

export interface PenaltyShape {
  start: number[];
  at(theta: readonly number[]): Precision;
}

export function isNegligible(theta: number): boolean {
  return Math.abs(theta) < NEGLIGIBLE;
}

/**
 * A smooth's penalty, Σ λₘ·diag(roughnessₘ), with a λ for each of its variables.
 * @param information that of the smooth's penalised coefficients, which sets the units.
 */
export function smoothShape(roughness: readonly (readonly number[])[], information: Square): PenaltyShape {
  const ratios = roughness.map((own) =>
    own.flatMap((value, j) => (value > 0 ? [(Math.abs(information[j][j]) || 1) / value] : [])),
  );
  const units = ratios.map(sum);
  return {
    // The search starts with about half of the coefficients shrunk, so that it meets the wiggles before the straight line.
    start: ratios.map((own, m) =>
      Math.asinh(Math.sqrt(units[m] / Math.exp(sum(own.map(Math.log)) / own.length))),
    ),
    at(theta) {
      const variances = theta.map((value) => Math.sinh(value) ** 2 + LEAST_VARIANCE.single);
      const diagonal = information.map((_, j) =>
        sum(roughness.map((own, m) => (units[m] / variances[m]) * own[j])),
      );
      return {
        matrix: squareOf(diagonal.length, (j, k) => (j === k ? diagonal[j] : 0)),
        logDeterminant: sum(diagonal.map(Math.log)),
        root: () => squareOf(diagonal.length, (j, k) => (j === k ? Math.sqrt(diagonal[j]) : 0)),
        gradient: (moments, cells) =>
          roughness.map((own, m) => {
            const slope = sum(own.map((value, j) => value * (moments[j][j] + cells / (2 * diagonal[j]))));
            return (-slope * units[m] * Math.sinh(2 * theta[m])) / variances[m] ** 2;
          }),
      };
    },
  };
}

export interface GroupShape extends PenaltyShape {
  /** The covariance of one group's effects. With `tidy`, what is negligible is exactly 0. */
  covariance(theta: readonly number[], tidy?: boolean): Square;
}

/**
 * The inverse of the covariance of a group's effects, W·(Λ·Λ')·W'. Λ is lower triangular, and W·W' is the inverse of
 * `information`, which is that of an average group.
 */
export function groupShape(information: Square): GroupShape {
  const size = information.length;
  const { root } = invertTriangle(
    information.flatMap((row, j) => row.slice(0, j + 1)),
    size,
  );
  const units = squareOf(size, (j, k) => root[k][j] ?? 0);
  const unitsInverse = inverseOfUnits(units);
  const least = size > 1 ? LEAST_VARIANCE.matrix : LEAST_VARIANCE.single;
  const places = range(size).flatMap((j) => range(j + 1).map((k) => [j, k]));
  const factorOf = (theta: readonly number[]): Square =>
    squareOf(size, (j, k) => (k <= j ? Math.sinh(theta[triangular(j, k)]) : 0));
  const relativeOf = (theta: readonly number[], floor: number): Square =>
    product(factorOf(theta), transpose(factorOf(theta))).map((row, j) =>
      row.map((value, k) => value + (j === k ? floor : 0)),
    );
  const within = (outer: Square, inner: Square): Square => product(product(outer, inner), transpose(outer));
  return {
    start: places.map(([j, k]) => Number(j === k)),
    covariance(theta, tidy = false) {
      const singular = tidy && places.some(([j, k], at) => j === k && isNegligible(theta[at]));
      const kept = theta.map((value) => (singular && isNegligible(value) ? 0 : value));
      return within(units, relativeOf(kept, singular ? 0 : least));
    },
    at(theta) {
      const part = invertPart(relativeOf(theta, least), range(size), 0);
      if (typeof part === "number") {
        return { matrix: [], logDeterminant: NaN, root: () => [], gradient: () => [] };
      }
      const whitener = product(part.whitener, unitsInverse.matrix);
      return {
        matrix: product(transpose(whitener), whitener),
        logDeterminant: unitsInverse.logDeterminant - part.logDeterminant,
        root: () => whitener,
        gradient(moments, cells) {
          // With R = Λ·Λ', the slope in R is -R⁻¹·M·R⁻¹ - (cells / 2)·R⁻¹, for M in the same units.
          const squeezed = within(product(part.inverse, unitsInverse.matrix), moments);
          const slopes = squareOf(size, (j, k) => -2 * squeezed[j][k] - cells * part.inverse[j][k]);
          const alongFactor = product(slopes, factorOf(theta));
          return places.map(([j, k], at) => alongFactor[j][k] * Math.cosh(theta[at]));
        },
      };
    },
  };
}

/** W⁻¹, and log det (W·W')⁻¹. */
function inverseOfUnits(units: Square): { matrix: Square; logDeterminant: number } {
  const factors = new LuDecomposition(units);
  return {
    matrix: factors.solve(Matrix.eye(units.length)).to2DArray(),
    logDeterminant: -2 * Math.log(Math.abs(factors.determinant)),
  };
}
