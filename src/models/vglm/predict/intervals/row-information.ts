// The expected information of one row, as an inner product of shifts in its linear predictors.
import type { RowParameters } from "../../../../families/evaluation/row-parameters";
import { sum, triangular } from "../../../../numerics/vectors";

export type Shift = readonly number[];

/** A shift that keeps less than this share of its information, beside those before it, adds nothing to them. */
const DEPENDENT = 1e-9;

/**
 * The dot product of short vectors. `dot` is kept for long columns, and would be slowed by meeting plain arrays too.
 */
export function inner(a: Shift, b: ArrayLike<number>): number {
  return a.reduce((total, value, j) => total + value * b[j], 0);
}

/** a'·M·b, for a symmetric M that is stored by rows of its lower triangle. */
export function quadratic(matrix: Float64Array, a: Shift, b: Shift): number {
  let total = 0;
  for (let j = 0; j < a.length; j++) {
    for (let k = 0; k < b.length; k++) {
      if (a[j] !== 0 && b[k] !== 0) total += a[j] * matrix[triangular(j, k)] * b[k];
    }
  }
  return total;
}

export function shiftedBy(from: Shift, length: number, shift: Shift): Shift {
  return from.map((value, j) => value + length * shift[j]);
}

export class RowInformation {
  readonly state: RowParameters;
  private readonly matrix: Float64Array;

  constructor(state: RowParameters) {
    this.state = state;
    this.matrix = new Float64Array(triangular(state.parameters.length, 0));
    state.family.distribution.information(this.matrix, state.parameters, state);
  }

  /** The changes that a shift makes in the parameters themselves. */
  changes(shift: Shift): number[] {
    return shift.map((length, j) => this.state.chain(j, length));
  }

  product(a: Shift, b: Shift): number {
    return quadratic(this.matrix, this.changes(a), this.changes(b));
  }

  /** The multiple of a shift that changes the distribution markedly, or takes a parameter to the end of its range. */
  reach(shift: Shift): number {
    const shares = shift.map((length, j) => Math.abs(this.state.share(j, length)) || 0);
    return 1 / Math.max(Math.sqrt(this.product(shift, shift)), ...shares);
  }

  /** An orthonormal basis of the shifts, by Gram-Schmidt. */
  basis(shifts: readonly Shift[]): Shift[] {
    const units: Shift[] = [];
    for (const shift of shifts) {
      const rest = units.reduce((left, unit) => shiftedBy(left, -this.product(left, unit), unit), shift);
      const size = this.product(rest, rest);
      if (size > DEPENDENT * this.product(shift, shift)) {
        units.push(rest.map((length) => length / Math.sqrt(size)));
      }
    }
    return units;
  }

  /** I⁻¹·g within the span of the shifts: the cheapest way to change a quantity whose gradient is g. */
  leastFavourable(shifts: readonly Shift[], gradient: Shift): Shift {
    const units = this.basis(shifts);
    return gradient.map((_, j) => sum(units.map((unit) => unit[j] * inner(unit, gradient))));
  }
}
