import type { QuasiLikelihood } from "../../models/contract/likelihood";
import { chiSquaredTail, fTail } from "../../numerics/special/probability";
import { type Estimate, notAvailable } from "../../table/cell";

/** The likelihood-ratio statistic, which is twice the gain in log-likelihood. */
export function likelihoodRatio(larger: number, smaller: number): Estimate {
  const statistic = 2 * (larger - smaller);
  if (!Number.isFinite(statistic)) {
    return notAvailable("The model could not be fitted under this restriction.");
  }
  return statistic > -1e-6
    ? Math.max(statistic, 0)
    : notAvailable(
        "The restricted model fits better, so the full one is not at its highest maximum. Simplify it, or give starting values.",
        "not-at-maximum",
      );
}

/** The names of `ratioCells`. */
export function ratioHeader(quasi?: QuasiLikelihood): string[] {
  return quasi ? ["F", "Residual df", "p"] : ["Chi-squared", "p"];
}

/** The test of a likelihood ratio with `df` degrees of freedom. */
export function ratioCells(ratio: number, df: number, quasi?: QuasiLikelihood): number[] {
  if (!quasi) return [ratio, chiSquaredTail(ratio, df)];
  const f = ratio / df / quasi.dispersion;
  return [f, quasi.residualDf, fTail(f, df, quasi.residualDf)];
}
