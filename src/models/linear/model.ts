import { refuse } from "../../errors";
import { rankOf } from "../../numerics/sparse/inverse-root";
import type { Columns } from "../../numerics/vectors";
import type { ModelBase, OneDesign } from "../model";
import type { Uncertainty } from "../uncertainty";

export interface LinearModel extends ModelBase, OneDesign {
  kind: "linear";
  /**
   * Each response's coefficients, one for each design column. A collinear column has 0 here and is listed in the
   * aliases.
   */
  coefficients: Float64Array[];
  /** (X'WX)⁻¹, which each pair of responses multiplies by its residual covariance. */
  uncertainty: Uncertainty;
  /** √(weighted residual sum of squares), for each response. */
  residualLengths: Float64Array;
  /** √(sum of squares explained beyond the intercept), for each response. */
  explainedLengths: Float64Array;
  residualCorrelation: Float64Array[];
  /** Σ log(weight), for the log-likelihood. */
  logWeights: number;
  /** The last values of each lagged column, for a model with lag(). */
  history?: { name: string; values: Float64Array }[];
}

export const NO_RESIDUAL_DF =
  "There are as many coefficients as rows, so the error cannot be estimated. Add rows or drop terms.";

export function soleWeights(weights: Columns): Float64Array | undefined {
  if (weights.length > 1) {
    refuse("This model takes one column of weights for all its responses. Give just one.");
  }
  return weights[0];
}

/** The degrees of freedom that the coefficients of one response use. */
export function modelDf({ uncertainty }: LinearModel): number {
  return rankOf(uncertainty);
}

export function residualDf(model: LinearModel): number {
  return model.rowsUsed - modelDf(model);
}

/** The count takes in every response's coefficients, and the distinct entries of the residual covariance. */
export function linearParameterCount(model: LinearModel): number {
  const count = model.responses.length;
  return count * (modelDf(model) + (count + 1) / 2);
}

/** Each response's residual standard deviation, which is NaN without residual degrees of freedom. */
export function sigmas(model: LinearModel): number[] {
  const df = residualDf(model);
  return Array.from(model.residualLengths, (length) => (df > 0 ? length / Math.sqrt(df) : NaN));
}

export function residualCovariance(model: LinearModel): number[][] {
  const deviations = sigmas(model);
  return deviations.map((a, i) =>
    deviations.map((b, j) => (a * b === 0 ? 0 : a * b * (i === j ? 1 : model.residualCorrelation[i][j]))),
  );
}
