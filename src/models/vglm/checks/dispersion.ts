// A quasi family's dispersion: Pearson's χ² over its degrees of freedom, which multiplies every variance.
import { counted, refuse } from "../../../errors";
import type { InverseRoot } from "../../../numerics/sparse/covariance/inverse-root";
import type { Columns } from "../../../numerics/vectors";
import type { Likelihood } from "../likelihood/likelihood";
import { type VglmModel, vglmResidualDf } from "../model";
import { pearsonStatistic } from "./overdispersion";

/** The model as it is, unless its family is a quasi one. */
export function withDispersion(model: VglmModel, likelihood: Likelihood, etas: Columns): VglmModel {
  const { name, definition } = likelihood.family;
  if (!definition.quasi) return model;
  const df = vglmResidualDf(model, 1);
  if (df < 1) {
    refuse(
      `${name} estimates its dispersion from the residuals, and ${counted(model.rowsUsed, "row")} leave none. Use fewer terms, or ${definition.quasi.parent.name}.`,
    );
  }
  const dispersion = pearsonStatistic(likelihood, etas) / df;
  if (!(dispersion > 0)) {
    refuse(
      `The fit is exact, so ${name} has no dispersion to estimate. Check the response, or use fewer terms.`,
    );
  }
  const weighted = model.observed.weights === null ? "" : " Weights are precisions, and do not repeat a row.";
  return {
    ...model,
    dispersion,
    uncertainty: { ...model.uncertainty, ...scaledRoot(model.uncertainty, Math.sqrt(dispersion)) },
    nullLogLikelihood: NaN,
    notes: [
      ...model.notes,
      `The dispersion is ${Number(dispersion.toPrecision(4))} (Pearson's χ² over its df), and multiplies the variance.${weighted}`,
    ],
  };
}

function scaledRoot({ root, eliminated }: InverseRoot, factor: number): InverseRoot {
  const scaled = (values: Float64Array): Float64Array => values.map((value) => value * factor);
  return {
    root: root.map(scaled),
    ...(eliminated && { eliminated: { ...eliminated, roots: scaled(eliminated.roots) } }),
  };
}
