import { squareOf, zeroSquare } from "../../numerics/linear-algebra/small-matrices";
import { addScaled, range, sum } from "../../numerics/vectors";
import type { Moments } from "../gaussian";
import { momentsOf } from "../linear-equations";
import { type LinearModel, residualCovariance } from "./model";

/** The errors of the latest forecasts, newest first: those due to the coefficients, and to the shocks so far. */
export class ErrorMemory {
  private readonly size: number;
  private readonly shock: number[][];
  private spreads: (Float64Array | undefined)[];
  private covariance: number[][];

  constructor(model: LinearModel, depth: number) {
    this.size = model.responses.length;
    this.shock = residualCovariance(model);
    this.spreads = new Array<undefined>(depth * this.size).fill(undefined);
    this.covariance = zeroSquare(depth * this.size);
  }

  /** `direct` is the step's prediction with its lags taken as known, and is empty where there is none. */
  advance(
    direct: readonly { fit: number; spread: Float64Array }[],
    slopes: readonly { lag: number; response: number; slope: number[] }[],
    weight: number,
  ): Moments {
    const { size, spreads, covariance, shock } = this;
    const places = slopes.map(({ lag, response }) => (lag - 1) * size + response);
    const through = (j: number, value: (place: number) => number): number =>
      sum(places.map((place, k) => slopes[k].slope[j] * value(place)));
    const fitted = direct.map(({ fit, spread }, j) => {
      places.forEach((place, k) => spreads[place] && addScaled(spread, slopes[k].slope[j], spreads[place]));
      return { fit, spread };
    });
    const cross = range(size).map((j) => covariance.map((row) => through(j, (place) => row[place])));
    const own = squareOf(size, (j, k) => shock[j][k] / weight + through(k, (place) => cross[j][place]));
    this.spreads = [...range(size).map((j) => fitted[j]?.spread), ...spreads.slice(0, -size)];
    this.covariance = squareOf(covariance.length, (a, b) => {
      if (a < size) return b < size ? own[a][b] : cross[a][b - size];
      return b < size ? cross[b][a - size] : covariance[a - size][b - size];
    });
    return momentsOf(
      fitted.map(({ fit, spread }) => ({ fit, spread: () => spread })),
      (j, k) => own[j][k],
    );
  }
}
