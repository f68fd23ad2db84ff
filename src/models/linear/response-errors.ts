import { countBeforeGroups, fixedWidth } from "../../formula/design/term-roles";
import { correlationOf, lowerRoot } from "../../numerics/linear-algebra/small-matrices";
import { leadingEntries, shiftSparse, type SparseVector } from "../../numerics/sparse/sparse-vector";
import { addScaled } from "../../numerics/vectors";
import type { Coefficient } from "../contract/summary";
import type { LinearMean } from "../effects/linear-averager";
import { undetermined } from "../uncertainty/aliases";
import { classical, errorVector, standardErrorOf } from "../uncertainty/uncertainty";
import { DegreesOfFreedom } from "./degrees-of-freedom";
import { type LinearModel, residualCovariance, sigmas, uncertaintyOf } from "./model";

/** The error vector of x'β for one response. Without robust errors it is that response's row of Σ's root, times U'·x. */
export function responseErrorVector(model: LinearModel): (response: number, x: SparseVector) => Float64Array {
  const { uncertainty, coefficients } = model;
  if (uncertainty.robust) {
    return (response, x) => errorVector(uncertainty, shiftSparse(x, response * coefficients[0].length));
  }
  const deviations = sigmas(model);
  if (model.penalised) {
    // Responses with penalties of their own have no joint covariance, so each vector serves only its own response.
    return (response, x) =>
      errorVector(uncertaintyOf(model, response), x).map((value) => value * deviations[response]);
  }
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

/** The responses share one design and one list of collinear columns. */
export function responseMeans(model: LinearModel, coefficients: readonly Coefficient[]): LinearMean[] {
  const { responses, uncertainty } = model;
  const [width, deviations] = [fixedWidth(model.design), sigmas(model)];
  // An effect is meant to hold in other groups too, so these groups' own effects count as given.
  const count = countBeforeGroups(model.design);
  const degrees = responses.map((_, response) => new DegreesOfFreedom(model, response));
  return responses.map((label, response) => ({
    label,
    design: 0,
    coefficients: coefficients.slice(response * width, (response + 1) * width),
    penalised: model.coefficients[response].subarray(width),
    dfOf: (x) => degrees[response].ofCombinations([leadingEntries(x, count)]),
    errorOf: (x) =>
      uncertainty.robust
        ? standardErrorOf(uncertainty, shiftSparse(x, response * width))
        : deviations[response] * standardErrorOf(uncertaintyOf(model, response), leadingEntries(x, count)),
    unknownIn: (x) => coefficients[undetermined(uncertainty, x) ?? -1]?.term,
  }));
}
