import { correlationOf, lowerRoot } from "../../numerics/linear-algebra/small-matrices";
import type { SparseVector } from "../../numerics/sparse/sparse-vector";
import { addScaled } from "../../numerics/vectors";
import { classical, errorVector } from "../uncertainty";
import { type LinearModel, residualCovariance, sigmas } from "./model";

/** The error vector of x'β for one response. Without robust errors it is that response's row of Σ's root, times U'·x. */
export function responseErrorVector(model: LinearModel): (response: number, x: SparseVector) => Float64Array {
  const { uncertainty, coefficients } = model;
  if (uncertainty.robust) {
    const roots = coefficients.map(
      ({ length }, response) =>
        uncertainty.robust?.map((column) => column.subarray(response * length, (response + 1) * length)) ??
        [],
    );
    return (response, x) => errorVector({ root: roots[response] }, x);
  }
  const deviations = sigmas(model);
  const correlation = correlationOf(residualCovariance(model)).map((row, j) =>
    row.map((value, k) => (j === k ? 1 : value || 0)),
  );
  const mixing = lowerRoot(correlation);
  return (response, x) => {
    const unit = errorVector(classical(uncertainty), x);
    const result = new Float64Array(unit.length * mixing.length);
    mixing[response].forEach((share, k) =>
      addScaled(result.subarray(k * unit.length), share * deviations[response], unit),
    );
    return Number.isNaN(deviations[response]) ? result.fill(NaN) : result;
  };
}
