// The marginal likelihood of the penalties' parameters θ, for a log-likelihood l that is quadratic in the coordinates γ
// with information H. With S the penalty and γ̂ the penalised maximum, it is
//
//     l(γ̂) - γ̂'·S·γ̂ / 2 + (log det S - log det (H + S)) / 2.
//
// That is exact for a linear model, and Laplace's approximation for a VGLM. It never looks at the rows.
import { product, type Square, trace, zeroSquare } from "../../numerics/linear-algebra/small-matrices";
import {
  type BorderedMatrix,
  type BorderedInverse,
  invertBordered,
} from "../../numerics/sparse/bordered/inverse";
import { borderedTimes, forEachEntry, selectedInverse } from "../../numerics/sparse/bordered/products";
import { inverseTimes } from "../../numerics/sparse/covariance/inverse-root";
import { dot, sum } from "../../numerics/vectors";
import type { PenaltyShape, Precision } from "./shapes";

/** A residual sum of squares below this share of what cancelled in it is only rounding. */
const ROUNDING = 1e-14;

/** The log-likelihood to second order about γ. */
export interface Expansion {
  gamma: Float64Array;
  value: number;
  score: Float64Array;
  information: BorderedMatrix;
  /** Where H changes with γ: the slope of log det (H + S) in γ. */
  determinantSlope?: Float64Array;
}

/** One penalty, which applies to each of its cells alike. */
export interface Component {
  shape: PenaltyShape;
  /** The coordinates of each cell: one cell for a smooth, and one for each group. */
  cells: number[][];
}

export interface CriterionOptions {
  /** The coordinates that are maximised over and not integrated out, which under ML are all the unpenalised ones. */
  maximised: readonly number[];
  /**
   * For a linear model, whose l is minus half the sum of squares: the degrees of freedom of the residual variance. That
   * variance is then profiled out, and the penalties are relative to it.
   */
  scaleDf?: number;
}

export interface Assessment {
  value: number;
  /** The gradient in each component's θ. */
  gradient: number[][];
  precisions: Precision[];
  /** The penalised maximum, and l less the penalty there. */
  gamma: Float64Array;
  penalisedValue: number;
  /** The inverse of H + S. */
  inverse: BorderedInverse;
  /** Within the pattern, the inverse of the matrix whose determinant is in the criterion. */
  selected: Float64Array;
}

/** The part of an assessment that holds no matrix. */
export function heightOf({
  value,
  gradient,
  penalisedValue,
}: Assessment): Pick<Assessment, "value" | "gradient" | "penalisedValue"> {
  return { value, gradient, penalisedValue };
}

export class Criterion {
  private readonly components: readonly Component[];
  private readonly options: CriterionOptions;
  private readonly expansion: Expansion;
  /** The expansion is moved to where the penalised coordinates are 0, so that a huge penalty cancels nothing. */
  private readonly origin: Expansion;

  private readonly indefinite: boolean;

  constructor(expansion: Expansion, components: readonly Component[], options: CriterionOptions) {
    const { gamma, value, score, information } = expansion;
    this.components = components;
    this.options = options;
    this.expansion = expansion;
    const penalised = new Uint8Array(gamma.length);
    for (const { cells } of components) for (const cell of cells) for (const k of cell) penalised[k] = 1;
    const shrunk = gamma.map((coordinate, k) => coordinate * penalised[k]);
    const pull = borderedTimes(information, shrunk);
    this.origin = {
      gamma: gamma.map((coordinate, k) => coordinate - shrunk[k]),
      value: value - dot(score, shrunk) - dot(pull, shrunk) / 2,
      score: score.map((slope, k) => slope + pull[k]),
      information,
    };
    this.indefinite = options.scaleDf === undefined && invertBordered(information, 1e-8).definiteness === 0;
  }

  /** Undefined where H + S is not safely positive definite. */
  at(theta: readonly (readonly number[])[]): Assessment | undefined {
    const { components, origin, expansion, options } = this;
    const precisions = components.map(({ shape }, c) => shape.at(theta[c]));
    if (!precisions.every(({ logDeterminant }) => Number.isFinite(logDeterminant))) return undefined;
    const whole = this.plusPenalty(precisions, 1);
    const inverse = invertBordered(whole);
    if (inverse.definiteness === 0) return undefined;
    // An observed information can be indefinite, and the criterion would rise without limit as H + S became singular.
    if (this.indefinite && invertBordered(this.plusPenalty(precisions, 0.75)).definiteness === 0) {
      return undefined;
    }
    const integrated = options.maximised.length > 0 ? invertBordered(this.integratedPart(whole)) : inverse;

    const size = origin.gamma.length;
    const step = inverseTimes(inverse, origin.score);
    const gamma = origin.gamma.map((coordinate, k) => coordinate + step[k]);
    const reached = origin.value + dot(origin.score, step) / 2;
    const { scaleDf } = options;
    const penalisedValue = scaleDf ? Math.min(reached, ROUNDING * origin.value, -Number.MIN_VALUE) : reached;
    const fit = scaleDf
      ? (-scaleDf / 2) * (1 + Math.log((-4 * Math.PI * penalisedValue) / scaleDf))
      : penalisedValue;
    const fitSlope = scaleDf ? scaleDf / (-2 * penalisedValue) : 1;
    const { determinantSlope: slope = new Float64Array(size) } = expansion;
    const moved = dot(
      slope,
      gamma.map((coordinate, k) => coordinate - expansion.gamma[k]),
    );
    const prior = sum(components.map(({ cells }, c) => cells.length * precisions[c].logDeterminant));

    const selected = selectedInverse(whole.pattern, integrated);
    for (const k of options.maximised) selected[whole.pattern.address(k, k)] = 0;
    const adjoint = expansion.determinantSlope ? inverseTimes(inverse, slope) : slope;
    const gradient = components.map(({ cells }, c) => {
      // The criterion changes by tr(M·dS) + (cells / 2)·d log det S. The adjoint carries the change of H through γ̂.
      const moments = this.sumOverCells(
        cells,
        (j, k, address) =>
          ((adjoint[j] * gamma[k] + adjoint[k] * gamma[j]) / 2 -
            fitSlope * gamma[j] * gamma[k] -
            selected[address]) /
          2,
      );
      return precisions[c].gradient(moments, cells.length);
    });
    const value = fit + (prior - integrated.logDeterminant - moved) / 2;
    return { value, gradient, precisions, gamma, penalisedValue, inverse, selected };
  }

  /** What `read` makes of the assessment, whose matrices are then given back. A search asks for dozens. */
  briefly<Result>(
    theta: readonly (readonly number[])[],
    read: (assessment: Assessment) => Result,
  ): Result | undefined {
    return this.origin.information.pattern.workspace.lend(() => {
      const assessment = this.at(theta);
      return assessment && read(assessment);
    });
  }

  /** tr((H + S)⁻¹·S) over one component, which is how many degrees of freedom its penalty takes away. */
  shrinkage(assessment: Assessment, component: number): number {
    return trace(this.shrinking(assessment, component));
  }

  /** (H + S)⁻¹·S, summed over one component's cells. */
  shrinking({ inverse, selected, precisions }: Assessment, component: number): Square {
    const entries =
      this.options.maximised.length > 0
        ? selectedInverse(this.origin.information.pattern, inverse)
        : selected;
    const totals = this.sumOverCells(this.components[component].cells, (_, __, address) => entries[address]);
    return product(totals, precisions[component].matrix);
  }

  private sumOverCells(
    cells: readonly number[][],
    entry: (first: number, second: number, address: number) => number,
  ): Square {
    const { pattern } = this.origin.information;
    const totals = zeroSquare(cells[0].length);
    for (const cell of cells) {
      for (let j = 0; j < cell.length; j++) {
        for (let k = 0; k <= j; k++) {
          totals[k][j] = totals[j][k] += entry(cell[j], cell[k], pattern.address(cell[j], cell[k]));
        }
      }
    }
    return totals;
  }

  private plusPenalty(precisions: readonly Precision[], share: number): BorderedMatrix {
    const { pattern } = this.origin.information;
    const entries = pattern.workspace.copy(this.origin.information.entries);
    this.components.forEach(({ cells }, c) => {
      const { matrix } = precisions[c];
      for (const cell of cells) {
        for (let j = 0; j < cell.length; j++) {
          for (let k = 0; k <= j; k++) entries[pattern.address(cell[j], cell[k])] += share * matrix[j][k];
        }
      }
    });
    return { pattern, entries };
  }

  /** The matrix with the identity in place of the rows and columns that are not integrated out. */
  private integratedPart({ pattern, entries }: BorderedMatrix): BorderedMatrix {
    const maximised = new Uint8Array(pattern.size);
    for (const k of this.options.maximised) maximised[k] = 1;
    const part = pattern.workspace.copy(entries);
    forEachEntry(pattern, (address, first, second) => {
      if (maximised[first] || maximised[second]) part[address] = Number(first === second);
    });
    return { pattern, entries: part };
  }
}
