// The search does not move the coefficients β, but coordinates γ with β = T·γ, whose columns are nearly orthogonal.
// Collinear coefficients, and those that are held, have no coordinate.
import { reachOf } from "../../../numerics/extent";
import { combineColumns } from "../../../numerics/linear-algebra/combinations";
import { once, rememberEach } from "../../../numerics/remember";
import { type BorderedInverse, invertBordered } from "../../../numerics/sparse/bordered/inverse";
import { BorderedPattern } from "../../../numerics/sparse/bordered/pattern";
import { type InverseRoot, inverseTimes } from "../../../numerics/sparse/covariance/inverse-root";
import { transformRoot } from "../../../numerics/sparse/covariance/transform-root";
import { addColumnProducts, addProduct, rowSelector } from "../../../numerics/sparse/design-matrix";
import { type Collinearity, collinearityOf } from "../../../numerics/sparse/regression/regression";
import type { SparseVector } from "../../../numerics/sparse/sparse-vector";
import {
  keepCoefficients,
  penalisedCoefficients,
  type StackedDesign,
} from "../../../numerics/sparse/stacked-design";
import {
  addScaled,
  type Columns,
  largestMagnitude,
  range,
  sum,
  zeroColumns,
} from "../../../numerics/vectors";
import type { Workspace } from "../../../numerics/workspace";
import { InformationLayout } from "./information-layout";
import { InformationSum } from "./information-sum";
import { type BasisGroup, searchBasis } from "./search-basis";

/** What the coordinates of any rows of one design share. */
interface Mapping extends Collinearity {
  /** The coefficient that each coordinate stands for. */
  kept: number[];
  coefficientCount: number;
  predictorCount: number;
  transform: SparseVector[];
  pattern: BorderedPattern;
  /** The coordinates of penalised blocks. */
  penalised: number[];
  workspace: Workspace;
}

export class Coordinates {
  readonly mapping: Mapping;
  readonly groups: readonly BasisGroup[];
  readonly rowCount: number;
  readonly layout: InformationLayout;
  /** The distinct numeric columns, and where each group's lie among them. */
  private readonly numbers: { columns: Columns; positions: number[][] };
  /** The inverse of Z'Z, for the coordinates' columns Z. */
  private readonly gramInverse = once((): BorderedInverse => this.invertGram());
  private readonly reaches = rememberEach(reachOf);

  private constructor(mapping: Mapping, groups: readonly BasisGroup[], rowCount: number) {
    this.mapping = mapping;
    this.groups = groups;
    this.rowCount = rowCount;
    this.layout = new InformationLayout(groups, mapping.pattern);
    const columns = [...new Set(groups.flatMap(({ dense }) => dense.map(({ values }) => values)))];
    const places = new Map(columns.map((values, place) => [values, place]));
    const positions = groups.map(({ dense }) => dense.map(({ values }) => places.get(values) ?? 0));
    this.numbers = { columns, positions };
  }

  /** Only the `free` coefficients move. */
  static of(
    design: StackedDesign,
    { rowCount, predictorCount }: { rowCount: number; predictorCount: number },
    workspace: Workspace,
    free: readonly number[] = range(design.size),
  ): Coordinates {
    // A penalty identifies every coefficient that it touches, so only the others can be collinear.
    const penalised = penalisedCoefficients(design);
    const judged = free.filter((coefficient) => !penalised.has(coefficient));
    const found = collinearityOf(keepCoefficients(design, judged), workspace);
    const aliases = found.aliases.map(({ column, combination, scale }) => ({
      column: judged[column],
      combination: { ...combination, indices: combination.indices.map((index) => judged[index]) },
      scale,
    }));
    const aliased = new Set(aliases.map(({ column }) => column));
    const kept = free.filter((coefficient) => !aliased.has(coefficient));
    const independent = keepCoefficients(design, kept);
    const { groups, transform } = searchBasis(independent, workspace);
    const mapping: Mapping = {
      aliases,
      nearlyCollinear: found.nearlyCollinear.map((index) => judged[index]),
      kept,
      coefficientCount: design.size,
      predictorCount,
      transform,
      pattern: new BorderedPattern(independent, workspace),
      penalised: [...penalisedCoefficients(independent)],
      workspace,
    };
    return new Coordinates(mapping, groups, rowCount);
  }

  get size(): number {
    return this.mapping.kept.length;
  }

  /** The same coordinates, for some of the rows. */
  onRows(rows: Int32Array): Coordinates {
    const pick = rowSelector(rows);
    const groups = this.groups.map((group) => ({
      ...group,
      dense: group.dense.map(pick),
      indexed: group.indexed.map(pick),
    }));
    return new Coordinates(this.mapping, groups, rows.length);
  }

  /** Each linear predictor at γ, without its offset. `reused` are earlier ones to write over, as fresh memory is slow. */
  predictors(gamma: Float64Array, reused?: Float64Array[]): Float64Array[] {
    const { predictorCount, workspace } = this.mapping;
    const etas = reused ?? range(predictorCount).map(() => workspace.uncleared(this.rowCount));
    const { columns, positions } = this.numbers;
    const multiples = zeroColumns(predictorCount, columns.length);
    this.groups.forEach(({ constraintColumn, dense }, group) =>
      constraintColumn.forEach((multiple, j) => {
        for (let k = 0; multiple !== 0 && k < dense.length; k++) {
          multiples[j][positions[group][k]] += multiple * gamma[dense[k].columns[0]];
        }
      }),
    );
    combineColumns(etas, columns, multiples);
    for (const { constraintColumn, indexed } of this.groups) {
      for (const set of indexed) {
        constraintColumn.forEach(
          (multiple, j) => multiple !== 0 && addProduct(etas[j], set, gamma, multiple),
        );
      }
    }
    return etas;
  }

  /** The γ whose linear predictors are nearest to the given ones. */
  project(etas: Columns): Float64Array {
    const { workspace } = this.mapping;
    const products = new Float64Array(this.size);
    for (const { constraintColumn, dense, indexed } of this.groups) {
      workspace.lend(() => {
        const total = workspace.column(this.rowCount);
        constraintColumn.forEach((multiple, j) => addScaled(total, multiple, etas[j]));
        for (const set of [...dense, ...indexed]) addColumnProducts(products, set, total);
      });
    }
    return inverseTimes(this.gramInverse(), products);
  }

  /** A bound on the change that a step makes in any linear predictor on any row. */
  changeBound(step: Float64Array): number {
    let bound = 0;
    for (const { constraintColumn, dense, indexed } of this.groups) {
      for (const { values, columns } of [...dense, ...indexed]) {
        const longest = columns.reduce(
          (most, unknown) => (unknown < 0 ? most : Math.max(most, Math.abs(step[unknown]))),
          0,
        );
        bound += longest * this.reaches(values) * largestMagnitude(constraintColumn);
      }
    }
    return bound;
  }

  /** β = T·γ, with 0 for a coefficient that has no coordinate. */
  coefficients(gamma: Float64Array): Float64Array {
    const { transform, kept, coefficientCount } = this.mapping;
    const beta = new Float64Array(coefficientCount);
    transform.forEach(({ indices, values }, k) =>
      indices.forEach((index, i) => (beta[kept[index]] += values[i] * gamma[k])),
    );
    return beta;
  }

  /** ∂η/∂γ for one linear predictor on one row. */
  gradient(predictor: number, row: number): SparseVector {
    const gradient: SparseVector = { indices: [], values: [] };
    for (const { constraintColumn, dense, indexed } of this.groups) {
      for (const { values, cells, columns } of constraintColumn[predictor] === 0
        ? []
        : [...dense, ...indexed]) {
        const unknown = columns[cells ? cells[row] : 0];
        if (unknown < 0) continue;
        gradient.indices.push(unknown);
        gradient.values.push(constraintColumn[predictor] * values[row]);
      }
    }
    return gradient;
  }

  /** log |det T|, without the coordinates that are left out. */
  logScale(leftOut: readonly number[]): number {
    const logs = this.mapping.transform.map(({ values }) => Math.log(Math.abs(values[values.length - 1])));
    return sum(logs) - sum(leftOut.map((k) => logs[k]));
  }

  /** The coordinates that no penalty touches. */
  unpenalised(): number[] {
    const penalised = new Set(this.mapping.penalised);
    return range(this.size).filter((k) => !penalised.has(k));
  }

  /** The root of β's covariance, from that of γ's. */
  covariance(inverse: InverseRoot): InverseRoot {
    return transformRoot(inverse, this.mapping.transform, this.mapping.kept);
  }

  /** The root of the covariance that β would have if every row gave each linear predictor one unit of information. */
  unitCovariance(): InverseRoot {
    return this.covariance(this.gramInverse());
  }

  private invertGram(): BorderedInverse {
    const { pattern, predictorCount } = this.mapping;
    const sums = new InformationSum(this, 1);
    sums.forEachBlock((from, to) => {
      for (let j = 0; j < predictorCount; j++) {
        sums.curvatures[0].fill(1);
        sums.addBlock(j, from, to);
      }
    });
    const { information } = sums.take();
    // A penalised block may repeat other columns. Any slight penalty then picks one of the equally near points.
    for (const unknown of this.mapping.penalised) {
      const address = pattern.address(unknown, unknown);
      information.entries[address] = information.entries[address] * 1.01 || 1;
    }
    // The inverse is kept, so it may hold nothing that is lent.
    const { eliminated, ...inverse } = invertBordered(information);
    return { ...inverse, eliminated: eliminated && { ...eliminated, ties: eliminated.ties.slice() } };
  }
}
