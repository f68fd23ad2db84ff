// The degrees of freedom of a linear model's t and F statistics. With groups they are Satterthwaite's, which differ
// from one combination of the coefficients to the next.
import { EigenvalueDecomposition } from "ml-matrix";
import { isPenalised } from "../../formula/design/term-roles";
import { applied, type Square } from "../../numerics/linear-algebra/small-matrices";
import { type DesignMatrix, rowOf } from "../../numerics/sparse/design-matrix";
import { type SparseVector, unitEntry } from "../../numerics/sparse/sparse-vector";
import { range, sum, triangular } from "../../numerics/vectors";
import { newGroupColumns } from "../penalised/groups";
import {
  jointDf,
  satterthwaiteDf,
  uncertainCovariance,
  type UncertainVariance,
} from "../penalised/satterthwaite";
import { clusteredDf } from "../uncertainty";
import { type LinearModel, residualDf, uncertaintyOf } from "./model";

export class DegreesOfFreedom {
  private readonly model: LinearModel;
  private readonly response: number;
  private readonly covariance?: (first: SparseVector, second: SparseVector) => UncertainVariance;
  private readonly units: SparseVector[] = [];
  private readonly pairs = new Map<number, UncertainVariance>();

  constructor(model: LinearModel, response: number) {
    const own = model.penalised?.[response];
    this.model = model;
    this.response = response;
    this.covariance = own?.fit.groups.length
      ? uncertainCovariance(model.design, { ...own, covariance: uncertaintyOf(model, response) })
      : undefined;
  }

  /** For the joint test of some combinations of the coefficients, or the t statistic of one. */
  ofCombinations(combinations: readonly SparseVector[]): number {
    const { covariance } = this;
    if (!covariance) return this.residual();
    const all = combinations.map((first) => combinations.map((second) => covariance(first, second)));
    const { eigenvectorMatrix } = new EigenvalueDecomposition(
      all.map((row) => row.map(({ value }) => value)),
      { assumeSymmetric: true },
    );
    const each = range(all.length).map((m) => {
      const axis = eigenvectorMatrix.getColumn(m);
      return satterthwaiteDf(quadraticForm(axis, (j, k) => all[j][k]));
    });
    return jointDf(each.filter(Number.isFinite)) || this.residual();
  }

  /**
   * For the fitted value of a row, or with `noise`, which is its residual variance over σ², for a new observation. A known
   * group rests on its own rows, so only a row with a new group has fewer than the residual degrees of freedom.
   */
  ofRow(matrix: DesignMatrix, row: number, noise?: number): number {
    const { model, response } = this;
    const { fit, sigma = NaN, varianceErrors = [] } = model.penalised?.[response] ?? {};
    const fresh = fit?.groups.map((group) => newGroupColumns(matrix, group, row)) ?? [];
    if (!fit || !fresh.some(Boolean)) return this.residual();
    const { indices, values } = rowOf(
      { ...matrix, blocks: matrix.blocks.filter((_, term) => !isPenalised(model.design, term)) },
      row,
    );
    const total = quadraticForm(values, (j, k) => this.ofPair(indices[j], indices[k]));
    if (noise === undefined) return satterthwaiteDf(total) || this.residual();
    const between = (covariances: readonly Square[]): number =>
      sum(
        fresh.map((columns, g) =>
          columns ? sum(applied(covariances[g], columns).map((value, k) => value * columns[k])) : 0,
        ),
      );
    const scatter = sigma ** 2 * noise + between(fit.groups.map(({ covariance }) => covariance));
    return satterthwaiteDf({
      value: total.value + scatter,
      changes: varianceErrors.map(
        ({ logScale, covariances }, m) =>
          (total.changes[m] ?? 0) + scatter * logScale + sigma ** 2 * between(covariances),
      ),
    });
  }

  residual(): number {
    return clusteredDf(this.model.uncertainty, residualDf(this.model, this.response));
  }

  private ofPair(first: number, second: number): UncertainVariance {
    const [a, b] = [first, second].map((index) => (this.units[index] ??= unitEntry(index)));
    const known = this.pairs.get(triangular(first, second)) ??
      this.covariance?.(a, b) ?? { value: NaN, changes: [] };
    this.pairs.set(triangular(first, second), known);
    return known;
  }
}

function quadraticForm(
  multiples: readonly number[],
  entry: (j: number, k: number) => UncertainVariance,
): UncertainVariance {
  const total: UncertainVariance = { value: 0, changes: [] };
  multiples.forEach((a, j) =>
    multiples.forEach((b, k) => {
      const { value, changes } = entry(j, k);
      total.value += a * b * value;
      changes.forEach((change, m) => (total.changes[m] = (total.changes[m] ?? 0) + a * b * change));
    }),
  );
  return total;
}
