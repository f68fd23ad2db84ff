// The logit of a beta variable with shapes p and q. On that scale both tails keep their digits.
import betaln from "@stdlib/math-base-special-betaln";
import digamma from "@stdlib/math-base-special-digamma";
import trigamma from "@stdlib/math-base-special-trigamma";
import { incompleteBeta } from "./incomplete";
import { standardNormalQuantile } from "./probability";
import { logComplement, sigmoid, softplus } from "./elementary";

/** Beyond this the beta variable underflows, and the tail is exactly exponential. */
const FAR = 600;

export function logitBetaLogDensity(z: number, p: number, q: number): number {
  return -p * softplus(-z) - q * softplus(z) - betaln(p, q);
}

/** The upper tail is the same function of (-z, q, p). */
export function logitBetaCdf(z: number, p: number, q: number): number {
  if (q === 1) return Math.exp(-p * softplus(-z));
  if (p === 1) return -Math.expm1(-q * softplus(z));
  if (z < -FAR) return Math.exp(p * z - betaln(p, q)) / p;
  if (z > FAR) return -Math.expm1(-q * z - betaln(p, q) - Math.log(q));
  return incompleteBeta(p, q, sigmoid(z), sigmoid(-z));
}

export function logitBetaMoments(p: number, q: number): { centre: number; deviation: number } {
  return { centre: digamma(p) - digamma(q), deviation: Math.sqrt(trigamma(p) + trigamma(q)) };
}

/** Newton's method on the log of the cdf. That is concave, so the steps close in from below. */
export function logitBetaQuantile(probability: number, p: number, q: number): number {
  if (probability > 0.5) return -logitBetaQuantile(1 - probability, q, p);
  const target = Math.log(probability);
  if (q === 1) return target / p - logComplement(target / p);
  if (p === 1) {
    const logRest = Math.log1p(-probability) / q;
    return logComplement(logRest) - logRest;
  }
  const { centre, deviation } = logitBetaMoments(p, q);
  let previous = centre;
  let z = centre + deviation * standardNormalQuantile(probability);
  for (let iteration = 0; iteration < 200; iteration++) {
    const logMass = Math.log(logitBetaCdf(z, p, q));
    const step = (target - logMass) * Math.exp(logMass - logitBetaLogDensity(z, p, q));
    if (Number.isFinite(step)) {
      if (Math.abs(target - logMass) < 1e-9 || z + step === z) return z + step;
      previous = z;
      z += Math.sign(step) * Math.min(Math.abs(step), 10 * deviation + Math.abs(z - centre));
    } else z = (z + previous) / 2;
  }
  return NaN;
}
