// The one way in to the search. The fit, the null model, ANOVA, profiles and refits on other rows all call `solve`.
import type { InformationKind } from "../../families/evaluation/row-derivatives";
import type { InverseRoot } from "../../numerics/sparse/covariance/inverse-root";
import type { Collinearity } from "../../numerics/sparse/regression/regression";
import { keepCoefficients, stack } from "../../numerics/sparse/stacked-design";
import type { Columns } from "../../numerics/vectors";
import { Workspace } from "../../numerics/workspace";
import { Coordinates } from "./coordinates/coordinates";
import { Likelihood } from "./likelihood/likelihood";
import { Objective, type ObjectiveTerm } from "./likelihood/objective";
import { effectiveDegreesOfFreedom, penaltyTerm } from "./likelihood/penalty";
import { predictorCountOf, type Problem, rowCountOf } from "./likelihood/problem";
import { type Covariance, covarianceOf } from "./search/covariance";
import { DEFAULT_EPSILON, type SearchControl, type SearchResult } from "./search/newton";
import { search, type SearchOptions } from "./search/search";

export const DEFAULT_CONTROL: SearchControl = { maxit: 200, epsilon: DEFAULT_EPSILON, stepsize: 1 };

export interface SolveOptions extends Pick<
  SearchOptions,
  "close" | "estimator" | "traced" | "thorough" | "screening"
> {
  control?: SearchControl;
  /** Which information gives the covariance. Without it, no covariance is found. */
  information?: InformationKind;
  /** Linear predictors that should be near the maximum, such as those of a larger model. */
  near?: readonly Columns[];
  /**
   * The coordinates of an earlier solution with the same columns and the same free coefficients, to save making them
   * again.
   */
  coordinates?: Coordinates;
  /** A further term of the objective, in those coordinates. */
  plus?: ObjectiveTerm;
  /** The solution holds columns that it lends. */
  workspace?: Workspace;
}

export interface Solution extends SearchResult, Collinearity, Pick<Covariance, "edgeRows"> {
  /** The coefficients, with 0 for one that is collinear or held. */
  coefficients: Float64Array;
  /** The root of the coefficients' covariance, (H + S)⁻¹. It is undefined if the fit failed, or none was asked for. */
  covariance?: InverseRoot;
  /** The covariance at the start, where no row is on an edge. It is given only if the fit holds rows on one. */
  unconstrainedCovariance?: InverseRoot;
  /** The covariance on a boundary, with a slight ridge that shrinks only the variances that no row informs. */
  stiffenedCovariance?: InverseRoot;
  /** The effective degrees of freedom of each block. A penalty lowers them only if the covariance was found. */
  edf: number[];

  /** What was maximised, for checks that look at the rows again. */
  objective: Objective;
}

/** Maximises the problem's log-likelihood less its penalties. Refuses a problem that has no valid starting point. */
export function solve(problem: Problem, options: SolveOptions = {}): Solution {
  const { family, samples, blocks, offsets, free } = problem;
  const { control = DEFAULT_CONTROL, information, near = [], workspace = new Workspace() } = options;
  const whole = stack(blocks);
  const sizes = { rowCount: rowCountOf(problem), predictorCount: predictorCountOf(problem) };
  const coordinates = options.coordinates ?? Coordinates.of(whole, sizes, workspace, free);
  const { kept, aliases, nearlyCollinear } = coordinates.mapping;
  const design = keepCoefficients(whole, kept);
  const likelihood = new Likelihood(family, samples, coordinates, offsets);
  const objective = new Objective(likelihood, [
    ...(design.penalties.length > 0 ? [penaltyTerm(design)] : []),
    ...(options.plus ? [options.plus] : []),
  ]);

  const found = search(objective, {
    ...options,
    control,
    near: () => near.map((etas) => likelihood.nearest(etas)),
  });
  const { result } = found;
  const { inverse, unconstrained, stiffened, edgeRows }: Covariance = information
    ? covarianceOf(objective, found, found.screened ? "observed" : information)
    : { edgeRows: 0 };
  const lacksDeviance = information && family.distribution.saturated && Number.isNaN(result.deviance);
  return {
    ...result,
    status: information && !inverse ? "failed" : edgeRows > 0 ? "boundary" : result.status,
    deviance: lacksDeviance
      ? likelihood.evaluate(result.etas, { value: true, deviance: true }).deviance
      : result.deviance,
    coefficients: coordinates.coefficients(result.gamma),
    covariance: inverse && coordinates.covariance(inverse),
    unconstrainedCovariance: unconstrained && coordinates.covariance(unconstrained),
    stiffenedCovariance: stiffened && coordinates.covariance(stiffened),
    edf: effectiveDegreesOfFreedom(design, blocks.length, inverse),

    edgeRows,
    aliases,
    nearlyCollinear,
    objective,
  };
}
