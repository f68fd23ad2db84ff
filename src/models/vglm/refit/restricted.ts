// A fitted VGLM's likelihood, maximised again with some coefficients held.
import { attempt, refuse } from "../../../errors";
import { readSamples } from "../../../families/response/samples";
import { offsetAt } from "../../../formula/rows/new-rows";
import { readObservedRows } from "../../../formula/rows/observed-rows";
import { type DesignMatrix, selectRows } from "../../../numerics/sparse/design-matrix";
import { range } from "../../../numerics/vectors";
import type { Grid } from "../../../table/cell";
import { holding, linearPredictorsAt, type Problem } from "../likelihood/problem";
import { requireEstimates, type VglmModel } from "../model";
import { type Solution, solve } from "../solve";
import { constrainedBlocks } from "../specification/coefficient-map";
import { familyOf } from "../specification/linear-predictors";
import { withRegressors } from "../specification/side-columns";

/** The training rows must give the model's log-likelihood to within this share. */
const SAME_LIKELIHOOD = 1e-7;

/** A model's problem, as the fit had it. */
export interface Restored {
  problem: Problem;
  matrix: DesignMatrix;
  /** The linear predictors at the estimates. */
  etas: Float64Array[];
}

/** Refuses data on which the estimates do not have the model's own likelihood. */
export function restoreProblem(model: VglmModel, data: Grid): Restored {
  requireEstimates(model);
  const family = familyOf(model);
  const { rows, complete, positions } = readObservedRows(
    model.design,
    model.observed,
    data,
    model.censoring === "bounds",
  );
  const kept = Int32Array.from(range(rows.count).filter((row) => positions[row] >= 0));
  const matrix = selectRows(rows.matrix, kept);
  const samples = withRegressors(readSamples(complete, family, model), matrix, model.regressors);
  const offsets = range(family.links.length * samples.length).map((j) =>
    Float64Array.from(kept, (row) => offsetAt(rows, j, row)),
  );
  const problem = {
    family,
    samples,
    offsets,
    blocks: constrainedBlocks(matrix, model.design, model.constraints),
  };
  const value =
    kept.length > 0 ? restrictedMaximum({ problem, etas: [] }, [], true)(model.coefficients) : NaN;
  if (!(Math.abs(value - model.logLikelihood) <= SAME_LIKELIHOOD * (1 + Math.abs(model.logLikelihood)))) {
    refuse(
      "These are not the rows that the model was fitted to. Give the training data, with their header row.",
    );
  }
  return { problem, matrix, etas: linearPredictorsAt(problem, model.coefficients) };
}

/**
 * The highest log-likelihood with only the `free` coefficients, as a function of the values of the others. NaN where
 * the search fails. Unless `thorough`, it goes on from the last result if it can.
 */
export function restrictedMaximum(
  { problem, etas }: Pick<Restored, "problem" | "etas">,
  free: readonly number[],
  thorough: boolean,
): (held: ArrayLike<number>) => number {
  let latest: Solution | undefined;
  return (held) => {
    const solution = solveOrGiveUp(() =>
      solve(holding(problem, free, held), {
        thorough,
        near: free.length === 0 ? [] : latest ? [latest.etas, etas] : [etas],
        coordinates: latest?.objective.likelihood.coordinates,
      }),
    );
    latest = solution ?? latest;
    return solution?.logLikelihood ?? NaN;
  };
}

/** Runs a fit, and gives undefined where the search fails or has nowhere to start. */
export function solveOrGiveUp(work: () => Solution): Solution | undefined {
  const solution = attempt(work);
  return solution?.status === "failed" ? undefined : solution;
}
