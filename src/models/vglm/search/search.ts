// From a likelihood to estimates: the search that suits it, and the root of their covariance.
import { listed, refuse } from "../../../errors";
import { SLACK_ROUNDING } from "../../../families/contract/distribution";
import { inverseRoot, solveUphill } from "../../../numerics/linear-algebra/symmetric";
import { triangular } from "../../../numerics/vectors";
import { reduceBias } from "./firth";
import { maximiseAtCorner } from "./smoothed-density";
import { isRegular } from "../boundary/warnings";
import { facingOutwards, isDrifting } from "../boundary/divergence";
import { maximiseOnEdge, ON_EDGE } from "./barrier";
import type { Likelihood, RowVisitor } from "../likelihood/likelihood";
import { estimateFromPilot } from "./subsample-start";
import type { InformationKind } from "../../../families/evaluation/row-derivatives";
import { highest, maximise, type SearchControl, type SearchResult } from "./newton";
import { aboveSpecialCases } from "./special-cases";
import { startingPoints } from "./starts";
import { linearPredictors } from "../specification/linear-predictors";

const INSIDE = 1e-9;

export interface Estimates extends SearchResult {
  /** Of the coefficients' covariance. Undefined if the fit failed. */
  root?: Float64Array[];
  /** How many rows have a probability held at 0. */
  edgeRows: number;
  deviance: number;
  /** On an edge: the root at the start, where nothing is held. */
  freeRoot?: Float64Array[];
}

/** `near` are starts to try besides the family's own. */
export function search(
  likelihood: Likelihood,
  control: SearchControl,
  near: Float64Array[] = [],
): { found: SearchResult; onEdge?: SearchResult; starts: Float64Array[] } {
  const { own, hinted: asked } = startingPoints(likelihood);
  const hinted = [...asked, ...near];
  const starts = [...hinted, ...own];
  if (starts.length === 0) {
    const names = likelihood.family.distribution.parameters.map(({ name }) => name);
    refuse(
      `No starting values keep ${listed(names)} within range on every row. Use the default links, keep the intercept, and check the offset.`,
    );
  }
  const plain = likelihood.family.settings.flag("bred")
    ? reduceBias(likelihood, starts, control)
    : (maximiseAtCorner(likelihood, starts, control) ??
      highest(
        [hinted, own].flatMap((group) => (group.length > 0 ? [maximise(likelihood, group, control)] : [])),
      ));
  const held = (result: SearchResult): SearchResult | undefined =>
    result.status === "failed" ? maximiseOnEdge(likelihood, result, starts, control) : undefined;
  const onEdge = held(plain);
  const found = aboveSpecialCases(likelihood, onEdge ?? plain, control);
  if (found === (onEdge ?? plain)) return { found, onEdge, starts };
  const heldAgain = held(found);
  return { found: heldAgain ?? found, onEdge: heldAgain, starts };
}

export function estimate(likelihood: Likelihood, control: SearchControl, kind: InformationKind): Estimates {
  const piloted = estimateFromPilot(likelihood, control, kind);
  if (piloted) return piloted;
  const { found, onEdge, starts } = search(likelihood, control);
  const result = facingOutwards(found, likelihood, starts[0]);
  // An ordinary maximum can lie exactly on the edge too, as when a group lacks a middle category.
  const least = onEdge ? ON_EDGE : SLACK_ROUNDING;
  const { edge } = likelihood.family.distribution;
  const edgeRows = edge ? likelihood.countRows(result.etas, (state) => state.slack() < least) : 0;
  // The expected information grows without bound towards an edge, which holds the estimates on it. It is taken just inside.
  const inside = result.gamma.map((value, k) => value + INSIDE * (starts[0][k] - value));
  const root =
    edgeRows > 0
      ? covarianceRoot(
          likelihood,
          { ...result, etas: onEdge ? result.etas : likelihood.predictors(inside) },
          "expected",
        )
      : covarianceRoot(likelihood, result, kind);
  const freeRoot =
    edgeRows > 0
      ? covarianceRoot(
          likelihood,
          { ...result, status: "converged", etas: likelihood.predictors(starts[0]) },
          "expected",
        )
      : undefined;
  return {
    ...result,
    root,
    freeRoot,
    edgeRows,
    deviance: likelihood.deviance(result.etas),
    status: !root ? "failed" : edgeRows > 0 ? "boundary" : result.status,
  };
}

/** Undefined when the information is singular, which on a boundary a trace of ridge repairs. */
function covarianceRoot(
  likelihood: Likelihood,
  result: SearchResult,
  kind: InformationKind,
): Float64Array[] | undefined {
  if (result.status === "failed") return undefined;
  const boundary = result.status === "boundary";
  if (!boundary && isUndetermined(likelihood, result)) return undefined;
  const rootOf = (taken: InformationKind): Float64Array[] | undefined => {
    const adjust = boundary && taken === "expected" ? holdingRunners(likelihood, result) : undefined;
    const { information } = likelihood.derivatives(result.etas, taken, adjust);
    return (boundary ? [0, 1e-12, 1e-9] : [0]).reduce<Float64Array[] | undefined>(
      (found, ridge) => found ?? inverseRoot(information, ridge),
      undefined,
    );
  };
  // At a limit that leaves no standard error valid, the root only tells which coefficients run.
  const { family, samples } = likelihood;
  const irregular = (): boolean =>
    !isRegular(
      result,
      linearPredictors(
        family,
        samples.map(({ name }) => name),
      ),
    );
  const root = rootOf(kind) ?? (irregular() ? rootOf("expected") : undefined);
  return root?.map((column) => likelihood.coordinates.coefficients(column));
}

/**
 * The design cannot show that a hurdle's rows, or the regressors of form2, leave some coefficient free. The search then
 * stops anywhere on a level ridge, whose curvature is only rounding.
 */
function isUndetermined(likelihood: Likelihood, { etas }: SearchResult): boolean {
  const { definition, distribution } = likelihood.family;
  const { spiked, mixed } = distribution.support;
  if (distribution.smoothed || !(definition.hasRegressors || spiked || mixed)) return false;
  const { score, information } = likelihood.derivatives(
    etas,
    definition.hasRegressors ? "expected" : "observed",
  );
  return solveUphill(information, score).definiteness < 1e-12;
}

/**
 * At a distance d from a limit, the information along the way there is of order d² and its ties to the other
 * parameters of order d, so they stay correlated. Adding the likelihood's own slope, of order d, unties them:
 * the others then get the standard errors of the model at the limit.
 */
function holdingRunners(
  { coordinates, state, row: current, family }: Likelihood,
  { step, drifts }: SearchResult,
): RowVisitor {
  const changes = coordinates.predictors(step);
  const drifting = drifts.map(isDrifting);
  return (row, _, first) => {
    const slope = Math.abs(
      current.score.reduce((total, score, j) => total + score * changes[first + j][row], 0),
    );
    family.distribution.parameters.forEach(({ regularInReciprocal }, j) => {
      if (!drifting[first + j] || regularInReciprocal) return;
      current.curvature[triangular(j, j)] += slope * (state.share(j, 1) ** 2 || 0);
    });
  };
}
