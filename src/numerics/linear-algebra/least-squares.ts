import { reachOf } from "../extent";
import type { SparseVector } from "../sparse/sparse-vector";
import { clamp, type Columns, norm } from "../vectors";
import { Workspace } from "../workspace";
import { divideByFactor } from "./combinations";
import { roundedCrossProducts, type ScaledMatrix, wideCrossProducts } from "./cross-products";
import type { WideVector } from "./double-double";
import { projectColumns, type Projection, type Projections } from "./projections";
import { triangularFactor } from "./qr";

/** Up to this many rows × columns², working wholly in double-double takes milliseconds. */
export const SMALL_PROBLEM = 2e6;

/** Cancellation beyond this factor leaves a double-precision QR fewer than 12 digits. Cross-products square it. */
const WELL_CONDITIONED = 1e4;
/** A residual this small beside what cancelled is the rounding of the data. */
const ROUNDING = 2 * Number.EPSILON;
/** Beyond this cancellation a column is kept but flagged. R drops it. */
const NEARLY_COLLINEAR = 1e7;

export interface Factorisation {
  /** The columns that are no combination of earlier ones. */
  independent: number[];
  /** Every column regressed on the independent columns before it. */
  projections: Projection[];
  nearlyCollinear: number[];
}

export interface ResponseFit {
  /** A coefficient for each predictor, with 0 for a collinear one. */
  coefficients: Float64Array;
  residualLength: number;
}

export interface LeastSquares extends Factorisation {
  responses: ResponseFit[];
}

/** Weighted least squares for several responses, with a rank test that ignores the columns' units. */
export function leastSquares(
  predictors: Columns,
  responses: Columns,
  weights?: Float64Array,
  small = SMALL_PROBLEM,
): LeastSquares {
  const columns = [...predictors, ...responses];
  const rowScales = weights?.map(Math.sqrt);
  const rowSize = rowScales ? reachOf(rowScales) : 1;
  const columnScales = Float64Array.from(columns, (column) => inversePowerOfTwo(reachOf(column) * rowSize));
  const solved = withEnoughDigits({ columns, rowScales, columnScales }, { small }, (products) =>
    projectColumns(products, predictors.length),
  );
  const { independent } = solved;

  const projections = solved.projections.map((projection, j) => ({
    coordinates: projection.coordinates.map((value) => value / columnScales[j]),
    coefficients: projection.coefficients.map(
      (value, i) => (value * columnScales[independent[i]]) / columnScales[j],
    ),
    residual: projection.residual / columnScales[j],
    magnitude: projection.magnitude / columnScales[j],
  }));

  const fits = projections.splice(predictors.length).map((projection): ResponseFit => {
    const coefficients = new Float64Array(predictors.length);
    independent.forEach((column, i) => (coefficients[column] = projection.coefficients[i]));
    return { coefficients, residualLength: denoised(projection.residual, projection) };
  });
  return {
    independent,
    projections,
    nearlyCollinear: independent.filter((j) => isNearlyCollinear(projections[j])),
    responses: fits,
  };
}

/**
 * Solves from the matrix's cross-products. A large problem finds them in the quickest of three ways that proves to
 * keep 12 digits: rounded sums, a QR factor, or double-double sums. QR helps only if there is no column besides these.
 * `otherWork` counts the products of any other columns, and `rounded` tells `solve` that it may round its sums too.
 */
export function withEnoughDigits<Solved extends Pick<Projections, "projections">>(
  matrix: ScaledMatrix,
  { small, otherWork = 0 }: { small: number; otherWork?: number },
  solve: (products: WideVector[], rounded: boolean) => Solved,
): Solved {
  const { columns } = matrix;
  const rowCount = columns[0]?.length ?? 0;
  const keeps = ({ projections }: Solved, factor: number): boolean =>
    !projections.some((projection) => cancels(projection, factor));

  if (rowCount > 2 * columns.length && rowCount * columns.length ** 2 + otherWork > small) {
    const quick = solve(roundedCrossProducts(matrix), true);
    if (keeps(quick, Math.sqrt(WELL_CONDITIONED))) return quick;
    const reduced = otherWork === 0 && solve(wideCrossProducts({ columns: triangularFactor(matrix) }), false);
    if (reduced && keeps(reduced, WELL_CONDITIONED)) return reduced;
  }
  return solve(wideCrossProducts(matrix), false);
}

/** A coordinate or the residual of a projection, or 0 if it is only the rounding of the data. */
export function denoised(value: number, { magnitude }: Projection): number {
  return Math.abs(value) > ROUNDING * magnitude ? value : 0;
}

export function isNearlyCollinear(projection: Projection): boolean {
  return cancels(projection, NEARLY_COLLINEAR);
}

function cancels({ residual, magnitude }: Projection, factor: number): boolean {
  return residual * factor < magnitude;
}

/** Scaling by a power of two is exact. */
export function inversePowerOfTwo(size: number): number {
  return size > 0 ? 2 ** -clamp(Math.round(Math.log2(size)), -1000, 1000) : 1;
}

export function factorise(columns: Columns): Factorisation {
  return leastSquares(columns, []);
}

/** How many of the columns are no combination of earlier ones. */
export function columnRank(columns: Columns): number {
  return factorise(columns).independent.length;
}

/** A quicker factorisation for coordinates to search in, where the last digits of R do not reach the estimates. */
export function factoriseQuickly(columns: Columns): Factorisation {
  return leastSquares(columns, [], undefined, SMALL_PROBLEM / 100);
}

/** Column j of R in X = QR, with an entry for every independent column. */
export function coordinatesOf({ independent, projections }: Factorisation, j: number): Float64Array {
  const coordinates = new Float64Array(independent.length);
  coordinates.set(projections[j].coordinates);
  const position = projections[j].coordinates.length;
  if (independent[position] === j) coordinates[position] = projections[j].residual;
  return coordinates;
}

/** The columns of Q in X = QR. */
export function orthonormalBasis(
  columns: Columns,
  { independent, projections }: Factorisation,
  workspace: Workspace = new Workspace(),
): Float64Array[] {
  const basis = independent.map((j) => workspace.uncleared(columns[j].length));
  divideByFactor(
    basis,
    independent.map((j) => columns[j]),
    independent.map((j) => Float64Array.of(...projections[j].coordinates, projections[j].residual)),
  );
  return basis;
}

/** The columns of R⁻¹, each cut off after its diagonal, with zeros in the rows of collinear columns. */
export function inverseFactor({
  independent,
  projections,
}: Pick<Factorisation, "independent" | "projections">): Float64Array[] {
  return independent.map((j) => {
    const { coefficients, residual } = projections[j];
    const column = new Float64Array(j + 1);
    coefficients.forEach((value, i) => (column[independent[i]] = -value / residual));
    column[j] = 1 / residual;
    return column;
  });
}

/** A column that equals a combination of earlier ones. */
export interface Alias {
  column: number;
  /** The multiple of each other column. */
  combination: SparseVector;
  /** The size of a typical entry, against which a new row's departure from the combination is judged. */
  scale: number;
}

export function aliasesOf(columns: Columns, { independent, projections }: Factorisation): Alias[] {
  const kept = new Set(independent);
  return projections.flatMap(({ coefficients }, column) => {
    if (kept.has(column)) return [];
    const combination = { indices: independent.slice(0, coefficients.length), values: [...coefficients] };
    return [{ column, combination, scale: norm(columns[column]) / Math.sqrt(columns[column].length) }];
  });
}
