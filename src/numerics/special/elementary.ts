import digamma from "@stdlib/math-base-special-digamma";
import gammaln from "@stdlib/math-base-special-gammaln";

import trigamma from "@stdlib/math-base-special-trigamma";

/** From here on, the asymptotic series below are exact to double precision. */
const ASYMPTOTIC = 30;

const LOG_FACTORIALS = Float64Array.from({ length: ASYMPTOTIC }, (_, count) => gammaln(count + 1));

/** count · factor, where a count of 0 silences an infinite factor. */
export function times(count: number, factor: number): number {
  return count === 0 ? 0 : count * factor;
}

/** log(a / b) - (a - b) / b. The caller passes a - b, which it can often form without cancellation. */
export function logRatioExcess(a: number, b: number, difference: number = a - b): number {
  const relative = difference / b;
  if (!(Math.abs(relative) < 0.1)) return Math.log(a / b) - relative;
  // log(1 + r) = 2 · atanh(z) for z = r / (2 + r), and 2z - r = -r·z.
  const z = relative / (2 + relative);
  const s = z * z;
  return z * (2 * s * (1 / 3 + s * (1 / 5 + s * (1 / 7 + s * (1 / 9 + s * (1 / 11 + s / 13))))) - relative);
}

/** log(mean^count · exp(-mean) / count!) for any real count ≥ 0, in saddle-point form where it is large. */
export function logPoisson(count: number, mean: number, excess: number = mean - count): number {
  if (count < ASYMPTOTIC) {
    const logFactorial = Number.isInteger(count) ? LOG_FACTORIALS[count] : gammaln(count + 1);
    return times(count, Math.log(mean)) - mean - logFactorial;
  }
  return (
    count * logRatioExcess(mean, count, excess) - Math.log(2 * Math.PI * count) / 2 - stirlingError(count)
  );
}

/** What Stirling's formula leaves out of log Γ(x), for large x. */
function stirlingError(x: number): number {
  const square = 1 / (x * x);
  return (1 / 12 - square * (1 / 360 - square * (1 / 1260 - square / 1680))) / x;
}

/** The log binomial probability of real counts, with q = 1 - p: two Poisson counts given their total. */
export function logBinomial(successes: number, failures: number, p: number, q: number): number {
  if (failures === 0) return times(successes, logProbability(p, q));
  if (successes === 0) return logBinomial(failures, 0, q, p);
  const trials = successes + failures;
  return logPoisson(successes, trials * p) + logPoisson(failures, trials * q) - logPoisson(trials, trials);
}

/** ψ(x) - log x, which keeps its digits for large x. */
export function digammaExcess(x: number): number {
  if (x < ASYMPTOTIC) return digamma(x) - Math.log(x);
  const square = 1 / (x * x);
  return -0.5 / x - square * (1 / 12 - square * (1 / 120 - square * (1 / 252 - square / 240)));
}

/** ψ'(x) - 1/x, which keeps its digits for large x. */
export function trigammaExcess(x: number): number {
  if (x < ASYMPTOTIC) return trigamma(x) - 1 / x;
  const square = 1 / (x * x);
  return square * (0.5 + (1 / 6 - square * (1 / 30 - square * (1 / 42 - square / 30))) / x);
}

/** ψ(x + shift) - ψ(x), which keeps its digits where x dwarfs the shift. */
export function digammaRise(x: number, shift: number): number {
  return Math.log1p(shift / x) + digammaExcessRise(x, shift);
}

/** ψ'(x) - ψ'(x + shift), which keeps its digits where x dwarfs the shift. */
export function trigammaFall(x: number, shift: number): number {
  return shift / (x * (x + shift)) + trigammaExcessFall(x, shift);
}

/** log(1 + exp(x)) */
export function softplus(x: number): number {
  return Math.max(x, 0) + Math.log1p(Math.exp(-Math.abs(x)));
}

/** √(a² + b²). `Math.hypot` is many times slower, so it is kept for squares that overflow or vanish. */
export function hypotenuse(a: number, b: number): number {
  const squares = a * a + b * b;
  return squares > 1e-290 && squares < Infinity ? Math.sqrt(squares) : Math.hypot(a, b);
}

/** 1 / (1 + exp(-x)) */
export function sigmoid(x: number): number {
  return 1 / (1 + Math.exp(-x));
}

/** log(1 - exp(x)), for x ≤ 0. */
export function logComplement(x: number): number {
  return x > -Math.LN2 ? Math.log(-Math.expm1(x)) : Math.log1p(-Math.exp(x));
}

/** log p, given q = 1 - p too, so that a p near 1 keeps its digits. */
export function logProbability(p: number, q: number): number {
  return p < q ? Math.log(p) : Math.log1p(-q);
}

/** Li₂(x) = Σ x^k / k² on [0, 1], with y = 1 - x. Euler's reflection keeps the series short. */
export function dilogarithm(x: number, y: number): number {
  if (x > 0.5) return Math.PI ** 2 / 6 - times(Math.log1p(-y), Math.log(y)) - dilogarithm(y, x);
  let total = 0;
  for (let k = 1, power = x; power > 1e-17 * total; k++, power *= x) total += power / (k * k);
  return total;
}

/** From here on, two terms of each series give the change in an excess, which subtraction would lose. */
const REMOTE = 1e5;

/** digammaExcess(x + shift) - digammaExcess(x) */
export function digammaExcessRise(x: number, shift: number): number {
  if (x < REMOTE) return digammaExcess(x + shift) - digammaExcess(x);
  const [near, far] = [1 / x, 1 / (x + shift)];
  return shift * near * far * (1 / 2 + (near + far) / 12);
}

/** trigammaExcess(x) - trigammaExcess(x + shift) */
export function trigammaExcessFall(x: number, shift: number): number {
  if (x < REMOTE) return trigammaExcess(x) - trigammaExcess(x + shift);
  const [near, far] = [1 / x, 1 / (x + shift)];
  return shift * near * far * ((near + far) / 2 + (near * near + near * far + far * far) / 6);
}

export const EULER = 0.5772156649015329;
export const LOG_ROOT_TWO_PI = Math.log(2 * Math.PI) / 2;

/** log(Γ(x + n) / (Γ(x) · x^n)), which keeps its digits where x dwarfs n. */
export function logRisingExcess(x: number, n: number): number {
  if (x < ASYMPTOTIC) return gammaln(x + n) - gammaln(x) - n * Math.log(x);
  const u = n / x;
  return (
    x * logRatioExcess(x + n, x, n) + (n - 0.5) * Math.log1p(u) + stirlingError(x + n) - stirlingError(x)
  );
}

/** log(Γ(x + n) / Γ(x)) */
export function logRising(x: number, n: number): number {
  return logRisingExcess(x, n) + n * Math.log(x);
}

/** Σ coefficients[k] · x^k, and its first two derivatives. */
export function powerSeries(coefficients: readonly number[], x: number): [number, number, number] {
  let [value, slope, bend] = [0, 0, 0];
  for (let k = coefficients.length - 1; k >= 0; k--) {
    bend = bend * x + 2 * slope;
    slope = slope * x + value;
    value = value * x + coefficients[k];
  }
  return [value, slope, bend];
}
