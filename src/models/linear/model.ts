import { rankOf } from "../../numerics/sparse/covariance/inverse-root";
import type { Collinearity } from "../../numerics/sparse/regression/regression";
import { sum } from "../../numerics/vectors";
import type { ModelBase, OneDesign } from "../model";
import { reportedLikelihood, type ResponsePenalties } from "../penalised/model";
import type { Uncertainty } from "../uncertainty/uncertainty";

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
  /** With smooth terms or groups, each response has penalties and a covariance of its own. */
  penalised?: ResponsePenalties[];
  /** The last values of each lagged column, for a model with lag(). */
  history?: { name: string; values: Float64Array }[];
}

/** What the estimation gives, before the model is put together. */
export interface LinearEstimates {
  fields: Pick<
    LinearModel,
    | "coefficients"
    | "uncertainty"
    | "residualLengths"
    | "explainedLengths"
    | "residualCorrelation"
    | "penalised"
  >;
  collinearity: Collinearity;
  notes: string[];
  warnings: string[];
}

export const NO_RESIDUAL_DF =
  "There are as many coefficients as rows, so the error cannot be estimated. Add rows or drop terms.";

/** The degrees of freedom that the coefficients of one response use. */
export function modelDf({ uncertainty, penalised }: LinearModel, response = 0): number {
  return penalised?.[response].fit.edf ?? rankOf(uncertainty);
}

export function residualDf(model: LinearModel, response = 0): number {
  return model.rowsUsed - modelDf(model, response);
}

/** One response's unscaled covariance. Without penalties they all share one. */
export function uncertaintyOf({ uncertainty, penalised }: LinearModel, response: number): Uncertainty {
  const own = penalised?.[response].covariance;
  return own ? { ...own, aliases: uncertainty.aliases } : uncertainty;
}

/** The count takes in every response's coefficients, and the distinct entries of the residual covariance. */
export function linearParameterCount(model: LinearModel): number {
  const count = model.responses.length;
  if (model.penalised) {
    return sum(model.penalised.map(({ fit }) => reportedLikelihood(fit, NaN).parameterCount + 1));
  }
  return count * (modelDf(model) + (count + 1) / 2);
}

/** Each response's residual standard deviation, which is NaN without residual degrees of freedom. */
export function sigmas(model: LinearModel): number[] {
  if (model.penalised) return model.penalised.map(({ sigma }) => sigma);
  const df = residualDf(model);
  return Array.from(model.residualLengths, (length) => (df > 0 ? length / Math.sqrt(df) : NaN));
}

export function residualCovariance(model: LinearModel): number[][] {
  const deviations = sigmas(model);
  return deviations.map((a, i) =>
    deviations.map((b, j) => (a * b === 0 ? 0 : a * b * (i === j ? 1 : model.residualCorrelation[i][j]))),
  );
}
