// The search runs in orthonormal coordinates γ, so that neither units nor correlated predictors slow it.
// With X = Z·R, predictor j is η_j = Z·(C_j·β). Stacking the C_j as C = Q·S gives γ = S·β and η_j = Z·Q_j·γ.
// Only Z has a row for each observation: the n·M-row expanded design is never formed.
import {
  type Alias,
  aliasesOf,
  coordinatesOf,
  type Factorisation,
  factorise,
  factoriseQuickly,
  inverseFactor,
  orthonormalBasis,
} from "../../../numerics/linear-algebra/least-squares";
import { addCombination } from "../../../numerics/linear-algebra/inner-products";
import { solveUphill } from "../../../numerics/linear-algebra/symmetric";
import { scratchColumn } from "../../../numerics/scratch";
import { addScaled, type Columns, dot, range, select, sum } from "../../../numerics/vectors";
import type { VglmCoefficient } from "../specification/linear-predictors";

/** A column of Q, without its zeros. Entry `index` is basis column index % rank of predictor index / rank. */
interface SparseColumn {
  indices: number[];
  values: number[];
}

export class Coordinates {
  /** Z */
  readonly basis: Columns;
  /** How many leading columns of Z each linear predictor uses. */
  readonly widths: number[];
  /** Of C: which coefficients can be told apart. */
  readonly factorisation: Factorisation;
  readonly aliases: Alias[];
  private readonly map: SparseColumn[];
  /** S⁻¹ */
  readonly inverse: Float64Array[];
  private readonly coefficientCount: number;
  /** Z'Z, where Z has only some of the rows and is no longer orthonormal. */
  private readonly gram: Float64Array[] | undefined = undefined;
  /** See `byDifferences`. */
  readonly differenced: boolean = false;

  constructor(matrix: Columns, coefficientList: readonly VglmCoefficient[], predictorCount: number) {
    const design = factoriseQuickly(matrix);
    this.basis = orthonormalBasis(matrix, design);
    const rank = this.basis.length;
    const stacked = coefficientList.map(({ column, constraintColumn }) => {
      const entries = new Float64Array(rank * predictorCount);
      const coordinates = coordinatesOf(design, column);
      constraintColumn.forEach((multiple, j) => addScaled(entries.subarray(j * rank), multiple, coordinates));
      return entries;
    });
    this.factorisation = factorise(stacked);
    this.inverse = inverseFactor(this.factorisation);
    this.coefficientCount = coefficientList.length;
    // The entries of C are sums over the rows, so their scale says nothing of one row's.
    const rowScale = Math.sqrt((rank * predictorCount) / matrix[0].length);
    this.aliases = aliasesOf(stacked, this.factorisation).map((alias) => ({
      ...alias,
      scale: alias.scale * rowScale,
    }));
    this.map = orthonormalBasis(stacked, this.factorisation).map(sparse);
    this.widths = widthsOf(this.map, rank, predictorCount);
  }

  /** Each linear predictor at γ, without its offset. `reused` are earlier ones to write over, as fresh memory is slow. */
  predictors(gamma: Float64Array, reused?: Float64Array[]): Float64Array[] {
    const rank = this.basis.length;
    const multiples = new Float64Array(rank * this.widths.length);
    this.map.forEach(({ indices, values }, k) =>
      indices.forEach((index, i) => (multiples[index] += values[i] * gamma[k])),
    );
    const etas = reused ?? this.widths.map(() => scratchColumn(this.basis[0].length));
    etas.forEach((eta, j) => {
      if (this.differenced && j > 0) eta.set(etas[0]);
      else if (reused) eta.fill(0);
      addCombination(eta, this.basis, multiples.subarray(j * rank, (j + 1) * rank));
    });
    return etas;
  }

  /** The same coordinates, for some of the rows. */
  onRows(rows: Int32Array): Coordinates {
    const basis = Array.from(this.basis, (column) => select(column, rows));
    const gram = basis.map((first) => Float64Array.from(basis, (second) => dot(first, second)));
    return this.with({ basis, gram });
  }

  /**
   * The same coordinates, with each later predictor held as its difference from the first, if that is narrower, as it
   * is under parallel slopes. The information then costs less, but loses digits near a boundary. Not for `project`.
   */
  byDifferences(): Coordinates {
    const [rank, count] = [this.basis.length, this.widths.length];
    const map = this.map.map(({ indices, values }) => {
      const whole = new Float64Array(rank * count);
      indices.forEach((index, i) => (whole[index] = values[i]));
      return sparse(whole.map((value, index) => (index < rank ? value : value - whole[index % rank])));
    });
    const widths = widthsOf(map, rank, count);
    return sum(widths) < sum(this.widths) ? this.with({ map, widths, differenced: true }) : this;
  }

  /** The γ nearest to given η. */
  project(perPredictor: Columns): Float64Array {
    const { basis, gram } = this;
    const multiples = perPredictor.map((values) => {
      const products = Float64Array.from(basis, (column) => dot(column, values));
      return [...(gram ? solveUphill(gram, products).solution : products)];
    });
    return this.reduce(multiples.flat());
  }

  /** Q'·A·Q, for a symmetric A over every predictor's basis columns. */
  reduceMatrix(stacked: Columns): Float64Array[] {
    return this.map.map(({ indices, values }) => {
      const product = new Float64Array(stacked.length);
      indices.forEach((index, i) => addScaled(product, values[i], stacked[index]));
      return this.reduce(product);
    });
  }

  /** β = S⁻¹·γ. A γ that is cut short gives a β cut short to match. */
  coefficients(gamma: Float64Array): Float64Array {
    const whole = gamma.length === this.inverse.length;
    const beta = new Float64Array(whole ? this.coefficientCount : this.inverse[gamma.length - 1].length);
    gamma.forEach((value, k) => addScaled(beta, value, this.inverse[k]));
    return beta;
  }

  /** Q'·v, for a v over every predictor's basis columns. */
  reduce(stacked: ArrayLike<number>): Float64Array {
    return Float64Array.from(this.map, ({ indices, values }) =>
      indices.reduce((total, index, i) => total + values[i] * stacked[index], 0),
    );
  }

  private with(changes: object): Coordinates {
    return Object.assign(Object.create(Coordinates.prototype) as Coordinates, this, changes);
  }
}

function sparse(column: Float64Array): SparseColumn {
  const indices = range(column.length).filter((index) => column[index] !== 0);
  return { indices, values: indices.map((index) => column[index]) };
}

function widthsOf(map: readonly SparseColumn[], rank: number, predictorCount: number): number[] {
  const widths = new Array<number>(predictorCount).fill(0);
  for (const index of map.flatMap(({ indices }) => indices)) {
    const j = Math.floor(index / rank);
    widths[j] = Math.max(widths[j], (index % rank) + 1);
  }
  return widths;
}
