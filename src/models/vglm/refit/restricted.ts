// A fitted VGLM's likelihood, maximised again with some coefficients held.
import { refuse, SpillfitError } from "../../../errors";
import type { Sample } from "../../../families/contract/distribution";
import type { Family } from "../../../families/call/read-family";
import { readSamples } from "../../../families/response/samples";
import { offsetAt } from "../../../formula/rows/new-rows";
import { readObservedRows } from "../../../formula/rows/observed-rows";
import { addScaled, type Columns, range, select } from "../../../numerics/vectors";
import type { Grid } from "../../../table/cell";
import { Coordinates } from "../coordinates/coordinates";
import { search } from "../search/search";
import { Likelihood } from "../likelihood/likelihood";
import { NOT_CONVERGED, type VglmModel } from "../model";
import { DEFAULT_EPSILON, maximise } from "../search/newton";
import { withRegressors } from "../specification/side-columns";
import { coefficientsOf, familyOf, type VglmCoefficient } from "../specification/linear-predictors";

export const CONTROL = { maxit: 200, epsilon: DEFAULT_EPSILON, stepsize: 1 };

/** A model's training rows, ready for its likelihood. */
export interface Problem {
  family: Family;
  samples: Sample[];
  matrix: Columns;
  coefficientList: VglmCoefficient[];
  /** One for each linear predictor. */
  offsets: Float64Array[];
  /** The linear predictors at the estimates. */
  etas: Float64Array[];
}

/** Refuses data on which the estimates do not have the model's own likelihood. */
export function restoreProblem(model: VglmModel, data: Grid): Problem {
  if (model.status === "failed") refuse(NOT_CONVERGED, "#N/A");
  const family = familyOf(model);
  const { rows, complete, positions } = readObservedRows(
    model.design,
    model.observed,
    data,
    model.censoring === "bounds",
  );
  const kept = Int32Array.from(range(rows.count).filter((row) => positions[row] >= 0));
  const matrix = rows.matrix.map((column) => select(column, kept));
  const samples = withRegressors(readSamples(complete, family, model), matrix, model.regressors);
  const coefficientList = coefficientsOf(model.design, model.constraints);
  const offsets = range(family.links.length * samples.length).map((j) =>
    Float64Array.from(kept, (row) => offsetAt(rows, j, row)),
  );
  const etas = shifted({ matrix, coefficientList }, offsets, model.coefficients);
  const value =
    kept.length > 0
      ? new Likelihood(family, samples, new Coordinates(matrix, coefficientList, etas.length), offsets).value(
          etas,
        )
      : NaN;
  if (!(Math.abs(value - model.logLikelihood) <= 1e-7 * (1 + Math.abs(value)))) {
    refuse(
      "These are not the rows that the model was fitted to. Give the training data, with their header row.",
    );
  }
  return { family, samples, matrix, coefficientList, offsets, etas };
}

/** The linear predictors, moved by a change in the coefficients. */
export function shifted(
  { matrix, coefficientList }: Pick<Problem, "matrix" | "coefficientList">,
  etas: Columns,
  change: ArrayLike<number>,
): Float64Array[] {
  const moved = etas.map((eta) => eta.slice());
  coefficientList.forEach(({ column, constraintColumn }, index) =>
    constraintColumn.forEach((multiple, j) => addScaled(moved[j], multiple * change[index], matrix[column])),
  );
  return moved;
}

/**
 * The highest log-likelihood with only the `free` coefficients, as a function of the values of the others. NaN where
 * the search fails. Unless `thorough`, it goes on from the last result if it can.
 */
export function submodel(
  problem: Problem,
  free: readonly number[],
  thorough: boolean,
): (held: ArrayLike<number>) => number {
  const { family, samples, matrix, coefficientList } = problem;
  const coordinates = new Coordinates(
    matrix,
    free.length > 0 ? free.map((index) => coefficientList[index]) : coefficientList,
    problem.etas.length,
  );
  let latest = problem.etas;
  return (held) => {
    const offsets = shifted(problem, problem.offsets, held);
    const likelihood = new Likelihood(family, samples, coordinates, offsets);
    if (free.length === 0) return likelihood.value(offsets);
    const near = [latest, problem.etas]
      .map((etas) =>
        coordinates.project(etas.map((eta, j) => eta.map((value, row) => value - offsets[j][row]))),
      )
      .map((gamma) => ({ gamma, value: likelihood.value(likelihood.predictors(gamma)) }))
      .filter(({ value }) => value > -Infinity)
      .sort((a, b) => b.value - a.value)
      .slice(0, 1)
      .map(({ gamma }) => gamma);
    try {
      const quick =
        thorough || near.length === 0 || family.distribution.smoothed
          ? undefined
          : maximise(likelihood, near, CONTROL);
      const result = quick?.status === "converged" ? quick : search(likelihood, CONTROL, near).found;
      if (result.status === "failed") return NaN;
      latest = result.etas;
      return result.value;
    } catch (error) {
      if (error instanceof SpillfitError) return NaN;
      throw error;
    }
  };
}
