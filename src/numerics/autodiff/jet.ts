// Forward-mode automatic differentiation to second order. A jet is a value with its gradient and Hessian in a few
// variables, and each operation on jets applies the chain rule to them.
import { times } from "../special/elementary";
import { doubles } from "../vectors";

export class Jet {
  readonly value: number;
  /** Empty if only the value is wanted. */
  readonly gradient: readonly number[];
  /** The lower triangle by rows. Empty if only the value or the gradient is wanted. */
  readonly hessian: readonly number[];

  constructor(value: number, gradient: readonly number[], hessian: readonly number[]) {
    this.value = value;
    this.gradient = gradient;
    this.hessian = hessian;
  }

  plus(other: Jet | number): Jet {
    if (typeof other === "number") return this.withValue(this.value + other);
    return this.combine(other, this.value + other.value, 1, 1, 0, 0);
  }

  minus(other: Jet | number): Jet {
    if (typeof other === "number") return this.withValue(this.value - other);
    return this.combine(other, this.value - other.value, 1, -1, 0, 0);
  }

  /** A factor of exactly 0 gives 0 even from an infinite jet, as y · log(mu) needs at y = 0. */
  times(other: Jet | number): Jet {
    if (typeof other === "number") return this.compose(times(other, this.value), other, 0);
    return this.combine(other, this.value * other.value, other.value, this.value, 1, 0);
  }

  over(other: Jet | number): Jet {
    if (typeof other === "number") return this.compose(this.value / other, 1 / other, 0);
    const [ratio, inverse] = [this.value / other.value, 1 / other.value];
    const square = inverse * inverse;
    return this.combine(other, ratio, inverse, -ratio * inverse, -square, 2 * ratio * square);
  }

  negated(): Jet {
    return this.compose(-this.value, -1, 0);
  }

  /** f of this jet, given f and its first two derivatives at its value. This is how to add a function. */
  compose(value: number, first: number, second: number): Jet {
    const { gradient, hessian } = this;
    if (gradient.length === 0) return this.withValue(value);
    const newGradient = gradient.slice();
    const newHessian = hessian.slice();
    for (let j = 0, entry = 0; j < gradient.length; j++) {
      newGradient[j] = product(first, gradient[j]);
      for (let k = 0; k <= j && entry < hessian.length; k++, entry++) {
        newHessian[entry] =
          product(first, hessian[entry]) + product(product(second, gradient[j]), gradient[k]);
      }
    }
    return new Jet(value, newGradient, newHessian);
  }

  /** The same derivatives with another value, for a value that has a more accurate formula of its own. */
  withValue(value: number): Jet {
    return new Jet(value, this.gradient, this.hessian);
  }

  /** f(a, b) for this jet a and another b, from the partial derivatives of an f that is linear in a. */
  private combine(b: Jet, value: number, fa: number, fb: number, fab: number, fbb: number): Jet {
    const { gradient, hessian } = this;
    if (gradient.length === 0) return this.withValue(value);
    const newGradient = gradient.slice();
    const newHessian = hessian.slice();
    for (let j = 0, entry = 0; j < gradient.length; j++) {
      newGradient[j] = product(fa, gradient[j]) + product(fb, b.gradient[j]);
      for (let k = 0; k <= j && entry < hessian.length; k++, entry++) {
        const cross = product(gradient[j], b.gradient[k]) + product(gradient[k], b.gradient[j]);
        newHessian[entry] =
          product(fa, hessian[entry]) +
          product(fb, b.hessian[entry]) +
          product(fab, cross) +
          product(product(fbb, b.gradient[j]), b.gradient[k]);
      }
    }
    return new Jet(value, newGradient, newHessian);
  }
}

/** A product in which 0 beats Infinity, so that an overflow in one variable leaves the others' derivatives alone. */
function product(a: number, b: number): number {
  return a === 0 || b === 0 ? 0 : a * b;
}

/** Makes the jets of `count` independent variables from their values, with derivatives up to `order`. */
export function independentVariables(count: number, order: 0 | 1 | 2): (values: readonly number[]) => Jet[] {
  const hessian = doubles(order === 2 ? (count * (count + 1)) / 2 : 0, 0);
  const gradients = Array.from({ length: count }, (_, j) =>
    doubles(order > 0 ? count : 0, 0).fill(1, j, j + 1),
  );
  return (values) => gradients.map((gradient, j) => new Jet(values[j], gradient, hessian));
}
