// A fitted meta-analysis on studies whose results are known: their residuals, weights and best predictions.
import { refuse } from "../../errors";
import type { NewRows } from "../../formula/rows/new-rows";
import { readObservedRows } from "../../formula/rows/observed-rows";
import { applied, invertPart, type Square, squareOf } from "../../numerics/linear-algebra/small-matrices";
import { rowOf, widthOfMatrix } from "../../numerics/sparse/design-matrix";
import type { SparseVector } from "../../numerics/sparse/sparse-vector";
import { addScaled, dot, range, sum } from "../../numerics/vectors";
import { type ErrorCell, type Estimate, type Grid, isError, notAvailable } from "../../table/cell";
import type { GaussianPredictor } from "../gaussian/predictor";
import { type Fitted, momentsOf } from "../linear-equations";
import { classical, errorVectorOfCoefficient } from "../uncertainty";
import { type MetaModel, UNPAIRED } from "./model";
import { fixedParts } from "./predict";
import { type GivenWithin, readWithin, type Within } from "./within";

interface Known {
  fitted: (Fitted | ErrorCell)[];
  reported: number[];
  /** The study's residuals, with 0 for an outcome that it does not report. */
  residuals: number[];
  /** (S + Ψ)⁻¹, padded with zeros, before the row's weight. */
  inverse: Square;
  /** The diagonal of S + Ψ. */
  variances: number[];
  within: Square;
}

export class KnownStudies {
  readonly rows: NewRows;
  readonly valueAt: (row: number, outcome: number) => number;
  private readonly model: MetaModel;
  private readonly fitted: (row: number) => (Fitted | ErrorCell)[];

  private readonly readCovariances: () => Within;
  private covariances?: Within;

  /** Without `given`, S comes from the columns that the fit used. */
  constructor(model: MetaModel, data: Grid, given?: GivenWithin, correlations?: readonly number[]) {
    const { rows, complete, positions, table } = readObservedRows(model.design, model.observed, data, true);
    this.model = { ...model, uncertainty: classical(model.uncertainty) };
    this.rows = rows;
    this.fitted = fixedParts(this.model, rows);
    this.valueAt = (row, outcome) => complete.responses[outcome].values[positions[row]];
    this.readCovariances = () => {
      const { columns } = model.within;
      if (given === undefined && columns.length === 0) {
        refuse(
          "The model was fitted with S as a range without headers. Give S again where the function takes it, or refit with S as column names.",
        );
      }
      return readWithin(
        given ?? columns.join(", "),
        table,
        data.length,
        model.responses,
        correlations,
        model.within.correlations,
      );
    };
  }

  weightOf(row: number): number {
    return this.rows.weights[0]?.[row] ?? 1;
  }

  residuals(row: number): Estimate[] {
    return this.fitted(row).map((fitted, j) => {
      if (isError(fitted)) return fitted;
      const value = this.valueAt(row, j);
      return Number.isNaN(value)
        ? notAvailable(`This study does not report ${this.model.responses[j]}.`)
        : value - fitted.fit;
    });
  }

  at(row: number): Known | ErrorCell {
    const { between } = this.model;
    const fitted = this.fitted(row);
    const reported = range(fitted.length).filter((j) => !Number.isNaN(this.valueAt(row, j)));
    const undetermined = reported.map((j) => fitted[j]).find(isError);
    if (undetermined) return undetermined;
    const within = (this.covariances ??= this.readCovariances()).at(row, reported);
    if (typeof within === "string") return notAvailable(within);
    const total = squareOf(fitted.length, (j, k) => within[j][k] + between[j][k]);
    const part = invertPart(total, reported, 1e-15);
    if (typeof part === "number") return notAvailable(UNPAIRED);
    const residuals = this.residuals(row).map((value) => (isError(value) ? 0 : value));
    return {
      fitted,
      reported,
      residuals,
      within,
      inverse: part.inverse,
      variances: total.map((line, j) => line[j]),
    };
  }

  /** X'·v, for a vector over the outcomes. */
  gather(row: number, vector: readonly number[]): SparseVector {
    const { matrix } = this.rows;
    const [{ indices, values }, width] = [rowOf(matrix, row), widthOfMatrix(matrix)];
    return {
      indices: vector.flatMap((_, outcome) => indices.map((column) => outcome * width + column)),
      values: vector.flatMap((multiple) => values.map((value) => multiple * value)),
    };
  }

  /** Riley and others (2018): each coefficient's variance splits over the studies as V·X'·W·X·V. In percent. */
  shares(row: number): number[] | ErrorCell {
    const known = this.at(row);
    if (isError(known)) return known;
    const { uncertainty, coefficients } = this.model;
    return Array.from(coefficients, (_, index) => {
      const own = errorVectorOfCoefficient(uncertainty, index);
      const covariances = known.fitted.map((fitted) =>
        isError(fitted) ? 0 : dot(fitted.errorVector(), own),
      );
      const weighted = applied(known.inverse, covariances);
      return (
        (100 * this.weightOf(row) * sum(weighted.map((value, j) => value * covariances[j]))) / dot(own, own)
      );
    });
  }

  /**
   * Each study's true effects: X·β + B·r, with B = Ψ·W. Their error has the covariance
   * (I - B)·X·V·X'·(I - B)' + Ψ - B·Ψ.
   */
  predictor(): GaussianPredictor {
    const { responses, between } = this.model;
    return {
      responses,
      df: responses.map(() => Infinity),
      rows: this.rows,
      noErrorReason: UNPAIRED,
      noCovarianceReason: UNPAIRED,
      moments: (row) => {
        const known = this.at(row);
        if (isError(known)) return known;
        const { fitted, reported, residuals, inverse } = known;
        const over = (term: (m: number) => number): number => sum(reported.map(term));
        const shrinkage = squareOf(responses.length, (j, k) => over((m) => between[j][m] * inverse[m][k]));
        const shrunk = fitted.map((own, j) => {
          if (isError(own)) return own;
          const errors = own.errorVector().slice();
          for (const m of reported) {
            const other = fitted[m];
            if (!isError(other)) addScaled(errors, -shrinkage[j][m], other.errorVector());
          }
          return { fit: own.fit + over((m) => shrinkage[j][m] * residuals[m]), errorVector: () => errors };
        });
        const unknown = (j: number, k: number): number =>
          (between[j][k] - over((m) => shrinkage[j][m] * between[m][k])) / this.weightOf(row);
        return momentsOf(shrunk, (j, k) => (j === k ? Math.max(unknown(j, j), 0) : unknown(j, k)));
      },
    };
  }
}
