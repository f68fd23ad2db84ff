// The product of a + r·θ over r = 0, ..., n - 1, from which beta mixtures of counts are built. These forms keep their
// digits as θ falls to 0, where the mixing vanishes.
import { digammaExcessRise, logRatioExcess, logRisingExcess, trigammaExcessFall } from "./elementary";

/** Up to here the factors are taken one by one. */
const FEW = 16;
/** Below this n·θ / a, two terms of a power series are exact enough. */
const SLIGHT = 1e-6;

/** The logarithm of the product, less n · log a. */
export function logRisingProduct(a: number, theta: number, n: number): number {
  if (n > FEW || !Number.isInteger(n)) return a / theta < Infinity ? logRisingExcess(a / theta, n) : 0;
  let total = 0;
  for (let r = 1; r < n; r++) total += Math.log1p((r * theta) / a);
  return total;
}

/** The slopes of the whole logarithm in a and θ, then minus its second derivatives in aa, aθ and θθ. */
export function risingDerivatives(a: number, theta: number, n: number): number[] {
  if (n <= FEW && Number.isInteger(n)) {
    const sums = [0, 0, 0, 0, 0];
    for (let r = 0; r < n; r++) {
      const share = 1 / (a + r * theta);
      sums[0] += share;
      sums[1] += r * share;
      sums[2] += share * share;
      sums[3] += r * share * share;
      sums[4] += r * r * share * share;
    }
    return sums;
  }
  const x = a / theta;
  const u = n / x;
  if (u < SLIGHT) {
    // Σ r, Σ r² and Σ r³
    const first = (n * (n - 1)) / 2;
    const [second, third] = [(first * (2 * n - 1)) / 3, first * first];
    return [
      (n - first / x) / a,
      (first - second / x) / a,
      (n - (2 * first) / x) / (a * a),
      (first - (2 * second) / x) / (a * a),
      (second - (2 * third) / x) / (a * a),
    ];
  }
  const [rise, fall, excess] = [
    digammaExcessRise(x, n),
    trigammaExcessFall(x, n),
    logRatioExcess(x + n, x, n),
  ];
  return [
    (Math.log1p(u) + rise) / theta,
    (-x * (excess + rise)) / theta,
    (u / (x + n) + fall) / theta ** 2,
    (rise - x * fall - logRatioExcess(x, x + n, -n)) / theta ** 2,
    (x * (x * fall - 2 * rise - 2 * excess - (u * u) / (1 + u))) / theta ** 2,
  ];
}
