// Adds rows' derivatives along their linear predictors into the score and information, a block of rows at a time.
import { lowerInnerProducts, multiply } from "../../../numerics/linear-algebra/inner-products";
import { addScaled, type Columns, dot, triangular, zeroColumns } from "../../../numerics/vectors";
import type { Coordinates } from "./coordinates";
import type { RowDerivatives } from "../../../families/evaluation/row-derivatives";

/** Rows that are held at once. With many categories a row has thousands of curvatures. */
export const BLOCK = 512;

export interface Derivatives {
  score: Float64Array;
  /** Minus the second derivatives, or their expectation. */
  information: Float64Array[];
}

export class InformationSum {
  private readonly coordinates: Coordinates;
  /** Of the block's rows, for one response. */
  readonly scores: Float64Array[];
  readonly curvatures: Float64Array[];
  private readonly weighted: Float64Array[];
  private readonly square: Float64Array;
  /** Over every linear predictor's basis columns. */
  private readonly score: Float64Array;
  private readonly information: Float64Array[];

  constructor(coordinates: Coordinates, parameterCount: number) {
    const { basis, widths } = coordinates;
    const rows = Math.min(BLOCK, basis[0].length);
    this.coordinates = coordinates;
    this.scores = zeroColumns(parameterCount, rows);
    this.curvatures = zeroColumns(triangular(parameterCount, 0), rows);
    this.weighted = zeroColumns(basis.length, rows);
    this.square = new Float64Array(basis.length ** 2);
    this.score = new Float64Array(basis.length * widths.length);
    this.information = zeroColumns(this.score.length, this.score.length);
  }

  /** `position` is the row's in the block. */
  hold(position: number, weight: number, { score, curvature }: RowDerivatives): void {
    const { scores, curvatures } = this;
    for (let j = 0; j < scores.length; j++) scores[j][position] = weight * score[j];
    for (let entry = 0; entry < curvatures.length; entry++) {
      curvatures[entry][position] = weight * curvature[entry];
    }
  }

  /** Adds and clears what is held for these rows. `first` is their response's first linear predictor. */
  addBlock(first: number, from: number, to: number): void {
    const { widths } = this.coordinates;
    const basis = rowsOf(this.coordinates.basis, from, to);
    if (this.coordinates.differenced) this.turnToDifferences();
    this.scores.forEach((scores, own) => {
      const j = first + own;
      for (let a = 0; a < widths[j]; a++) this.score[j * basis.length + a] += dot(basis[a], scores);
      scores.fill(0);
      for (let k = first; k <= j; k++) {
        const weights = this.curvatures[triangular(own, k - first)];
        if (!isZero(weights)) this.addPair(basis, weights, j, k);
        weights.fill(0);
      }
    });
  }

  total(): Derivatives {
    const { coordinates } = this;
    return { score: coordinates.reduce(this.score), information: coordinates.reduceMatrix(this.information) };
  }

  /** The first linear predictor then moves all the others with it, so it gathers their derivatives. */
  private turnToDifferences(): void {
    const { scores, curvatures } = this;
    for (let j = 1; j < scores.length; j++) {
      const withFirst = curvatures[triangular(j, 0)];
      addScaled(scores[0], 1, scores[j]);
      addScaled(curvatures[0], 1, withFirst);
      for (let k = 1; k < scores.length; k++) addScaled(withFirst, 1, curvatures[triangular(j, k)]);
      addScaled(curvatures[0], 1, withFirst);
    }
  }

  /** Z'·diag(weights)·Z, for linear predictors j and k. */
  private addPair(basis: Columns, weights: Float64Array, j: number, k: number): void {
    const { widths } = this.coordinates;
    const { information, square } = this;
    const [wide, narrow] = widths[j] >= widths[k] ? [j, k] : [k, j];
    const shared = widths[narrow];
    const { length } = basis[0];
    const weighted = rowsOf(this.weighted.slice(0, shared), 0, length);
    weighted.forEach((column, a) => multiply(column, weights, basis[a]));
    lowerInnerProducts(weighted, basis.slice(0, shared), square);
    for (let a = 0; a < widths[wide]; a++) {
      for (let b = 0; b < (j === k ? a + 1 : shared); b++) {
        const [row, column] = [wide * basis.length + a, narrow * basis.length + b];
        information[row][column] +=
          a < shared ? square[Math.max(a, b) * shared + Math.min(a, b)] : dot(weighted[b], basis[a]);
        information[column][row] = information[row][column];
      }
    }
  }
}

function rowsOf(columns: Columns, from: number, to: number): Float64Array[] {
  const views: Float64Array[] = [];
  for (const column of columns) views.push(to - from === column.length ? column : column.subarray(from, to));
  return views;
}

function isZero(values: Float64Array): boolean {
  for (let i = 0; i < values.length; i++) if (values[i] !== 0) return false;
  return true;
}
