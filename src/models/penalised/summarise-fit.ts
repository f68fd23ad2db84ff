// What the chosen penalties mean: each smooth's degrees of freedom and test, and each term of groups' covariance.
import { EigenvalueDecomposition, Matrix } from "ml-matrix";
import { roundedCrossProducts } from "../../numerics/linear-algebra/cross-products";
import { lowerRoot, product, squareOf, trace } from "../../numerics/linear-algebra/small-matrices";
import type { InverseRoot } from "../../numerics/sparse/covariance/inverse-root";
import { dot, fillPositions, range, scatteredRows, sum } from "../../numerics/vectors";
import { covariancesOf } from "../uncertainty/uncertainty";
import type { Component } from "./criterion";
import type { PenalisedFit, PenalisedMethod, SmoothFit } from "./model";
import type { PenalisedDesign } from "./penalised-design";
import type { PenaltyChoice } from "./selection";
import type { GroupShape } from "./shapes";

/** A smooth is tested on about this many rows, which need only show where the data lie. */
const TEST_ROWS = 2000;
/** Wood (2013): the test's rank is the degrees of freedom, rounded up unless they are within this of a whole number. */
const ROUNDING_UP = 0.05;

export interface Estimated {
  design: PenalisedDesign;
  components: readonly Component[];
  selection: PenaltyChoice;
  method: PenalisedMethod;
  coefficients: Float64Array;
  /** The root of (H + S)⁻¹. */
  covariance: InverseRoot;
  /** The residual variance of a linear model, by which that and the groups' covariances are multiplied. Otherwise 1. */
  scale: number;
  edf: number;
  rowCount: number;
  /** What the criterion lacks of the marginal log-likelihood. */
  constant: number;
}

export function summariseFit(estimated: Estimated): PenalisedFit {
  const { design, components, selection, method, scale, edf, constant } = estimated;
  const coefficients = design.coefficients();
  const fixedCount =
    selection.gamma.length - sum(components.map(({ cells }) => cells.length * cells[0].length));
  const fit: PenalisedFit = {
    method,
    smooths: [],
    groups: [],
    edf,
    marginalLogLikelihood: selection.value + constant,
    fixedCount,
    varianceCount: sum(
      design.terms.map(({ shrinkage }, index) =>
        shrinkage === undefined ? selection.theta[index].length : 0,
      ),
    ),
  };
  design.terms.forEach(({ term, constraintColumn, level, roughness }, index) => {
    const place = { term, constraintColumn, ...(level !== undefined && { level }) };
    if (roughness) {
      return void fit.smooths.push({ ...place, ...assessSmooth(estimated, index, coefficients[index]) });
    }
    const relative = (components[index].shape as GroupShape).covariance(selection.theta[index], true);
    const covariance = relative.map((row) => row.map((value) => value * scale));
    const columns = design.columnsOn(design.terms[index], fillPositions(new Int32Array(estimated.rowCount)));
    const total = sum(
      covariance.flatMap((row, j) => row.map((value, k) => value * dot(columns[j], columns[k]))),
    );
    fit.groups.push({ ...place, covariance, meanVariance: total / estimated.rowCount });
  });
  return fit;
}

/** Wood's (2013) test: f'·V⁻·f, for the curve's values f on the rows, with a pseudo-inverse of about the rank of its edf. */
function assessSmooth(
  { design, selection, coefficients, covariance, scale, rowCount }: Estimated,
  index: number,
  own: readonly number[],
): Pick<SmoothFit, "edf" | "statistic" | "testDf"> {
  const term = design.terms[index];
  const size = own.length;
  const covarianceOf = covariancesOf(covariance);
  const variance = squareOf(size, (j, k) => covarianceOf(own[j], own[k]));
  const { matrix } = selection.precisions[index];
  const penalty = squareOf(size, (j, k) => matrix[term.sets.indexOf(j)]?.[term.sets.indexOf(k)] ?? 0);
  // F = I - V·S takes the unpenalised estimates to the penalised. A collinear column has no variance, and no part in it.
  const shrinking = product(variance, penalty).map((row, j) =>
    row.map((value, k) => Number(j === k && variance[j][j] > 0) - value),
  );

  const edf = trace(shrinking);
  const unbiased = 2 * edf - trace(product(shrinking, shrinking));

  const columns = design.columnsOn(
    term,
    scatteredRows(rowCount, Math.min(rowCount, TEST_ROWS * (term.level === undefined ? 1 : 10))),
  );
  const products = roundedCrossProducts({ columns });
  const root = new Matrix(
    lowerRoot(squareOf(size, (j, k) => products[Math.max(j, k)].high[Math.min(j, k)])),
  ).transpose();
  const ofValues = root.mmul(new Matrix(variance)).mmul(root.transpose());
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(ofValues, {
    assumeSymmetric: true,
  });
  const scores = eigenvectorMatrix
    .transpose()
    .mmul(root.mmul(Matrix.columnVector(own.map((k) => coefficients[k]))));
  const leading = range(size)
    .reverse()
    .slice(0, Math.max(Math.ceil(unbiased - ROUNDING_UP), 1))
    .filter((k) => realEigenvalues[k] > Number.EPSILON * realEigenvalues[size - 1]);
  return {
    edf,
    statistic: sum(leading.map((k) => scores.get(k, 0) ** 2 / realEigenvalues[k])) / scale,
    testDf: leading.length,
  };
}
