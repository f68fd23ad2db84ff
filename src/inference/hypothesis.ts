import { listed, quote, refuse } from "../errors";
import { designColumns } from "../formula/design";
import { independentOf, type LinearEquation, parseLinearEquations } from "../formula/linear-equations";
import { type Model, summarise } from "../models/any-model";
import type { LinearModel } from "../models/linear/model";
import type { Coefficient } from "../models/summary";
import { systemDf } from "../models/system/model";
import { clusteredDf, spread } from "../models/uncertainty";
import { nameKey } from "../names";
import { dot } from "../numerics/vectors";
import { isError, notAvailable } from "../table/cell";
import { multivariateTest } from "./multivariate";
import { type Listing, NO_VARIANCE, standardiser, waldCells, waldHeader } from "./wald";

/** Tests linear equations in the coefficients, such as "a = 0.5; b = c", all at once. */
export function testHypothesis(model: Model, text: string): Listing {
  const { coefficients, spreadOf } = summarise(model);
  const ofEveryResponse =
    model.kind === "linear" &&
    model.responses.length > 1 &&
    !model.responses.some((name) => nameKey(text).includes(`${nameKey(name)}:`));
  const terms = ofEveryResponse ? designColumns(model.design).map(({ name }) => name) : undefined;
  const written = read(text, terms ?? coefficients.map(({ name }) => name));
  const equations = terms
    ? model.responses.flatMap((_, response) =>
        written.map((each) => placed(each, response, coefficients.length)),
      )
    : written;
  checkEstimable(equations, coefficients);
  if (ofEveryResponse && !model.uncertainty.robust) return acrossResponses(model, written);

  const estimates = Float64Array.from(coefficients, ({ estimate }) => (isError(estimate) ? 0 : estimate));
  const departures = equations.map(({ multiples, value }) => dot(multiples, estimates) - value);
  const df = model.kind === "system" ? clusteredDf(model.uncertainty, systemDf(model)) : coefficients[0].df;
  const scores = standardiser(equations.map(({ multiples }) => spreadOf(multiples)))(departures);
  return { header: waldHeader(df), rows: [waldCells(scores, df)] };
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

/** By Pillai's trace, which is exact for one equation. */
function acrossResponses(model: LinearModel, equations: readonly LinearEquation[]): Listing {
  const standardise = standardiser(equations.map(({ multiples }) => spread(model.uncertainty, multiples)));
  const effects = model.coefficients.map((estimates) =>
    standardise(equations.map(({ multiples, value }) => dot(multiples, estimates) - value)),
  );
  const result = effects[0].some(Number.isNaN)
    ? notAvailable(NO_VARIANCE)
    : multivariateTest(model, effects, "Pillai");
  const header = waldHeader(0);
  return { header, rows: [isError(result) ? header.map(() => result) : result.slice(1)] };
}
