// One term's share of one linear predictor, less its value at the training means. The means fill every column of a
// factor, so their part is worked out once, and a row costs only its own non-zeros.
import { once } from "../../../numerics/remember";
import { sparseRootTransposeTimes } from "../../../numerics/sparse/covariance/error-vectors";
import { sparseDot, type SparseVector } from "../../../numerics/sparse/sparse-vector";
import { norm, sum } from "../../../numerics/vectors";
import { type ErrorCell, type Estimate, notAvailable } from "../../../table/cell";
import { undeterminedFrom, undeterminedReason } from "../../uncertainty/aliases";
import { errorVector, reported } from "../../uncertainty/uncertainty";
import { significantMovement, type VglmPredictor } from "./predictor";
import { ownError } from "./row-estimate";

/** `means` and the argument of the result hold values of the term's design columns. */
export function centredTerm(
  { model, gradientOf, coefficientList }: VglmPredictor,
  predictor: number,
  means: SparseVector,
): (columns: SparseVector) => { value: number; error(): Estimate } | ErrorCell {
  const { coefficients, drift, uncertainty, regular } = model;
  const centre = gradientOf(predictor, means);
  const [centreValue, centreMovement] = [sparseDot(centre, coefficients), sparseDot(centre, drift)];
  const unknownIn = undeterminedFrom(uncertainty, centre);
  const centreErrors = once(() => errorVector(uncertainty, centre));
  const centreSquares = once(() => sum(centreErrors().map((error) => error ** 2)));

  const errorOf = (gradient: SparseVector): number => {
    const [{ indices, values }, all] = [
      sparseRootTransposeTimes(reported(uncertainty), gradient),
      centreErrors(),
    ];
    const touched = norm(values.map((value, k) => value - all[indices[k]]));
    if (indices.length === all.length) return touched;
    const untouched = centreSquares() - sum(indices.map((index) => all[index] ** 2));
    return Math.hypot(touched, Math.sqrt(Math.max(untouched, 0)));
  };
  return (columns) => {
    const gradient = gradientOf(predictor, columns);
    const unknown = unknownIn(gradient);
    if (unknown !== undefined) return notAvailable(undeterminedReason(coefficientList[unknown].name));
    const value = sparseDot(gradient, coefficients) - centreValue;
    const divergence = significantMovement(sparseDot(gradient, drift) - centreMovement);
    return {
      value,
      error: () => ownError({ value, errorVector: Float64Array.of(errorOf(gradient)), divergence, regular }),
    };
  };
}
