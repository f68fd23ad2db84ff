import { listed, refuse } from "../../errors";
import { type Model, summarise } from "../../models/any-model";
import type { LabelledMatrix } from "../../models/summary";
import { type Estimate, isError } from "../../table/cell";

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
  const names = coefficients.map(({ name }) => name);
  const entries = coefficients.map((first, i) =>
    coefficients.map(
      (second, j) => [first.standardError, second.standardError].find(isError) ?? covariance(i, j),
    ),
  );
  return { rowLabels: names, columnLabels: names, entries };
}
