// The logarithm of a gamma variable with shape k. On that scale a small shape does not underflow.
import digamma from "@stdlib/math-base-special-digamma";
import gammaln from "@stdlib/math-base-special-gammaln";
import trigamma from "@stdlib/math-base-special-trigamma";
import { lowerIncompleteGamma, upperIncompleteGamma } from "./incomplete";
import { standardNormalQuantile } from "./probability";
import { tailQuantile } from "../calculus/roots";

/** Beyond this the variable underflows, where the lower tail is exactly exponential, or has no upper tail left. */
const FAR = 600;

export function logGammaCdf(z: number, k: number): number {
  if (z < -FAR) return Math.exp(k * z - gammaln(k + 1));
  return z > FAR ? 1 : lowerIncompleteGamma(k, Math.exp(z));
}

export function logGammaSurvival(z: number, k: number): number {
  if (z < -FAR) return -Math.expm1(k * z - gammaln(k + 1));
  return z > FAR ? 0 : upperIncompleteGamma(k, Math.exp(z));
}

export function logGammaMoments(k: number): { centre: number; deviation: number } {
  return { centre: digamma(k), deviation: Math.sqrt(trigamma(k)) };
}

export function logGammaQuantile(probability: number, k: number): number {
  if (k === 1) return Math.log(-Math.log1p(-probability));
  // Wilson and Hilferty's cube root, or else the first term of the lower tail.
  const root = 1 - 1 / (9 * k) + standardNormalQuantile(probability) / (3 * Math.sqrt(k));
  const guess = root > 0.3 ? Math.log(k * root ** 3) : (Math.log(probability) + gammaln(k + 1)) / k;
  return tailQuantile(
    (z) => logGammaCdf(z, k),
    (z) => logGammaSurvival(z, k),
    probability,
    guess,
    1 / Math.sqrt(k),
  );
}
