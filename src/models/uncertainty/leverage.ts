// Leverage and deletion measures of one row, for any model that is linear or locally so.
import { LuDecomposition, Matrix } from "ml-matrix";
import { applied, product, type Square, squareOf } from "../../numerics/linear-algebra/small-matrices";
import { dot, sum } from "../../numerics/vectors";
import { type ErrorCell, type Estimate, isError, notAvailable } from "../../table/cell";
import type { RowColumns } from "../contract/row-diagnostics";

/** What leverage needs to know of one row. Each member has an entry for each of the row's linear predictors. */
export interface Geometry {
  /** The error vectors of the linear predictors, whose dot products are P = X·V·X'. */
  errorVectors: Float64Array[];
  /** The row's information W about its linear predictors. */
  information: Square;
  /** The row's score u in its linear predictors. */
  score: number[];
}

const CANNOT_LEAVE_OUT =
  "The row has a coefficient to itself, or is not one of the training rows, so it cannot be left out.";
/** A leverage closer to 1 than this is 1 but for rounding. */
const LEVERAGE_MARGIN = 1e-10;

function fittedCovariance({ errorVectors }: Pick<Geometry, "errorVectors">): Square {
  return squareOf(errorVectors.length, (j, k) => dot(errorVectors[j], errorVectors[k]));
}

/** The diagonal of P·W. Over the training rows it adds up to the number of coefficients. */
export function leveragesOf(geometry: Geometry): number[] {
  return product(fittedCovariance(geometry), geometry.information).map((row, j) => row[j]);
}

/** The score v = (I - W·P)⁻¹·u that a row has, to first order, under a fit without it, and that score's variances. */
export function deleted(geometry: Geometry): { score: number[]; variances: number[] } | ErrorCell {
  const { information, score } = geometry;
  const hat = product(information, fittedCovariance(geometry));
  if (hat.some((row, j) => !(1 - row[j] > LEVERAGE_MARGIN))) return notAvailable(CANNOT_LEAVE_OUT);
  try {
    const remainder = squareOf(score.length, (j, k) => Number(j === k) - hat[j][k]);
    const inflation = new LuDecomposition(remainder).solve(Matrix.eye(score.length)).to2DArray();
    return {
      score: applied(inflation, score),
      variances: product(inflation, information).map((row, j) => row[j]),
    };
  } catch {
    return notAvailable(CANNOT_LEAVE_OUT);
  }
}

/** The columns of leverages and of Cook's distance, which is v'·P·v over `rank`, the number of free coefficients. */
export function leverageMeasures(
  labels: string[],
  rank: number,
  geometryAt: (row: number) => Geometry | ErrorCell,
): Record<"leverages" | "cooks", RowColumns> {
  const measure = (names: string[], compute: (geometry: Geometry) => Estimate[] | ErrorCell): RowColumns => ({
    labels: names,
    at(row) {
      const geometry = geometryAt(row);
      return isError(geometry) ? geometry : compute(geometry);
    },
  });
  return {
    leverages: measure(
      labels.length > 1 ? labels.map((label) => `${label} leverage`) : ["leverage"],
      leveragesOf,
    ),
    cooks: measure(["Cook's distance"], (geometry) => {
      const without = deleted(geometry);
      if (isError(without)) return without;
      return [
        sum(applied(fittedCovariance(geometry), without.score).map((value, j) => value * without.score[j])) /
          rank,
      ];
    }),
  };
}

/** A residual over its own standard error, √(variance - fitted). With finite `df` the variance leaves the row out. */
export function studentized(residual: number, variance: number, fitted: number, df: number): Estimate {
  if (!(variance - fitted > LEVERAGE_MARGIN * variance)) {
    return notAvailable(variance > 0 ? CANNOT_LEAVE_OUT : "The residuals have no spread to divide by.");
  }
  const internal = residual / Math.sqrt(variance - fitted);
  if (df === Infinity) return internal;
  const value = internal * Math.sqrt((df - 1) / (df - internal ** 2));
  return Number.isFinite(value) && df > 1
    ? value
    : notAvailable("Without this row the fit is exact, or it is not one of the training rows.");
}
