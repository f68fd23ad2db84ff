// Cochran's Q for one outcome, as in a meta-analysis of it alone, and the limits for τ that follow from it.
import { continuousQuantile } from "../../../numerics/calculus/roots";
import { leastSquares } from "../../../numerics/linear-algebra/least-squares";
import { logGammaQuantile } from "../../../numerics/special/log-gamma";
import { largestMagnitude } from "../../../numerics/vectors";
import type { Heterogeneity } from "../model";
import type { Pool, Study } from "./pooling";

/** One outcome, on the studies that report it. */
export interface SingleOutcome {
  basis: Float64Array[];
  values: Float64Array;
  variances: Float64Array;
}

export function singleOutcomeOf(pool: Pool, outcome: number): SingleOutcome {
  const reporting = pool.reporting(outcome);
  const column = (value: (study: Study) => number): Float64Array => Float64Array.from(reporting, value);
  return {
    basis: [...pool.owners.keys()]
      .filter((a) => pool.owners[a] === outcome)
      .map((a) => column(({ coordinates }) => coordinates[a])),
    values: column(({ outcomes }) => outcomes[outcome]),
    variances: column(({ within }) => within[outcome][outcome]),
  };
}

/** The weighted sum of squared residuals, where each study has the variance `between` besides its own. */
export function heterogeneityOf({ basis, values, variances }: SingleOutcome, between = 0): Heterogeneity {
  const weights = variances.map((variance) => 1 / (variance + between));
  const [{ residualLength }] = leastSquares(basis, [values], weights).responses;
  return { statistic: residualLength ** 2, df: values.length - basis.length };
}

/**
 * Viechtbauer's (2007) Q-profile. At the true τ², Q is chi-squared, and it falls as τ² rises. So each limit is
 * where Q meets a quantile, or 0 if it starts below that. Both are NaN where Q has no degrees of freedom.
 */
export function tauLimitsOf(margin: SingleOutcome, level: number): number[] {
  const { statistic, df } = heterogeneityOf(margin);
  return [(1 + level) / 2, (1 - level) / 2].map((probability) => {
    if (df <= 0) return NaN;
    const quantile = 2 * Math.exp(logGammaQuantile(probability, df / 2));
    if (statistic <= quantile) return 0;
    // The reciprocal of Q is nearly straight in τ², and exactly so where the variances are equal.
    const rising = (between: number): number => quantile / heterogeneityOf(margin, between).statistic / 2;
    const most = largestMagnitude(margin.variances) * (statistic / quantile - 1);
    return Math.sqrt(continuousQuantile(rising, 0.5, 0, most));
  });
}
