// Variance inflation factors, in Fox and Monette's (1992) form, which also serves a term of several columns.
import { fittedOf, type Model } from "../../models/any-model";
import type { Statistic } from "../../models/summary";
import { classical, errorVectorOfCoefficient } from "../../models/uncertainty";
import { factorise, inverseFactor } from "../../numerics/linear-algebra/least-squares";
import { type Columns, sum } from "../../numerics/vectors";
import { finiteOr, isError, notAvailable } from "../../table/cell";

/**
 * Each term's variance inflation factor. With V the covariance of the slopes, it is det(the term's part of V) · det(its
 * part of V⁻¹).
 */
export function inflationFactors(model: Model): Statistic[] {
  const uncertainty = classical(model.uncertainty);
  const fitted = fittedOf({ ...model, uncertainty });
  const { coefficients } = fitted.summary();
  // The responses of a linear model all have the same factors.
  const width = fitted.leastSquares?.().columns.length ?? Infinity;
  return fitted.terms().flatMap((groups) => {
    const terms = groups
      .filter(({ variables }) => variables.length > 0)
      .map(({ label, coefficients: own }) => ({ label, own: own.filter((index) => index < width) }));
    const slopes = terms.flatMap(({ own }) => own);
    const failure = coefficients
      .flatMap(({ estimate, standardError }, index) => (slopes.includes(index) ? standardError : estimate))
      .find(isError);
    const errorVectors = slopes.map((index) => errorVectorOfCoefficient(uncertainty, index));
    const factorisation = failure || slopes.length === 0 ? undefined : factorise(errorVectors);
    const root =
      factorisation?.independent.length === slopes.length ? inverseFactor(factorisation) : undefined;
    return terms.map(({ label, own }): Statistic => {
      const positions = own.map((index) => slopes.indexOf(index));
      const reason = "A restriction ties the coefficients, so they have no separate variances.";
      if (!root) {
        return { name: "vif", equation: label, value: failure ?? notAvailable(reason), secondary: true };
      }
      const volume =
        logVolume(positions.map((k) => errorVectors[k])) +
        logVolume(positions.map((k) => errorVectorOfCoefficient({ root }, k)));
      return { name: "vif", equation: label, value: finiteOr(Math.exp(volume), reason), secondary: true };
    });
  });
}

/** log det of the columns' cross-products. */
function logVolume(columns: Columns): number {
  return 2 * sum(factorise(columns).projections.map(({ residual }) => Math.log(residual)));
}
