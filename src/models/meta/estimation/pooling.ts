// Generalised least squares over the studies at a given between-study covariance Ψ. Study i has covariance
// S_i + Ψ on the outcomes that it reports, with inverse W_i, padded with zeros.
import {
  added,
  applied,
  type Inverse,
  invertPart,
  product,
  type Square,
  zeroSquare,
} from "../../../numerics/linear-algebra/small-matrices";
import { inverseRoot } from "../../../numerics/linear-algebra/symmetric";
import { addScaled, dot, sum, zeroColumns } from "../../../numerics/vectors";
import { type Block, startsOf } from "../../linear-equations";

/** A study with weight w has its outcomes and predictors times √w. */
export interface Study {
  reported: number[];
  /** The study's estimates, with 0 for an outcome that it does not report. */
  outcomes: number[];
  within: Square;
  /** The study's row of each outcome's orthonormal basis, end to end. */
  coordinates: Float64Array;
}

export interface Pooled {
  gamma: Float64Array;
  /** The root of γ's covariance V, and V itself. */
  root: Float64Array[];
  covariance: Float64Array[];
  inverses: Inverse[];
  residuals: number[][];
  /** The weighted sum of squared residuals, Σ r'·W·r. */
  squares: number;
}

export class Pool {
  readonly studies: readonly Study[];
  readonly size: number;
  /** The outcome of each coordinate. */
  readonly owners: number[];
  readonly valueCount: number;
  /** log |R'R|, which takes log |X'WX| from the orthonormal coordinates back to the coefficients'. */
  private readonly logScale: number;

  constructor(studies: readonly Study[], blocks: readonly Block[]) {
    this.studies = studies;
    this.size = blocks.length;
    this.owners = blocks.flatMap(({ basis }, outcome) => basis.map(() => outcome));
    this.valueCount = sum(studies.map(({ reported }) => reported.length));
    this.logScale =
      2 *
      sum(
        blocks.flatMap(({ factorisation: { independent, projections } }) =>
          independent.map((c) => Math.log(projections[c].residual)),
        ),
      );
  }

  /** Pools the studies at a given Ψ. The result is undefined where a matrix is too nearly singular. */
  at(between: Square): Pooled | undefined {
    const { studies, owners } = this;
    const inverses: Inverse[] = [];
    for (const { within, reported } of studies) {
      const inverse = invertPart(added(within, between), reported, 1e-15);
      if (typeof inverse === "number") return undefined;
      inverses.push(inverse);
    }
    const root = inverseRoot(this.gather(inverses.map(({ inverse }) => inverse)));
    if (!root) return undefined;
    const target = new Float64Array(owners.length);
    studies.forEach(({ outcomes, coordinates }, i) => {
      const weighted = applied(inverses[i].inverse, outcomes);
      for (let a = 0; a < owners.length; a++) target[a] += coordinates[a] * weighted[owners[a]];
    });
    const gamma = new Float64Array(owners.length);
    const covariance = zeroColumns(owners.length, owners.length);
    for (const column of root) {
      addScaled(gamma, dot(column, target), column);
      column.forEach((value, a) => addScaled(covariance[a], value, column));
    }
    let squares = 0;
    const residuals = studies.map(({ outcomes, coordinates }, i) => {
      const residual = [...outcomes];
      for (let a = 0; a < owners.length; a++) residual[owners[a]] -= coordinates[a] * gamma[a];
      for (const value of applied(inverses[i].whitener, residual)) squares += value * value;
      return residual;
    });
    return { gamma, root, covariance, inverses, residuals, squares };
  }

  /** The sum Σ X_i'·A_i·X_i over the studies. */
  gather(matrices: readonly Square[]): Float64Array[] {
    const { owners } = this;
    const total = zeroColumns(owners.length, owners.length);
    this.studies.forEach(({ coordinates }, i) => {
      for (let a = 0; a < owners.length; a++) {
        const [row, target] = [matrices[i][owners[a]], total[a]];
        for (let b = 0; b < owners.length; b++) target[b] += coordinates[a] * row[owners[b]] * coordinates[b];
      }
    });
    return total;
  }

  /** The product X_i·A·X_i' for one study. */
  scatter({ coordinates }: Study, matrix: readonly ArrayLike<number>[]): Square {
    const { owners } = this;
    const result = zeroSquare(this.size);
    for (let a = 0; a < owners.length; a++) {
      for (let b = 0; b < owners.length; b++) {
        result[owners[a]][owners[b]] += coordinates[a] * matrix[a][b] * coordinates[b];
      }
    }
    return result;
  }

  /** The log-likelihood. As in mvmeta, the restricted one has no term in log |X'X|. */
  logLikelihood({ inverses, squares, root }: Pooled, restricted: boolean): number {
    const count = this.valueCount - (restricted ? root.length : 0);
    const information = restricted
      ? this.logScale - 2 * sum(root.map((column, a) => Math.log(column[a])))
      : 0;
    return (
      -(
        count * Math.log(2 * Math.PI) +
        sum(inverses.map((each) => each.logDeterminant)) +
        information +
        squares
      ) / 2
    );
  }

  /** ∂ℓ/∂Ψ = ½ Σ (W·r·r'·W - W), and for the restricted likelihood + W·X·V·X'·W. */
  slope({ inverses, residuals, covariance }: Pooled, restricted: boolean): Square {
    const total = zeroSquare(this.size);
    this.studies.forEach((study, i) => {
      const { inverse } = inverses[i];
      const weighted = applied(inverse, residuals[i]);
      const fitted = restricted
        ? product(inverse, product(this.scatter(study, covariance), inverse))
        : undefined;
      for (const j of study.reported) {
        for (const k of study.reported) {
          total[j][k] += (weighted[j] * weighted[k] - inverse[j][k] + (fitted?.[j][k] ?? 0)) / 2;
        }
      }
    });
    return total;
  }
}

/** Each study's row of every block's basis. */
export function coordinatesOfRow(blocks: readonly Block[], row: number): Float64Array {
  const starts = startsOf(blocks.map(({ basis }) => basis.length));
  const coordinates = new Float64Array(starts[blocks.length]);
  blocks.forEach(({ basis }, outcome) =>
    basis.forEach((column, c) => (coordinates[starts[outcome] + c] = column[row])),
  );
  return coordinates;
}
