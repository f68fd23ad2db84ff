// Generalised least squares over a system, from cross-products of blocks. Each block is orthonormal, so the normal
// equations are no worse conditioned than the residuals' correlation.
import { quote, refuse } from "../../../errors";
import { coordinatesOf } from "../../../numerics/linear-algebra/least-squares";
import { invertPart, type Square, squareOf } from "../../../numerics/linear-algebra/small-matrices";
import { inverseRoot } from "../../../numerics/linear-algebra/symmetric";
import { addScaled, dot, norm, range, sum, zeroColumns } from "../../../numerics/vectors";
import { blockOf, coefficientsOf, startsOf } from "../../linear-equations";
import { dotWithin, type Group } from "./compression";
import { incompleteCovariance, leastOverlap } from "./incomplete-covariance";
import type { ResidualDivisor } from "../model";
import type { Restrictions } from "../restrictions";
import { residualOf, type Stage } from "./stages";

/** Residuals that the other equations' explain to within this share of their variance are redundant. */
const REDUNDANT = 1e-11;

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
  private readonly restrictions: Restrictions;
  private readonly divisor: ResidualDivisor;
  private readonly divisors: Square;

  constructor(
    stages: readonly Stage[],
    groups: readonly Group[],
    restrictions: Restrictions,
    divisor: ResidualDivisor,
  ) {
    this.stages = stages;
    this.groups = groups;
    this.restrictions = restrictions;
    this.divisor = divisor;
    this.shared = groups.find(({ equations }) => equations.length === stages.length);
    const complete = this.shared?.rowCount ?? 0;
    const { share, perEquation } = ENOUGH_COMPLETE;
    this.fromAllRows =
      complete < Math.min(share * sum(groups.map(({ rowCount }) => rowCount)), perEquation * stages.length);
    this.support = this.fromAllRows ? leastOverlap(groups, stages.length) : complete;
    this.ranks = stages.map(({ block }, index) => block.basis.length - restrictions.within[index]);
    this.rank = sum(stages.map(({ block }) => block.basis.length)) - restrictions.rows.length;
    this.divisors = this.sharedDivisors();
  }

  /** Minimises e'(Σ⁻¹ ⊗ I)e under the restrictions. A row that some equations lack uses the rest of Σ. */
  solve(covariance: Square): Solution {
    const { stages } = this;
    const starts = startsOf(stages.map(({ block }) => block.basis.length));
    const size = starts[stages.length];
    const matrix = zeroColumns(size, size);
    const target = new Float64Array(size);
    for (const group of this.groups) {
      const inverse = this.inverseWithin(covariance, group.equations);
      for (const i of group.equations) {
        for (const j of group.equations) {
          if (inverse[i][j] === 0) continue;
          stages[i].block.basis.forEach((first, a) => {
            target[starts[i] + a] += inverse[i][j] * dotWithin(group, first, stages[j].response);
            if (j > i) return;
            stages[j].block.basis.forEach(
              (second, b) =>
                (matrix[starts[i] + a][starts[j] + b] += inverse[i][j] * dotWithin(group, first, second)),
            );
          });
        }
      }
    }
    const free =
      inverseRoot(matrix) ??
      refuse(
        "The equations' residuals are too nearly dependent to be weighted. Drop an equation, or use OLS or 2SLS.",
      );
    const { whitened, root } = this.restrict(
      free,
      Float64Array.from(free, (column) => dot(column, target)),
    );
    const gamma = new Float64Array(size);
    free.forEach((column, k) => addScaled(gamma, whitened[k], column));

    const blocks = stages.map(({ block }) => block);
    const coefficients = coefficientsOf(blocks, gamma);
    const places = startsOf(blocks.map(({ width }) => width));
    const residuals = stages.map(({ response, regressors }, index) =>
      residualOf(response, regressors, coefficients.subarray(places[index])),
    );
    return { gamma, root, coefficients, residuals };
  }

  /** The residual covariance, which is NaN where the equations share too few rows. */
  covariance(residuals: readonly Float64Array[]): Square {
    const { shared, divisors, stages, ranks } = this;
    if (this.fromAllRows) {
      if (this.support <= Math.max(...ranks)) return squareOf(residuals.length, () => NaN);
      const scales = stages.map(({ rowCount }, i) =>
        this.divisor === "noDfCor" ? 1 : Math.sqrt(rowCount / (rowCount - ranks[i])),
      );
      return incompleteCovariance(this.groups, residuals).map((row, i) =>
        row.map((value, j) => value * scales[i] * scales[j]),
      );
    }
    return squareOf(residuals.length, (i, j) =>
      shared && divisors[i][j] > 0 ? dotWithin(shared, residuals[i], residuals[j]) / divisors[i][j] : NaN,
    );
  }

  /** Each equation's variance from all its own rows, on a diagonal. `pooled` gives them one. */
  variances(residuals: readonly Float64Array[], pooled: boolean): Square {
    const corrected = Number(this.divisor !== "noDfCor");
    const squares = residuals.map((residual) => norm(residual) ** 2);
    const rows = this.stages.map(({ rowCount }) => rowCount);
    const variance = (i: number): number =>
      pooled
        ? sum(squares) / (sum(rows) - corrected * this.rank)
        : squares[i] / (rows[i] - corrected * this.ranks[i]);
    return squareOf(residuals.length, (i, j) => (i === j ? variance(i) : 0));
  }

  private inverseWithin(covariance: Square, equations: readonly number[]): Square {
    const result = invertPart(covariance, equations, REDUNDANT);
    if (typeof result !== "number") return result.inverse;
    const label = quote(this.stages[result].label);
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
    if (rows.length === 0) return { whitened: unrestricted, root: free };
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
