// Fits a VGLM with smooth terms or groups: rounds that choose the penalties, then one last search at those penalties.
import { stack } from "../../../numerics/sparse/stacked-design";
import { sum } from "../../../numerics/vectors";
import type { Workspace } from "../../../numerics/workspace";
import { refuseSmallGroups } from "../../penalised/identification";
import type { PenalisedFit, PenalisedMethod } from "../../penalised/model";
import type { PenalisedDesign } from "../../penalised/penalised-design";
import { summariseFit } from "../../penalised/summarise-fit";
import { Coordinates } from "../coordinates/coordinates";
import { Likelihood } from "../likelihood/likelihood";
import { Objective } from "../likelihood/objective";
import { predictorCountOf, type Problem, rowCountOf } from "../likelihood/problem";
import { startingPoints } from "../search/starts";
import { subsampleStart } from "../search/subsample-start";
import { DEFAULT_CONTROL, type Solution, solve, type SolveOptions } from "../solve";
import { Rounds } from "./rounds";

const MOST_ROUNDS = 60;
/** On so few rows the last search starts afresh too, in case the chosen penalties have a higher maximum elsewhere. */
const FEW_ROWS = 500;

export interface PenalisedSolution extends Solution {
  /** The smooths and groups, unless the fit failed. */
  penalised?: PenalisedFit;
  /** Whether the smoothness and the variances settled. */
  settled: boolean;
}

/** The problem's own blocks are replaced by those of `design`. */
export function solvePenalised(
  problem: Problem,
  design: PenalisedDesign,
  method: PenalisedMethod,
  options: SolveOptions & { workspace: Workspace },
): PenalisedSolution {
  const { family, samples, offsets } = problem;
  const sizes = { rowCount: rowCountOf(problem), predictorCount: predictorCountOf(problem) };
  if (hasSingleOutcomes(problem)) refuseSmallGroups(design.design, sizes.rowCount);
  const coordinates = Coordinates.of(stack(design.withPenalties()), sizes, options.workspace);
  const likelihood = new Likelihood(family, samples, coordinates, offsets);
  const start =
    subsampleStart(new Objective(likelihood), options.control ?? DEFAULT_CONTROL) ??
    startingPoints(likelihood).own.at(0);
  // Without a start, `solve` gives the reason.
  if (!start) {
    return {
      ...solve({ ...problem, blocks: design.withPenalties() }, { ...options, coordinates }),
      settled: false,
    };
  }

  const rounds = new Rounds(problem, design, likelihood, start, method, options);
  let settled = settle(rounds);
  if (settled && rounds.isStalled()) {
    // The expected information is definite everywhere, so it leads the rounds away from where they were held up.
    const usual = rounds.changeInformation("expected");
    settle(rounds);
    rounds.changeInformation(usual);
    settled = settle(rounds) && !rounds.isStalled();
  }

  const { selection, components, maximised } = rounds;
  const solution = rounds.search({
    ...options,
    close: settled ? selection : undefined,
    thorough: sizes.rowCount <= FEW_ROWS && family.links.length > 1,
  });
  const { coefficients, covariance } = solution;
  if (!selection || !covariance) return { ...solution, status: "failed", covariance: undefined, settled };
  const integrated = coordinates.unpenalised().length - maximised.length;
  const constant = coordinates.logScale(maximised) + (integrated / 2) * Math.log(2 * Math.PI);
  const estimated = {
    design,
    components,
    selection,
    method,
    coefficients,
    covariance,
    constant,
    rowCount: sizes.rowCount,
  };
  return {
    ...solution,
    settled,
    penalised: summariseFit({ ...estimated, scale: 1, edf: sum(solution.edf) }),
  };
}

/** False if the rounds run out while they still gain. */
function settle(rounds: Rounds): boolean {
  for (let round = 0; round < MOST_ROUNDS && rounds.point.value > -Infinity; round++) {
    if (rounds.advance(round)) return true;
  }
  return false;
}

/** One yes or no, or one category, has no spread to show beyond that of its probability. */
function hasSingleOutcomes({ family, samples }: Problem): boolean {
  const { kind } = family.distribution.support;
  const single = samples.length === 1 && (samples[0].trials?.every((count) => count <= 1) ?? true);
  return single && (kind === "trials" || kind === "categories");
}
