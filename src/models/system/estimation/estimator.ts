// Generalised least squares over a system, from cross-products of blocks. Each block is orthonormal, so the normal
// equations are no worse conditioned than the residuals' correlation.
import { quote, refuse } from "../../../errors";
import { coordinatesOf } from "../../../numerics/linear-algebra/least-squares";
import { type Square, squareOf } from "../../../numerics/linear-algebra/small-matrices";
import { inverseRoot } from "../../../numerics/linear-algebra/symmetric";
import { addScaled, dot, norm, range, startsOf, sum, zeroColumns } from "../../../numerics/vectors";
import { blockOf, coefficientsAt } from "../../joint-equations";
import type { ResidualDivisor } from "../model";
import type { Restrictions } from "../restrictions";
import { dotWithin, type Group } from "./compression";
import { incompleteCovariance, overlaps } from "./incomplete-covariance";
import { centred, residualOf, type Stage } from "./stages";
import { Weighting } from "./weighting";

/** The complete rows alone give the covariance if they are this share of all, or this many for each equation. */
const ENOUGH_COMPLETE = { share: 0.8, perEquation: 25 };

export interface Solution {
  gamma: Float64Array;
  /** The root of γ's covariance. */
  root: Float64Array[];
  coefficients: Float64Array;
  residuals: Float64Array[];
}

export class Estimator {
  readonly stages: readonly Stage[];
  readonly groups: readonly Group[];
  /** The rows that every equation has, if there are any. */
  readonly shared?: Group;
  /** The covariance comes from every row, because too few are complete. */
  readonly fromAllRows: boolean;
  /** The fewest rows behind any entry of the covariance. */
  readonly support: number;
  /** Each equation's free coefficients. */
  readonly ranks: number[];
  readonly rank: number;
  readonly restricted: boolean;
  private readonly centres: boolean;
  private readonly restrictions: Restrictions;
  private readonly divisor: ResidualDivisor;
  private readonly divisors: Square;

  constructor(
    stages: readonly Stage[],
    groups: readonly Group[],
    restrictions: Restrictions,
    divisor: ResidualDivisor,
    centres: boolean,
  ) {
    this.centres = centres;
    this.restricted = restrictions.rows.length > 0;
    this.stages = stages;
    this.groups = groups;
    this.restrictions = restrictions;
    this.divisor = divisor;
    this.shared = groups.find(({ equations }) => equations.length === stages.length);
    const complete = this.shared?.rowCount ?? 0;
    const { share, perEquation } = ENOUGH_COMPLETE;
    this.fromAllRows =
      complete < Math.min(share * sum(groups.map(({ rowCount }) => rowCount)), perEquation * stages.length);
    this.support = this.fromAllRows ? Math.min(...overlaps(groups, stages.length)) : complete;
    this.ranks = stages.map(({ block }, index) => block.basis.length - restrictions.within[index]);
    this.rank = sum(stages.map(({ block }) => block.basis.length)) - restrictions.rows.length;
    this.divisors = this.sharedDivisors();
  }

  /** Minimises e'(Σ⁻¹ ⊗ I)e, by default under the restrictions. */
  solve(covariance: Square, restricted = true): Solution {
    const weighting = this.weighting(covariance);
    const bases = this.stages.map(({ block }) => block.basis);
    const responses = weighting.times(this.stages.map(({ response }) => response));
    const target = bases.flatMap((basis, i) => basis.map((column) => dot(column, responses[i])));
    return this.solveNormal(weighting.products(bases), Float64Array.from(target), restricted);
  }

  /** Solves normal equations in γ, of whose matrix it reads the lower triangle. */
  solveNormal(matrix: Float64Array[], target: Float64Array, restricted = true): Solution {
    const free =
      inverseRoot(matrix) ??
      refuse(
        "The equations' residuals are too nearly dependent to be weighted. Drop an equation, or use OLS or 2SLS.",
      );
    const unrestricted = Float64Array.from(free, (column) => dot(column, target));
    const { whitened, root } =
      restricted && this.restricted
        ? this.restrict(free, unrestricted)
        : { whitened: unrestricted, root: free };
    const gamma = new Float64Array(target.length);
    free.forEach((column, k) => addScaled(gamma, whitened[k], column));
    return this.solutionAt(gamma, root);
  }

  solutionAt(gamma: Float64Array, root: Float64Array[]): Solution {
    const { stages } = this;
    const blocks = stages.map(({ block }) => block);
    const coefficients = coefficientsAt(blocks, gamma);
    const places = startsOf(blocks.map(({ width }) => width));
    const residuals = stages.map(({ response, regressors }, index) =>
      residualOf(response, regressors, coefficients.subarray(places[index])),
    );
    return { gamma, root, coefficients, residuals };
  }

  /** The residual covariance, which is NaN where the equations share too few rows. */
  covariance(given: readonly Float64Array[]): Square {
    const { shared, divisors, stages, ranks } = this;
    const residuals = this.aboutMeans(given);
    if (this.fromAllRows) {
      if (this.support <= Math.max(...ranks)) return squareOf(residuals.length, () => NaN);
      const scales = stages.map(({ rowCount }, i) =>
        this.divisor === "noDfCor" ? 1 : Math.sqrt(rowCount / (rowCount - ranks[i])),
      );
      return incompleteCovariance(
        this.groups,
        residuals,
        stages.map(({ rowCount }) => rowCount),
      ).map((row, i) => row.map((value, j) => value * scales[i] * scales[j]));
    }
    return squareOf(residuals.length, (i, j) =>
      shared && divisors[i][j] > 0 ? dotWithin(shared, residuals[i], residuals[j]) / divisors[i][j] : NaN,
    );
  }

  /** Each equation's variance from all its own rows, on a diagonal. `pooled` gives them one. */
  variances(residuals: readonly Float64Array[], pooled: boolean): Square {
    const corrected = Number(this.divisor !== "noDfCor");
    const squares = (pooled ? residuals : this.aboutMeans(residuals)).map((residual) => norm(residual) ** 2);
    const rows = this.stages.map(({ rowCount }) => rowCount);
    const variance = (i: number): number =>
      pooled
        ? sum(squares) / (sum(rows) - corrected * this.rank)
        : squares[i] / (rows[i] - corrected * this.ranks[i]);
    return squareOf(residuals.length, (i, j) => (i === j ? variance(i) : 0));
  }

  weighting(covariance: Square): Weighting {
    return new Weighting(this.groups, covariance, (redundant) => this.refuseSingular(covariance, redundant));
  }

  private aboutMeans(residuals: readonly Float64Array[]): readonly Float64Array[] {
    return this.centres ? residuals.map((residual, i) => centred(residual, this.stages[i].ones)) : residuals;
  }

  private refuseSingular(covariance: Square, redundant: number): never {
    const label = quote(this.stages[redundant].label);
    if (covariance.flat().some(Number.isNaN)) {
      refuse(
        "Some equations have too few rows in common to estimate how their errors covary. Fill in the gaps, or use OLS or 2SLS.",
      );
    }
    const unbiased = this.divisor === "max" || this.divisor === "Theil";
    return refuse(
      unbiased
        ? `With methodResidCov=${this.divisor} the residual covariance is not positive definite at ${label}. Use geomean.`
        : `The equation ${label} is redundant: its residuals follow from those of the earlier ones, as when the responses add up to a total or the rows are too few. Drop it.`,
    );
  }

  /** Imposes the restrictions. With γ = free · δ, δ has unit covariance, and they project it onto a plane. */
  private restrict(
    free: Float64Array[],
    unrestricted: Float64Array,
  ): { whitened: Float64Array; root: Float64Array[] } {
    const { rows, values } = this.restrictions;

    const normals = blockOf(rows.map((row) => Float64Array.from(free, (column) => dot(column, row))));
    if (normals.basis.length < rows.length) {
      refuse("The restrictions are too nearly alike to be told apart. Remove one.");
    }
    const whitened = unrestricted.slice();
    const root = zeroColumns(free.length, free.length);
    free.forEach((column, k) => root[k].set(column));
    const heights: number[] = [];
    normals.basis.forEach((normal, r) => {
      const coordinates = coordinatesOf(normals.factorisation, r);
      heights.push((values[r] - dot(Float64Array.from(heights), coordinates)) / coordinates[r]);
      addScaled(whitened, heights[r] - dot(normal, whitened), normal);
      const image = new Float64Array(free.length);
      free.forEach((column, k) => addScaled(image, normal[k], column));
      root.forEach((column, k) => addScaled(column, -normal[k], image));
    });
    return { whitened, root };
  }

  /** The divisors of the residual covariance, which systemfit calls methodResidCov. */
  private sharedDivisors(): Square {
    const { shared, ranks, divisor, stages } = this;
    const count = shared?.rowCount ?? 0;
    const bases =
      divisor === "Theil" && shared
        ? stages.map(
            ({ regressors }) =>
              blockOf(regressors.map((column) => column.subarray(shared.from, shared.to))).basis,
          )
        : [];
    return squareOf(ranks.length, (i, j) => {
      if (divisor === "noDfCor") return count;
      if (count <= Math.max(ranks[i], ranks[j])) return NaN;
      if (divisor === "max" || i === j) return count - Math.max(ranks[i], ranks[j]);
      if (divisor === "geomean") return Math.sqrt((count - ranks[i]) * (count - ranks[j]));
      // The trace of the product of the two hat matrices.
      const overlap = sum(
        range(bases[i].length).flatMap((a) => bases[j].map((column) => dot(bases[i][a], column) ** 2)),
      );
      return count - ranks[i] - ranks[j] + overlap;
    });
  }
}
