// The functions that densities need, for jets. Each gives its value and first two derivatives to the chain rule.
import digamma from "@stdlib/math-base-special-digamma";
import gammaln from "@stdlib/math-base-special-gammaln";
import trigamma from "@stdlib/math-base-special-trigamma";
import * as real from "../special/elementary";
import { rememberLast } from "../remember";
import { erfcx } from "../special/erfcx";
import { standardNormalCdf, standardNormalDensity, standardNormalQuantile } from "../special/probability";
import type { Jet } from "./jet";

export function exp(x: Jet): Jet {
  const value = Math.exp(x.value);
  return x.compose(value, value, value);
}

export function expm1(x: Jet): Jet {
  return exp(x).withValue(Math.expm1(x.value));
}

export function log(x: Jet): Jet {
  const inverse = 1 / x.value;
  return x.compose(Math.log(x.value), inverse, -inverse * inverse);
}

export function log1p(x: Jet): Jet {
  const inverse = 1 / (1 + x.value);
  return x.compose(Math.log1p(x.value), inverse, -inverse * inverse);
}

export function square(x: Jet): Jet {
  return x.compose(x.value * x.value, 2 * x.value, 2);
}

export function sqrt(x: Jet): Jet {
  const root = Math.sqrt(x.value);
  return x.compose(root, 0.5 / root, -0.25 / root / x.value);
}

export function reciprocal(x: Jet): Jet {
  const inverse = 1 / x.value;
  return x.compose(inverse, -inverse * inverse, 2 * inverse * inverse * inverse);
}

/** x^exponent. If the exponent is a jet, x must be above 0. */
export function power(x: Jet, exponent: Jet | number): Jet {
  if (typeof exponent !== "number") return exp(exponent.times(log(x)));
  const term = (factor: number, less: number): number => real.times(factor, x.value ** (exponent - less));
  return x.compose(term(1, 0), term(exponent, 1), term(exponent * (exponent - 1), 2));
}

export function sinh(x: Jet): Jet {
  const value = Math.sinh(x.value);
  return x.compose(value, Math.cosh(x.value), value);
}

export function logCosh(x: Jet): Jet {
  const cosh = Math.cosh(x.value);
  const value = cosh < Infinity ? Math.log(cosh) : Math.abs(x.value) - Math.LN2;
  return x.compose(value, Math.tanh(x.value), 1 / (cosh * cosh));
}

/** log(1 + exp(x)) */
export function log1pExp(x: Jet): Jet {
  const share = real.sigmoid(x.value);
  return x.compose(real.softplus(x.value), share, share * real.sigmoid(-x.value));
}

/** log(1 - exp(x)), for x ≤ 0. */
export function log1mExp(x: Jet): Jet {
  const odds = 1 / Math.expm1(-x.value);
  return x.compose(real.logComplement(x.value), -odds, -odds * (1 + odds));
}

/** log(exp(a) + exp(b)), as in the density of a mixture. */
export function logSumExp(a: Jet, b: Jet): Jet {
  const [larger, smaller] = a.value < b.value ? [b, a] : [a, b];
  return smaller.value === -Infinity ? larger : larger.plus(log1pExp(smaller.minus(larger)));
}

/** These remember their last result, since a shape is often the same on every row. */
const [lastGammaln, lastDigamma, lastTrigamma] = [gammaln, digamma, trigamma].map(rememberLast);

/** log Γ(x) */
export function lgamma(x: Jet): Jet {
  const value = lastGammaln(x.value);
  if (x.gradient.length === 0) return x.withValue(value);
  return x.compose(value, lastDigamma(x.value), x.hessian.length > 0 ? lastTrigamma(x.value) : 0);
}

/** log(Γ(x + n) / Γ(x)) for a known n. Unlike a difference of two `lgamma`s, it keeps its digits where x dwarfs n. */
export function lgammaRatio(x: Jet, n: number): Jet {
  const value = real.logRising(x.value, n);
  if (x.gradient.length === 0) return x.withValue(value);
  return x.compose(value, real.digammaRise(x.value, n), -real.trigammaFall(x.value, n));
}

/** log B(a, b) */
export function lbeta(a: Jet, b: Jet): Jet {
  return lgamma(a)
    .plus(lgamma(b))
    .minus(lgamma(a.plus(b)));
}

/** log φ(z), for the standard normal density φ. */
export function logDnorm(z: Jet): Jet {
  return z.compose(-real.LOG_ROOT_TWO_PI - (z.value * z.value) / 2, -z.value, -1);
}

/** Φ(z), the standard normal cdf. */
export function pnorm(z: Jet): Jet {
  const density = standardNormalDensity(z.value);
  return z.compose(standardNormalCdf(z.value), density, -z.value * density);
}

/** log Φ(z), which keeps its digits far into the lower tail. */
export function logPnorm(z: Jet): Jet {
  const scaled = erfcx(-z.value * Math.SQRT1_2);
  const ratio = Math.sqrt(2 / Math.PI) / scaled;
  const value =
    z.value > 0 ? Math.log1p(-standardNormalCdf(-z.value)) : Math.log(scaled / 2) - (z.value * z.value) / 2;
  return z.compose(value, ratio, -ratio * (z.value + ratio));
}

/** The inverse of Φ. */
export function qnorm(probability: Jet): Jet {
  const z = standardNormalQuantile(probability.value);
  const slope = 1 / standardNormalDensity(z);
  return probability.compose(z, slope, z * slope * slope);
}

/** A function of several jets, from its value, its gradient in them, and the lower triangle of its Hessian. */
export function composed(inputs: readonly Jet[], value: number, gradient: number[], hessian: number[]): Jet {
  const changes = inputs.map((input) => input.withValue(0));
  let [total, entry] = [inputs[0].compose(value, 0, 0), 0];
  changes.forEach((change, j) => {
    for (let k = 0; k < j; k++) total = total.plus(change.times(changes[k]).times(hessian[entry++]));
    total = total.plus(change.compose(0, gradient[j], hessian[entry++]));
  });
  return total;
}
