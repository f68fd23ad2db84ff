// Variance inflation factors, in Fox and Monette's (1992) form, which also serves a term of several columns.
import { fittedOf, type Model, separateFits } from "../../models/any-model";
import type { Statistic } from "../../models/contract/summary";
import { classical, errorVectorOfCoefficient } from "../../models/uncertainty/uncertainty";
import { factorise, inverseFactor } from "../../numerics/linear-algebra/least-squares";
import type { InverseRoot } from "../../numerics/sparse/covariance/inverse-root";
import { marginalOf } from "../../numerics/sparse/covariance/marginal";
import { type Columns, sum } from "../../numerics/vectors";
import { finiteOr, isError, notAvailable } from "../../table/cell";

/**
 * Each term's variance inflation factor. With V the covariance of the slopes, it is det(the term's part of V) · det(its
 * part of V⁻¹).
 */
export function inflationFactors(model: Model): Statistic[] {
  const fits = separateFits(model);
  if (fits.length > 1) {
    return fits.flatMap((own) =>
      inflationFactors(own).map((each) => ({ ...each, equation: `${own.responses[0]}: ${each.equation}` })),
    );
  }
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
    const isSlope = new Set(slopes);
    const failure = coefficients
      .flatMap(({ estimate, standardError }, index) => (isSlope.has(index) ? standardError : estimate))
      .find(isError);
    const logFactorOf =
      failure || slopes.length === 0
        ? undefined
        : (uncertainty.eliminated ? byLevels : byInverse)(uncertainty, slopes);
    return terms.map(({ label, own }): Statistic => {
      const reason = "A restriction ties the coefficients, so they have no separate variances.";
      const value = logFactorOf
        ? finiteOr(Math.exp(logFactorOf(own)), reason)
        : (failure ?? notAvailable(reason));
      return { name: "vif", equation: label, value, secondary: true };
    });
  });
}

/** Gives the logarithm of a term's factor from its coefficients. Undefined if V is singular. */
type LogFactors = ((own: readonly number[]) => number) | undefined;

function byInverse(uncertainty: InverseRoot, slopes: readonly number[]): LogFactors {
  const errorVectors = slopes.map((index) => errorVectorOfCoefficient(uncertainty, index));
  const factorisation = factorise(errorVectors);
  if (factorisation.independent.length < slopes.length) return undefined;
  const root = inverseFactor(factorisation);
  return (own) => {
    const positions = own.map((index) => slopes.indexOf(index));
    return (
      logVolume(positions.map((k) => errorVectors[k])) +
      logVolume(positions.map((k) => errorVectorOfCoefficient({ root }, k)))
    );
  };
}

/** A term's part of V⁻¹ has the determinant det(the other terms' part of V) / det(V), so V is never inverted. */
function byLevels(uncertainty: InverseRoot, slopes: readonly number[]): LogFactors {
  const logDeterminantOf = (part: readonly number[]): number =>
    marginalOf(uncertainty, part)?.logDeterminant ?? NaN;
  const whole = logDeterminantOf(slopes);
  return (own) => {
    const isOwn = new Set(own);
    return logDeterminantOf(own) + logDeterminantOf(slopes.filter((index) => !isOwn.has(index))) - whole;
  };
}

/** log det of the columns' cross-products. */
function logVolume(columns: Columns): number {
  return 2 * sum(factorise(columns).projections.map(({ residual }) => Math.log(residual)));
}
