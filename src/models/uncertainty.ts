import { listed } from "../errors";
import type { Alias, Factorisation } from "../numerics/linear-algebra/least-squares";
import { addScaled, dot } from "../numerics/vectors";

/** A new row may depart from a collinearity by this much, relative to its own size, and still be predicted. */
const ESTIMABLE = 1e-7;

/**
 * The coefficients' covariance as U·U'. A variance is then a sum of squares, which keeps twice the digits of
 * g'·V·g when the predictors are nearly collinear.
 */
export interface Uncertainty {
  /** The columns of U, each cut off after its last entry. Collinear coefficients have rows of zeros. */
  root: Float64Array[];
  aliases: Alias[];
  /** The root of a robust covariance, which then gives every standard error. A linear model's spans all its responses. */
  robust?: Float64Array[];
  clusters?: number;
}

/** As the model itself has it, which leverage and influence need. */
export function classical({ root, aliases }: Uncertainty): Uncertainty {
  return { root, aliases };
}

export function clusteredDf({ clusters = Infinity }: Uncertainty, df: number): number {
  return Math.min(df, clusters - 1);
}

type Roots = Pick<Uncertainty, "root" | "robust">;

/** U'·g. Its length is the standard error of g'β, and dot products of these are covariances. */
export function errorVector(roots: Roots, gradient: Float64Array): Float64Array {
  const root = roots.robust ?? roots.root;
  const result = new Float64Array(root.length);
  for (let k = 0; k < root.length; k++) result[k] = dot(root[k], gradient);
  return result;
}

/** U·U'·g, never robust. */
export function covarianceTimes({ root }: Uncertainty, gradient: Float64Array): Float64Array {
  const product = new Float64Array(gradient.length);
  for (const column of root) addScaled(product, dot(column, gradient), column);
  return product;
}

/** `spread` for one coefficient. */
export function errorVectorOfCoefficient({ root, robust }: Roots, index: number): Float64Array {
  const columns = robust ?? root;
  const result = new Float64Array(columns.length);
  for (let k = 0; k < columns.length; k++) if (index < columns[k].length) result[k] = columns[k][index];
  return result;
}

export function isAliased({ aliases }: Uncertainty, index: number): boolean {
  return aliases.some(({ column }) => column === index);
}

/** A collinear coefficient on which g'β depends, so that the training data cannot determine it. */
export function undetermined({ aliases }: Uncertainty, gradient: Float64Array): number | undefined {
  return aliases.find(({ column, combination, scale }) => {
    const size = combination.reduce((total, multiple, k) => total + Math.abs(multiple * gradient[k]), scale);
    return Math.abs(gradient[column] - dot(combination, gradient)) > ESTIMABLE * size;
  })?.column;
}

export function collinearReason(name: string): string {
  return `${name} is collinear with earlier terms, so it has no estimate of its own. Remove it or one of them.`;
}

export function undeterminedReason(name: string): string {
  return `This row depends on ${name}, which the training data cannot tell apart from other terms. Remove the term or add rows like this one.`;
}

export function collinearityWarnings(
  names: readonly string[],
  aliases: readonly Alias[],
  { nearlyCollinear }: Factorisation,
): string[] {
  const warnings: string[] = [];
  if (aliases.length > 0) {
    const aliased = listed(
      aliases.map(({ column }) => names[column]),
      2000,
    );
    warnings.push(
      `Collinear with earlier terms, so not estimated: ${aliased}. Remove them or what they repeat.`,
    );
  }
  if (nearlyCollinear.length > 0) {
    const near = listed(
      nearlyCollinear.map((column) => names[column]),
      2000,
    );
    warnings.push(
      `Nearly collinear with earlier terms: ${near}. The coefficients are sensitive to rounding in the data. Centre the columns or use poly().`,
    );
  }
  return warnings;
}
