import { WideVector } from "./double-double";

/**
 * A column is collinear when changes of this relative size to the data would make it an exact combination
 * of earlier columns. Cells hold 15 digits, so the data cannot show anything much finer.
 */
const COLLINEAR = 1e-13;

/** One column, regressed on the independent predictor columns before it. */
export interface Projection {
  /** Coordinates in the orthonormal basis of those columns: a column of R. */
  coordinates: Float64Array;
  coefficients: Float64Array;
  /** The length of the residual. */
  residual: number;
  /** |column| + Σ |coefficient| · |predictor|: the size of what cancelled. It has the column's units. */
  magnitude: number;
}

export interface Projections {
  /** Predictors that are no combination of earlier ones. */
  independent: number[];
  projections: Projection[];
  /** Cross-products of the responses' residuals. */
  residualProducts: number[][];
  /** The columns of R for the independent predictors. */
  factor: WideVector[];
}

interface ProjectionOptions {
  /** The columns' lengths, where others have already been taken out of them. */
  lengths?: readonly number[];
  /** Whether to pass over a predictor even though it is not collinear. */
  isExcluded?(column: number): boolean;
}

/**
 * Cholesky factorisation of double-double cross-products, passing over collinear predictors. Its relative
 * error is 1e-32 · condition², below that of a double-precision QR at any condition the rank test admits.
 * The columns after the first `predictorCount` are responses.
 */
export function projectColumns(
  products: readonly WideVector[],
  predictorCount: number,
  options: ProjectionOptions = {},
): Projections {
  const independent: number[] = [];
  const factor: WideVector[] = [];
  const responses: WideVector[] = [];
  const { lengths = products.map((column, j) => Math.sqrt(column.high[j])), isExcluded } = options;

  const projections = products.map((column, j): Projection => {
    const rank = independent.length;
    const coordinates = new WideVector(rank + 1);
    for (let i = 0; i < rank; i++) {
      coordinates.copy(i, column, independent[i]);
      coordinates.subtractDot(i, factor[i], 0, coordinates, 0, i);
      coordinates.divide(i, factor[i], i);
    }
    coordinates.copy(rank, column, j);
    coordinates.subtractDot(rank, coordinates, 0, coordinates, 0, rank);

    const solution = coordinates.slice(0, rank);
    backSubstitute(factor, solution);
    const coefficients = solution.high;
    const residual = Math.sqrt(Math.max(coordinates.high[rank], 0));
    const magnitude = coefficients.reduce(
      (total, value, i) => total + Math.abs(value) * lengths[independent[i]],
      lengths[j],
    );
    if (j >= predictorCount) {
      responses.push(coordinates);
    } else if (residual > COLLINEAR * magnitude && !isExcluded?.(j)) {
      coordinates.takeRoot(rank);
      factor.push(coordinates);
      independent.push(j);
    }
    return { coordinates: coordinates.high.slice(0, rank), coefficients, residual, magnitude };
  });

  const residualProducts = responses.map((first, a) =>
    responses.map((second, b) => {
      const product = new WideVector(1);
      product.copy(0, products[predictorCount + Math.max(a, b)], predictorCount + Math.min(a, b));
      product.subtractDot(0, first, 0, second, 0, factor.length);
      return product.high[0];
    }),
  );
  return { independent, projections, residualProducts, factor };
}

/** Solves R·x = c in place, for each of `count` vectors c that lie end to end in `solution`. */
export function backSubstitute(factor: readonly WideVector[], solution: WideVector, count = 1): void {
  const rank = factor.length;
  for (let first = 0; first < rank * count; first += rank) {
    for (let i = rank - 1; i >= 0; i--) {
      solution.divide(first + i, factor[i], i);
      for (let k = 0; k < i; k++) solution.subtractProduct(first + k, factor[i], k, solution, first + i);
    }
  }
}
