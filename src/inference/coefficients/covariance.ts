import { listed, refuse } from "../../errors";
import { LIMITS } from "../../limits";
import { type Model, summarise } from "../../models/any-model";
import { SEPARATE_RESPONSES } from "../../models/penalised/model";
import type { LabelledMatrix } from "../../models/contract/summary";
import { rankOf } from "../../numerics/sparse/covariance/inverse-root";
import { type Estimate, finiteOr, isError } from "../../table/cell";

export const COVARIANCES = ["coef", "residual", "between"] as const;

export type CovarianceName = (typeof COVARIANCES)[number];

/** The covariance matrix of the coefficients, in R's order, of the residuals, or between studies. */
export function covarianceMatrix(model: Model, which: CovarianceName = "coef"): LabelledMatrix<Estimate> {
  const { coefficients, covariance, otherCovariances } = summarise(model);
  if (which !== "coef") {
    const available = listed(["coef", ...Object.keys(otherCovariances)]);
    return (
      otherCovariances[which]?.() ??
      refuse(`This kind of model has no ${which} covariance. Use: ${available}.`)
    );
  }
  const size = Math.min(rankOf(model.uncertainty), coefficients.length);
  if (size > LIMITS.coefficients || coefficients.length ** 2 > LIMITS.matrixCells) {
    refuse(
      `The covariance of ${coefficients.length} coefficients is too large to list. Use MODEL.COEF for standard errors, or MODEL.TEST for a combination.`,
    );
  }
  const names = coefficients.map(({ name }) => name);
  const entries = coefficients.map((first, i) =>
    coefficients.map(
      (second, j) =>
        [first.standardError, second.standardError].find(isError) ??
        finiteOr(covariance(i, j), SEPARATE_RESPONSES),
    ),
  );
  return { rowLabels: names, columnLabels: names, entries };
}
