import { squareOf, zeroSquare } from "../../numerics/linear-algebra/small-matrices";
import { addScaled, range, sum } from "../../numerics/vectors";
import type { Moments } from "../gaussian/predictor";
import { momentsOf } from "../joint-equations";
import { type LinearModel, residualCovariance } from "./model";

/** The errors of the latest forecasts, newest first: those due to the coefficients, and to the shocks so far. */
export class ErrorMemory {
  private readonly size: number;
  private readonly shock: number[][];
  private errorVectors: (Float64Array | undefined)[];
  private covariance: number[][];

  constructor(model: LinearModel, depth: number) {
    this.size = model.responses.length;
    this.shock = residualCovariance(model);
    this.errorVectors = new Array<undefined>(depth * this.size).fill(undefined);
    this.covariance = zeroSquare(depth * this.size);
  }

  /**
   * Moves on one period, and gives its moments. `direct` is the period's prediction with its lags taken as known, and
   * is empty where there is none.
   */
  advance(
    direct: readonly { fit: number; errorVector: Float64Array }[],
    slopes: readonly { lag: number; response: number; slope: number[] }[],
    weight: number,
  ): Moments {
    const { size, errorVectors, covariance, shock } = this;
    const positions = slopes.map(({ lag, response }) => (lag - 1) * size + response);
    const propagated = (j: number, value: (position: number) => number): number =>
      sum(positions.map((position, k) => slopes[k].slope[j] * value(position)));
    const fitted = direct.map(({ fit, errorVector }, j) => {
      positions.forEach(
        (position, k) =>
          errorVectors[position] && addScaled(errorVector, slopes[k].slope[j], errorVectors[position]),
      );
      return { fit, errorVector };
    });
    const cross = range(size).map((j) => covariance.map((row) => propagated(j, (position) => row[position])));
    const own = squareOf(
      size,
      (j, k) => shock[j][k] / weight + propagated(k, (position) => cross[j][position]),
    );
    this.errorVectors = [...range(size).map((j) => fitted[j]?.errorVector), ...errorVectors.slice(0, -size)];
    this.covariance = squareOf(covariance.length, (a, b) => {
      if (a < size) return b < size ? own[a][b] : cross[a][b - size];
      return b < size ? cross[b][a - size] : covariance[a - size][b - size];
    });
    return momentsOf(
      fitted.map(({ fit, errorVector }) => ({ fit, errorVector: () => errorVector })),
      (j, k) => own[j][k],
    );
  }
}
