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
