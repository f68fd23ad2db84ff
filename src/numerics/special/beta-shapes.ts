// What the derivatives of a beta likelihood need of its two shapes. Each gamma function is moved up by its recurrence to
// where Stirling's series holds, which has no branch, and takes a fraction of the time of separate calls.
import { LOG_ROOT_TWO_PI } from "./elementary";

const SHIFT = 11;

/** The gamma functions of x + 1, less their leading terms in `moved`. They hold for x up to 1e25. */
export class MovedGamma {
  /** x + 11 */
  moved = NaN;
  /** Γ(moved) / Γ(x + 1) */
  product = NaN;
  /** What Stirling's formula leaves out of log Γ(moved). */
  stirling = NaN;
  /** ψ(x + 1) - log(moved) */
  digamma = NaN;
  /** ψ'(x + 1) - 1 / moved */
  trigamma = NaN;

  set(x: number): void {
    // The factors x + k and x + 11 - k multiply to t + k · (11 - k), so the product is a quintic in t.
    const t = x * (x + SHIFT);
    const product = 3628800 + t * (966240 + t * (97416 + t * (4708 + t * (110 + t))));
    const inverse = 1 / product;
    const slope = inverse * (966240 + t * (194832 + t * (14124 + t * (440 + t * 5))));
    const bend = inverse * (194832 + t * (28248 + t * (1320 + t * 20)));
    const rise = 2 * x + SHIFT;
    const r = 1 / (x + SHIFT);
    const s = r * r;
    this.moved = x + SHIFT;
    this.product = product;
    this.stirling =
      r * (1 / 12 - s * (1 / 360 - s * (1 / 1260 - s * (1 / 1680 - s * (1 / 1188 - (s * 691) / 360360)))));
    this.digamma =
      -r / 2 -
      s *
        (1 / 12 -
          s * (1 / 120 - s * (1 / 252 - s * (1 / 240 - s * (1 / 132 - s * (691 / 32760 - s * (1 / 12))))))) -
      rise * slope;
    this.trigamma =
      s *
        (1 / 2 +
          r *
            (1 / 6 -
              s * (1 / 30 - s * (1 / 42 - s * (1 / 30 - s * (5 / 66 - s * (691 / 2730 - s * (7 / 6)))))))) +
      (rise * rise * (slope * slope - bend) - 2 * slope);
  }
}

/** For shapes p and q, with n = p + q. Each difference keeps its digits where one shape dwarfs the other. */
export class BetaShapes {
  p = NaN;
  q = NaN;
  /** p · (ψ(n) - ψ(p)), and the same for q. */
  riseOfP = NaN;
  riseOfQ = NaN;
  /** p² · (ψ'(p) - ψ'(n)), and the same for q. */
  fallOfP = NaN;
  fallOfQ = NaN;
  /** p · q · ψ'(n) */
  coupling = NaN;
  /** The mean and variance of the logit of a beta variable with shapes p + 1 and q + 1. */
  centre = NaN;
  variance = NaN;
  /** log B(p, q), if it was asked for. */
  logBeta = NaN;
  private readonly ofP = new MovedGamma();
  private readonly ofQ = new MovedGamma();
  private readonly ofSum = new MovedGamma();

  /** Works out the other fields from p and q. */
  update(withLogBeta: boolean): void {
    const { p, q, ofP, ofQ, ofSum } = this;
    const n = p + q;
    ofP.set(p);
    ofQ.set(q);
    ofSum.set(n);
    const logOverP = Math.log1p(q / ofP.moved);
    const logOverQ = Math.log1p(p / ofQ.moved);
    const shareOfP = p / n;
    const shareOfQ = q / n;
    this.riseOfP = p * (logOverP + (ofSum.digamma - ofP.digamma)) + shareOfQ;
    this.riseOfQ = q * (logOverQ + (ofSum.digamma - ofQ.digamma)) + shareOfP;
    this.fallOfP =
      p * p * (q / (ofP.moved * ofSum.moved) + (ofP.trigamma - ofSum.trigamma)) + shareOfQ * (1 + shareOfP);
    this.fallOfQ =
      q * q * (p / (ofQ.moved * ofSum.moved) + (ofQ.trigamma - ofSum.trigamma)) + shareOfP * (1 + shareOfQ);
    this.coupling = p * q * (1 / ofSum.moved + ofSum.trigamma) + shareOfP * shareOfQ;
    this.centre = logOverQ - logOverP + ofP.digamma - ofQ.digamma;
    this.variance = 1 / ofP.moved + ofP.trigamma + 1 / ofQ.moved + ofQ.trigamma;
    if (!withLogBeta) return;
    this.logBeta =
      (SHIFT - 0.5) * (Math.log(ofP.moved) - logOverQ) -
      Math.log((ofP.product / ofSum.product) * ofQ.product * p * shareOfQ) -
      (p * logOverP + q * logOverQ) +
      (LOG_ROOT_TWO_PI - SHIFT + ofP.stirling + ofQ.stirling - ofSum.stirling);
  }
}
