// The search runs in orthonormal coordinates γ, so that neither units nor correlated predictors slow it.
// With X = Z·R, predictor j is η_j = Z·(C_j·β). Stacking the C_j as C = Q·S gives γ = S·β and η_j = Z·Q_j·γ.
// Only Z has a row for each observation: the n·M-row expanded design is never formed.
import {
  type Alias,
  aliasesOf,
  coordinatesOf,
  type Factorisation,
  factorise,
  inverseFactor,
  orthonormalBasis,
} from "../../numerics/least-squares";
import { addScaled, type Columns, dot, range, zeroColumns } from "../../numerics/vectors";
import type { Slot } from "./structure";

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

  constructor(matrix: Columns, slots: readonly Slot[], predictorCount: number) {
    const design = factorise(matrix);
    this.basis = orthonormalBasis(matrix, design);
    const rank = this.basis.length;
    const stacked = slots.map(({ column, loadings }) => {
      const entries = new Float64Array(rank * predictorCount);
      const coordinates = coordinatesOf(design, column);
      loadings.forEach((loading, j) => addScaled(entries.subarray(j * rank), loading, coordinates));
      return entries;
    });
    this.factorisation = factorise(stacked);
    this.inverse = inverseFactor(this.factorisation);
    this.coefficientCount = slots.length;
    // The entries of C are sums over the rows, so their scale says nothing of one row's.
    const rowScale = Math.sqrt((rank * predictorCount) / matrix[0].length);
    this.aliases = aliasesOf(stacked, this.factorisation).map((alias) => ({
      ...alias,
      scale: alias.scale * rowScale,
    }));
    this.map = orthonormalBasis(stacked, this.factorisation).map((column) => {
      const indices = range(column.length).filter((index) => column[index] !== 0);
      return { indices, values: indices.map((index) => column[index]) };
    });
    this.widths = new Array<number>(predictorCount).fill(0);
    for (const index of this.map.flatMap(({ indices }) => indices)) {
      const j = Math.floor(index / rank);
      this.widths[j] = Math.max(this.widths[j], (index % rank) + 1);
    }
  }

  /** Each linear predictor at γ, without its offset. */
  predictors(gamma: Float64Array): Float64Array[] {
    const rank = this.basis.length;
    const multiples = new Float64Array(rank * this.widths.length);
    this.map.forEach(({ indices, values }, k) =>
      indices.forEach((index, i) => (multiples[index] += values[i] * gamma[k])),
    );
    const etas = zeroColumns(this.widths.length, this.basis[0].length);
    etas.forEach((eta, j) =>
      this.basis.forEach((column, c) => addScaled(eta, multiples[j * rank + c], column)),
    );
    return etas;
  }

  /** Σ (∂η/∂γ)'·value over rows and predictors: the score from ∂ℓ/∂η, or the γ nearest to given η. */
  project(perPredictor: Columns): Float64Array {
    const stacked = perPredictor.flatMap((values, j) =>
      this.basis.map((column, c) => (c < this.widths[j] ? dot(column, values) : 0)),
    );
    return this.reduce(stacked);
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

  private reduce(stacked: ArrayLike<number>): Float64Array {
    return Float64Array.from(this.map, ({ indices, values }) =>
      indices.reduce((total, index, i) => total + values[i] * stacked[index], 0),
    );
  }
}
