import { listed, quote, refuse } from "../../errors";
import {
  independentOf,
  type LinearEquation,
  parseLinearEquations,
} from "../../formula/syntax/linear-equations";
import { fittedOf, type Model } from "../../models/any-model";
import type { LeastSquares } from "../../models/contract/fitted-model";
import type { Listing } from "../../models/contract/listing";
import type { Coefficient } from "../../models/contract/summary";
import { errorVector, type Uncertainty } from "../../models/uncertainty/uncertainty";
import { sparseOf } from "../../numerics/sparse/sparse-vector";
import { dot } from "../../numerics/vectors";
import { isError, notAvailable } from "../../table/cell";
import { multivariateTest } from "./manova";
import { NO_VARIANCE, standardiser, waldCells, waldHeader } from "./wald";

export const HYPOTHESIS_TESTS = ["F", "FT", "Chisq"] as const;

/** Tests linear equations in the coefficients, such as "a = 0.5; b = c", all at once. A system may name its `test`. */
export function testHypothesis(
  model: Model,
  text: string,
  test?: (typeof HYPOTHESIS_TESTS)[number],
): Listing {
  const fitted = fittedOf(model);
  if (test && !fitted.meanSquare) refuse("The option test applies to a model from SYSTEM.FIT. Remove it.");
  if (test === "FT" && model.uncertainty.robust) {
    refuse("Theil's F does not allow for robust errors. Remove test.");
  }
  const { coefficients, errorVectorOf, testDf } = fitted.summary();
  const names = coefficients.map(({ name }) => name);
  const multivariate = model.responses.length > 1 ? fitted.leastSquares?.() : undefined;
  const terms = multivariate && bareTerms(multivariate.columns, text, names);
  const written = read(text, terms ?? names);
  const equations = terms
    ? model.responses.flatMap((_, response) =>
        written.map((each) => placed(each, response, coefficients.length)),
      )
    : written;
  checkEstimable(equations, coefficients);
  if (multivariate && terms && !model.uncertainty.robust) {
    return acrossResponses(multivariate, model.uncertainty, written);
  }

  const estimates = Float64Array.from(coefficients, ({ estimate }) => (isError(estimate) ? 0 : estimate));
  const departures = equations.map(({ multiples, value }) => dot(multiples, estimates) - value);
  const df =
    test === "Chisq"
      ? Infinity
      : (testDf?.(equations.map(({ multiples }) => multiples)) ?? fitted.referenceDf());
  const scores = standardiser(equations.map(({ multiples }) => errorVectorOf(multiples)))(departures);
  const scale = Math.sqrt((test === "FT" && fitted.meanSquare?.()) || 1);
  return {
    header: waldHeader(df),
    rows: [
      waldCells(
        scores.map((score) => score / scale),
        df,
      ),
    ],
  };
}

/** The terms' names, if the hypothesis gives them without a response and so is about every response. */
function bareTerms(terms: string[], text: string, coefficients: readonly string[]): string[] | undefined {
  const equations = parseLinearEquations(text, [...coefficients, ...terms], "hypothesis");
  const isUsed = (position: number): boolean => equations.some(({ multiples }) => multiples[position] !== 0);
  const named = coefficients.find((_, position) => isUsed(position));
  const bare = terms.find((_, position) => isUsed(coefficients.length + position));
  if (named !== undefined && bare !== undefined) {
    refuse(
      `The hypothesis gives a response in ${quote(named)}, but none for ${quote(bare)}. Name the response of every coefficient, or of none.`,
    );
  }
  return named === undefined ? terms : undefined;
}

function read(text: string, names: readonly string[]): LinearEquation[] {
  const equations = parseLinearEquations(text, names, "hypothesis");
  if (equations.length === 0) refuse(`There is no hypothesis. Write one such as "${names.at(-1)} = 0".`);
  return independentOf(equations, "hypothesis");
}

function placed(equation: LinearEquation, response: number, size: number): LinearEquation {
  const multiples = new Float64Array(size);
  multiples.set(equation.multiples, response * equation.multiples.length);
  return { ...equation, multiples };
}

function checkEstimable(equations: readonly LinearEquation[], coefficients: readonly Coefficient[]): void {
  for (const { text, multiples } of equations) {
    const lacking = coefficients.filter(
      ({ standardError }, index) => multiples[index] !== 0 && isError(standardError),
    );
    if (lacking.length === 0) continue;
    refuse(
      `${quote(text)} cannot be tested: ${listed(
        lacking.map(({ name }) => name),
        60,
      )} has no standard error. See the Notes of the report.`,
      "#N/A",
    );
  }
}

/** Tests the equations in every response at once, by Pillai's trace, which is exact for one equation. */
function acrossResponses(
  fit: LeastSquares,
  uncertainty: Uncertainty,
  equations: readonly LinearEquation[],
): Listing {
  const standardise = standardiser(
    equations.map(({ multiples }) => errorVector(uncertainty, sparseOf(multiples))),
  );
  const effects = fit.estimates.map((estimates) =>
    standardise(equations.map(({ multiples, value }) => dot(multiples, estimates) - value)),
  );
  const result = effects[0].some(Number.isNaN)
    ? notAvailable(NO_VARIANCE)
    : multivariateTest(fit, effects, "Pillai");
  const header = waldHeader(0);
  return { header, rows: [isError(result) ? header.map(() => result) : result.slice(1)] };
}
