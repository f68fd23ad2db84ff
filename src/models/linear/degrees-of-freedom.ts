// The degrees of freedom of a linear model's t and F statistics. With groups they are Satterthwaite's, which differ
// from one combination of the coefficients to the next.
import { EigenvalueDecomposition } from "ml-matrix";
import { isPenalised } from "../../formula/design/term-roles";
import { applied, type Square } from "../../numerics/linear-algebra/small-matrices";
import { type DesignMatrix, rowOf, widthOfMatrix } from "../../numerics/sparse/design-matrix";
import { SparseSum } from "../../numerics/sparse/sparse-sum";
import { type SparseVector, unitEntry } from "../../numerics/sparse/sparse-vector";
import { range, sum, triangular } from "../../numerics/vectors";
import { groupingOf, newGroupColumns } from "../penalised/groups";
import {
  jointDf,
  satterthwaiteDf,
  uncertainCovariance,
  type UncertainVariance,
} from "../penalised/satterthwaite";
import type { GroupNamer } from "../prediction/predictive";
import { clusteredDf } from "../uncertainty/uncertainty";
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
   * For the sum of some rows' fitted values, or with `noise`, which is their residual variance over σ², of their new
   * observations. A known group rests on its own rows, so only new groups leave fewer than the residual degrees of freedom.
   */
  ofRows(
    matrix: DesignMatrix,
    rows: readonly number[],
    noise?: number,
    groupOf: GroupNamer = () => "",
  ): number {
    const { model, response } = this;
    const { fit, sigma = NaN, varianceErrors = [] } = model.penalised?.[response] ?? {};
    // The rows of one new group share its effects, so their columns add up.
    const fresh = (fit?.groups ?? []).map((group) => {
      const [grouping, sums] = [groupingOf(model.design, group.term), new Map<string, number[]>()];
      for (const row of rows) {
        const columns = newGroupColumns(matrix, group, row);
        if (!columns) continue;
        const name = groupOf(grouping, row);
        sums.set(name, sums.get(name)?.map((value, k) => value + columns[k]) ?? columns);
      }
      return [...sums.values()];
    });
    if (!fit || fresh.every(({ length }) => length === 0)) return this.residual();
    const fixed = { ...matrix, blocks: matrix.blocks.filter((_, term) => !isPenalised(model.design, term)) };
    const summed = new SparseSum(widthOfMatrix(fixed));
    for (const row of rows) summed.addVector(rowOf(fixed, row));
    const { indices, values } = summed.take();
    const total = quadraticForm(values, (j, k) => this.ofPair(indices[j], indices[k]));
    if (noise === undefined) return satterthwaiteDf(total) || this.residual();
    const between = (covariances: readonly Square[]): number =>
      sum(
        fresh.flatMap((groups, g) =>
          groups.map((columns) =>
            sum(applied(covariances[g], columns).map((value, k) => value * columns[k])),
          ),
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
