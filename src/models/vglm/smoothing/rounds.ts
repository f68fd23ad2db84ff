// Chooses a VGLM's smoothness and group variances by Laplace's approximation to the marginal likelihood. Each round
// expands the log-likelihood to second order where it stands, maximises the criterion of that expansion without the
// rows, and moves there. The expansion includes the slope of log det (H + S), so where the rounds stop, the gradient
// of the true criterion is 0.
import type { Request } from "../../../families/contract/block";
import type { InformationKind } from "../../../families/evaluation/row-derivatives";
import { type ConstrainedBlock, keepCoefficients, stack } from "../../../numerics/sparse/stacked-design";
import { type Columns, dot, largestDifference } from "../../../numerics/vectors";
import { type Component, Criterion } from "../../penalised/criterion";
import { refuseAbsorbedGroups } from "../../penalised/identification";
import type { PenalisedMethod } from "../../penalised/model";
import type { PenalisedDesign } from "../../penalised/penalised-design";
import { type PenaltyChoice, selectPenalties } from "../../penalised/selection";
import type { Derivatives } from "../coordinates/information-sum";
import type { Likelihood } from "../likelihood/likelihood";
import { Objective, type ObjectiveTerm, type Point, VALUE } from "../likelihood/objective";
import { penaltyTerm } from "../likelihood/penalty";
import type { Problem } from "../likelihood/problem";
import type { FitStatus } from "../model";
import { type Solution, solve, type SolveOptions } from "../solve";
import { determinantSlope } from "./determinant-slope";
import { nuisanceCoordinates, tiltTerm } from "./nuisance";

/** The rounds end when one gains less than this: the parameters are then within a hundredth of a standard error. */
const SETTLED = 2e-5;
/** While a round gains more than this, the slope of the determinant cannot yet matter. */
const FAR = 20;
/** So far off, the penalties are chosen only to within this gain. */
const ROUGH = 1e-3;
/** With so many rows the slope is a slight correction, and so small a change in any row alters it by a few percent. */
const SAME_SLOPE = { rowsPerCoefficient: 300, change: 0.05 };
/** A slope in θ beyond this leaves a gain that matters. */
const STEEP = 0.1;
/** So many rounds may be plain Newton steps. After that each is a full search, which copes with boundaries. */
const QUICK_ROUNDS = 10;

/** The state that the rounds pass on: the penalties' parameters θ, and the point where the likelihood is expanded. */
export class Rounds {
  readonly components: Component[];
  readonly maximised: number[];
  point: Point;
  selection?: PenaltyChoice;
  private readonly problem: Problem;
  private readonly design: PenalisedDesign;
  private readonly plain: Objective;
  private readonly options: SolveOptions;
  private request: Request & { information: InformationKind };
  private readonly nuisance: number[];
  private theta: number[][];
  /** The slope of -log det (H + S) / 2 along the nuisance coordinates. */
  private tilt: Float64Array;
  /** How the search that gave `point` ended, if one did. */
  private searched?: FitStatus;
  private previousGain = Infinity;
  private lastPenalty?: { theta: number[][]; term: ObjectiveTerm };
  private lastSlope?: { etas: Columns; slope: Float64Array };

  constructor(
    problem: Problem,
    design: PenalisedDesign,
    likelihood: Likelihood,
    start: Float64Array,
    method: PenalisedMethod,
    { control, workspace }: SolveOptions,
  ) {
    const { family, coordinates } = likelihood;
    this.problem = problem;
    this.design = design;
    this.plain = new Objective(likelihood);
    this.options = { control, workspace, coordinates };
    // A density with a corner has no observed information.
    this.request = {
      value: true,
      information: family.distribution.numerics?.smoothed ? "expected" : "observed",
    };
    this.point = this.plain.at(start, this.request);
    const { information } = this.point.derivatives as Derivatives;
    this.components = design.components(coordinates.mapping.kept, information);
    refuseAbsorbedGroups(design, this.components, information);
    this.theta = this.components.map(({ shape }) => shape.start);
    this.tilt = new Float64Array(start.length);
    // One parameter's likelihood is concave, so Newton steps are safe from the start. Any other is searched first.
    if (family.links.length > 1 || this.request.information === "expected") this.moveBySearch({ near: [] });
    this.nuisance = (this.searched ?? "converged") === "converged" ? nuisanceCoordinates(coordinates) : [];
    this.maximised = method === "ml" ? coordinates.unpenalised() : this.nuisance;
  }

  /** One round. True once there is nothing left to gain. */
  advance(round: number): boolean {
    const { theta, point, plain } = this;
    const expanded = this.expand();
    const shrinkages = this.design.terms.map(({ shrinkage }) => shrinkage);
    const here = expanded?.at(theta);
    const isFar = !!here && here.penalisedValue - this.heightOf(point) > FAR;
    // With several parameters the criterion can change its shape from round to round, so an old curvature misleads.
    const guess = plain.likelihood.family.links.length === 1 ? this.selection?.guess : undefined;
    const next = expanded && selectPenalties(expanded, theta, shrinkages, isFar ? ROUGH : undefined, guess);
    if (!expanded || !next) {
      // H + S is not definite here. A search may end where it is, and after one, a heavier penalty makes it so.
      if (this.searched) this.theta = theta.map((own) => own.map((value) => value / 2));
      this.moveBySearch();
      return false;
    }
    const { value, penalisedValue } = here ?? next;
    const gain = Math.abs(next.value - value) + Math.abs(penalisedValue - this.heightOf(point));
    // The criterion took the tilt for part of the likelihood.
    this.selection = { ...next, value: next.value - dot(this.tilt, point.gamma) };
    if (gain < SETTLED) {
      this.theta = next.theta;
      this.point = { ...point, gamma: next.gamma, etas: plain.likelihood.predictors(next.gamma) };
      return true;
    }
    // Rounds that do not gain less and less are overshooting, so they go half way.
    const overshoots = round > 2 && gain > this.previousGain;
    this.theta = overshoots
      ? theta.map((own, c) => own.map((value, k) => (value + next.theta[c][k]) / 2))
      : next.theta;
    this.previousGain = gain;
    const moved = plain.at(next.gamma, this.request);
    const ordinary =
      round < QUICK_ROUNDS && this.request.information === "observed" && this.searched !== "boundary";
    if (ordinary && this.heightOf(moved) > this.heightOf(point) - SETTLED) {
      [this.point, this.searched] = [moved, undefined];
    } else this.moveBySearch({ near: [moved.etas, point.etas] });
    return false;
  }

  /** Whether the last choice was held up where H + S stops being definite, and so is no maximum. */
  isStalled(): boolean {
    const { selection, design } = this;
    // At a limit of the family the information is all rounding, so more rounds would only wander.
    if (this.searched === "boundary") return false;
    const isSteep = (slopes: number[], c: number): boolean =>
      design.terms[c].shrinkage === undefined && slopes.some((slope) => Math.abs(slope) > STEEP);
    return !!selection && !selection.converged && selection.gradient.some(isSteep);
  }

  /** Goes on with another kind of information, and gives the kind that it had. */
  changeInformation(information: InformationKind): InformationKind {
    const before = this.request.information;
    [this.request, this.lastSlope, this.previousGain] = [{ value: true, information }, undefined, Infinity];
    this.moveBySearch();
    return before;
  }

  /** The penalised maximum at the current θ. */
  search(options: SolveOptions = {}): Solution {
    const problem = { ...this.problem, blocks: this.blocks() };
    const given = { near: [this.point.etas], ...this.options, ...options };
    if (this.tilt.every((slope) => slope === 0)) return solve(problem, given);
    // A constant slope would carry a parameter that nears its limit on for ever, so there the tilt is given up.
    const tilted = solve(problem, { ...given, thorough: false, plus: tiltTerm(this.tilt) });
    if (tilted.status === "converged") return tilted;
    this.tilt = this.tilt.map(() => 0);
    return solve(problem, given);
  }

  private moveBySearch(options?: SolveOptions): void {
    const solution = this.search(options);
    this.point = this.plain.evaluate(solution, this.request);
    this.searched = solution.status;
  }

  /** The criterion of the likelihood's expansion about `point`. It renews the tilt. */
  private expand(): Criterion | undefined {
    const { point, components, maximised, request } = this;
    const { likelihood } = this.plain;
    const { score, information } = point.derivatives as Derivatives;
    // At a penalised maximum the score balances the other terms, even where an edge or a corner hides that.
    const pull =
      this.searched &&
      this.searched !== "failed" &&
      this.penalty()(likelihood, point, request).derivatives?.score;
    const own = pull ? pull.map((slope, k) => -slope - this.tilt[k]) : score;
    const criterionWith = (determinantSlope?: Float64Array): Criterion => {
      const value = point.value + dot(this.tilt, point.gamma);
      const tilted = own.map((slope, k) => slope + this.tilt[k]);
      return new Criterion(
        { gamma: point.gamma, value, score: tilted, information, determinantSlope },
        components,
        { maximised },
      );
    };
    const criterion = criterionWith();
    const here = criterion.at(this.theta);
    if (!here) return undefined;
    if (here.penalisedValue - this.heightOf(point) > FAR) return criterion;
    const slope = this.slopeAt(here.selected).slice();
    if (!slope.every(Number.isFinite)) return criterion;
    this.tilt = new Float64Array(slope.length);
    for (const k of this.searched === "boundary" ? [] : this.nuisance) {
      [this.tilt[k], slope[k]] = [-slope[k] / 2, 0];
    }
    return criterionWith(slope);
  }

  /** The slope of the determinant at `point`, or the last one where that is as good. */
  private slopeAt(selected: Float64Array): Float64Array {
    const { lastSlope, point, request } = this;
    const { likelihood } = this.plain;
    const { size, mapping } = likelihood.coordinates;
    const hasMoved = (eta: Float64Array, j: number): boolean =>
      !(largestDifference(eta, point.etas[j]) < SAME_SLOPE.change);
    const isRich = likelihood.rowCount >= SAME_SLOPE.rowsPerCoefficient * size;
    if (lastSlope && isRich && !lastSlope.etas.some(hasMoved)) return lastSlope.slope;
    const slope = mapping.workspace.lend(() =>
      determinantSlope(likelihood, point.etas, selected, request.information),
    );
    this.lastSlope = { etas: point.etas, slope };
    return slope;
  }

  /** The whole objective at a point of the plain likelihood. */
  private heightOf(point: Point): number {
    return (
      point.value + dot(this.tilt, point.gamma) + this.penalty()(this.plain.likelihood, point, VALUE).value
    );
  }

  private penalty(): ObjectiveTerm {
    if (this.lastPenalty?.theta !== this.theta) {
      const design = keepCoefficients(stack(this.blocks()), this.plain.likelihood.coordinates.mapping.kept);
      this.lastPenalty = { theta: this.theta, term: penaltyTerm(design) };
    }
    return this.lastPenalty.term;
  }

  private blocks(): ConstrainedBlock[] {
    return this.design.withPenalties(this.components.map(({ shape }, c) => shape.at(this.theta[c]).root()));
  }
}
