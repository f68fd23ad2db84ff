import { refuse } from "../../errors";
import { type Model, summarise } from "../../models/any-model";
import { readLevel } from "../../models/model";
import type { Coefficient, Estimated, LabelledMatrix } from "../../models/contract/summary";
import { criticalValue, twoSidedTail } from "../../numerics/special/probability";
import { type Estimate, finiteOr, isError, notAvailable } from "../../table/cell";

export interface CoefficientOptions {
  /** The level of the limits, as 0.95 or 95. The default is the level given to the fit. */
  level?: number;
  /** Exponentiates estimates and limits, as for odds or rate ratios. Standard errors follow by the delta method. */
  exp?: boolean;
}

export interface CoefficientRow extends Coefficient {
  /** The t statistic, or z where `df` is infinite. */
  statistic: Estimate;
  p: Estimate;
  lower: Estimate;
  upper: Estimate;
}

/** Each coefficient with its Wald test and interval. */
export function coefficientTable(model: Model, options: CoefficientOptions = {}): CoefficientRow[] {
  const level = readLevel(options.level ?? model.level);
  const multiples = new Map<number, number>();
  const scale = (value: number): Estimate => (options.exp ? exponential(value) : value);
  return summarise(model).coefficients.map((coefficient) => {
    const { estimate, standardError, df } = coefficient;
    const shown = options.exp ? { ...coefficient, ...exponentiate(coefficient) } : coefficient;
    if (isError(estimate) || isError(standardError)) {
      return {
        ...shown,
        statistic: standardError,
        p: standardError,
        lower: standardError,
        upper: standardError,
      };
    }
    const multiple = multiples.get(df) ?? criticalValue(level, df);
    multiples.set(df, multiple);
    const statistic =
      standardError > 0
        ? estimate / standardError
        : notAvailable("The fit is exact, or a restriction fixes this, so there is nothing to test.");
    // Adding fields to a spread copy is several times slower, which tells with thousands of categories.
    return Object.assign({}, shown, {
      statistic,
      p: isError(statistic) ? statistic : twoSidedTail(statistic, df),
      lower: scale(estimate - multiple * standardError),
      upper: scale(estimate + multiple * standardError),
    });
  });
}

/** Terms down and equations across. Null where an equation lacks the term. */
export function coefficientMatrix(
  model: Model,
  options: CoefficientOptions = {},
): LabelledMatrix<Estimated | null> {
  const matrix = summarise(model).coefficientMatrix();
  if (!options.exp) return matrix;
  return {
    ...matrix,
    entries: matrix.entries.map((row) => row.map((entry) => entry && exponentiate(entry))),
  };
}

/** A distribution's parameters on their natural scale, for a model without predictors. */
export function naturalParameters(model: Model): [name: string, value: number][] {
  return (
    summarise(model).parameters?.() ??
    refuse("The format parameters applies to a VGLM. Use the format matrix.")
  );
}

function exponential(value: number): Estimate {
  return finiteOr(Math.exp(value), "The ratio is too large to hold. Use larger units for this predictor.");
}

function exponentiate({ estimate, standardError }: Estimated): Estimated {
  const ratio = isError(estimate) ? estimate : exponential(estimate);
  if (isError(ratio)) return { estimate: ratio, standardError: ratio };
  return { estimate: ratio, standardError: isError(standardError) ? standardError : ratio * standardError };
}
