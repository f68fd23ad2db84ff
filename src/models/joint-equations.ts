// Several linear equations whose coefficients are estimated together, as in systems and meta-analysis. They lie
// equation by equation in one vector, with one covariance.
import {
  type Alias,
  aliasesOf,
  type Factorisation,
  factorise,
  inverseFactor,
  orthonormalBasis,
} from "../numerics/linear-algebra/least-squares";
import { once } from "../numerics/remember";
import { type DesignMatrix, rowOf } from "../numerics/sparse/design-matrix";
import { shiftSparse, sparseDot, sparseOf } from "../numerics/sparse/sparse-vector";
import { addScaled, type Columns, dot, norm, startsOf } from "../numerics/vectors";
import { type ErrorCell, isError, notAvailable } from "../table/cell";
import type { Coefficient, Summary } from "./contract/summary";
import type { Moments } from "./gaussian/predictor";
import { collinearReason, isAliased, undetermined, undeterminedReason } from "./uncertainty/aliases";
import { errorVector, errorVectorOfCoefficient, type Uncertainty } from "./uncertainty/uncertainty";

export interface Joint {
  /** A collinear one is 0 and listed in the aliases. */
  coefficients: Float64Array;
  uncertainty: Uncertainty;
}

/** One equation's regressors X = Q·R. The fit works in the coordinates γ = R·β of the orthonormal Q. */
export interface Block {
  basis: Float64Array[];
  /** The columns of R⁻¹. */
  inverse: Float64Array[];
  aliases: Alias[];
  factorisation: Factorisation;
  /** The columns of X. */
  width: number;
}

/** Factorises one equation's regressors. `rowCount` is that of the data, where the columns have been compressed. */
export function blockOf(columns: Columns, rowCount: number = columns[0].length): Block {
  const factorisation = factorise(columns);
  return {
    basis: orthonormalBasis(columns, factorisation),
    inverse: inverseFactor(factorisation),
    aliases: aliasesOf(columns, factorisation).map((alias) => ({
      ...alias,
      scale: norm(columns[alias.column]) / Math.sqrt(rowCount),
    })),
    factorisation,
    width: columns.length,
  };
}

/** β from γ. A γ that is cut short stands for one that ends in zeros. */
export function coefficientsAt(blocks: readonly Block[], gamma: Float64Array): Float64Array {
  const starts = startsOf(blocks.map(({ width }) => width));
  const beta = new Float64Array(starts[blocks.length]);
  let at = 0;
  blocks.forEach(({ inverse }, equation) => {
    for (const column of inverse) addScaled(beta.subarray(starts[equation]), gamma[at++] ?? 0, column);
  });
  return beta;
}

/** Turns the estimates γ, and the `root` of their covariance, into coefficients with their uncertainty. */
export function jointOf(blocks: readonly Block[], gamma: Float64Array, root: Columns): Joint {
  const starts = startsOf(blocks.map(({ width }) => width));
  const aliases = blocks.flatMap((block, equation) =>
    block.aliases.map(({ column, combination, scale }) => ({
      column: starts[equation] + column,
      combination: shiftSparse(combination, starts[equation]),
      scale,
    })),
  );
  const trimmed = (column: Float64Array): Float64Array =>
    column.slice(
      0,
      column.reduce((end, value, index) => (value === 0 ? end : index + 1), 0),
    );
  return {
    coefficients: coefficientsAt(blocks, gamma),
    uncertainty: { root: root.map((column) => trimmed(coefficientsAt(blocks, column))), aliases },
  };
}

export interface EquationTerms {
  label: string;
  terms: string[];
  /** The degrees of freedom of the equation's t statistics. */
  df: number;
}

export function summariseJoint(
  { coefficients, uncertainty }: Joint,
  equations: readonly EquationTerms[],
  nameOf: (label: string, term: string) => string,
): Pick<Summary, "coefficients" | "coefficientMatrix" | "covariance" | "errorVectorOf"> {
  const errorVectors = Array.from(coefficients, (_, index) => errorVectorOfCoefficient(uncertainty, index));
  const starts = startsOf(equations.map(({ terms }) => terms.length));
  const byEquation = equations.map(({ label, terms, df }, equation) =>
    terms.map((term, position): Coefficient => {
      const index = starts[equation] + position;
      const missing = isAliased(uncertainty, index) ? notAvailable(collinearReason(term)) : undefined;
      const [estimate, standardError] = [
        missing ?? coefficients[index],
        missing ?? norm(errorVectors[index]),
      ];
      return { equation: label, term, name: nameOf(label, term), estimate, standardError, df };
    }),
  );
  return {
    coefficients: byEquation.flat(),
    coefficientMatrix() {
      const rowLabels = [...new Set(equations.flatMap(({ terms }) => terms))];
      return {
        rowLabels,
        columnLabels: equations.map(({ label }) => label),
        entries: rowLabels.map((term) =>
          byEquation.map((list) => list.find((each) => each.term === term) ?? null),
        ),
      };
    },
    covariance: (first, second) => dot(errorVectors[first], errorVectors[second]),
    errorVectorOf: (multiples) => errorVector(uncertainty, sparseOf(multiples)),
  };
}

/** The fitted value of one equation on one row. */
export interface Fitted {
  fit: number;
  /** A vector whose length is the standard error. Dot products of these are covariances. */
  errorVector: () => Float64Array;
}

/** The fitted value on a row of `matrix`, the design of the equation whose coefficients begin at `start`. */
export function fittedOn(
  { coefficients, uncertainty }: Joint,
  start: number,
  matrix: DesignMatrix,
  row: number,
  terms: readonly string[],
): Fitted | ErrorCell {
  const gradient = shiftSparse(rowOf(matrix, row), start);
  const unknown = undetermined(uncertainty, gradient);
  if (unknown !== undefined) return notAvailable(undeterminedReason(terms[unknown - start]));
  return {
    fit: sparseDot(gradient, coefficients),
    errorVector: once(() => errorVector(uncertainty, gradient)),
  };
}

/** Gathers one row's fitted values as moments. `residual` is the covariance of new observations about their means. */
export function momentsOf(
  fitted: readonly (Fitted | ErrorCell)[],
  residual: (first: number, second: number) => number,
): Moments {
  return {
    problems: fitted.map((each) => (isError(each) ? each : undefined)),
    fit: fitted.map((each) => (isError(each) ? NaN : each.fit)),
    fitError: (j) => (isError(fitted[j]) ? NaN : norm(fitted[j].errorVector())),
    residualError: fitted.map((_, j) => Math.sqrt(residual(j, j))),
    errorVector: (j) => (fitted[j] as Fitted).errorVector(),
    residual,
    covariance(first, second, observed) {
      const [a, b] = [fitted[first], fitted[second]];
      return isError(a) || isError(b)
        ? NaN
        : dot(a.errorVector(), b.errorVector()) + (observed ? residual(first, second) : 0);
    },
  };
}
