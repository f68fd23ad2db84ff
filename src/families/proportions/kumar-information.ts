// The Kumaraswamy's expected information in log a and log b, which depends on b alone. That of log b is 1.
import { MovedGamma } from "../../numerics/special/beta-shapes";
import { EULER, powerSeries } from "../../numerics/special/elementary";
import { zetaSums } from "../../numerics/special/zeta";
import { range } from "../../numerics/vectors";

/** ψ(2 + h) - ψ(2) = Σ TAYLOR[k] · h^(k + 1) */
const TAYLOR = range(12).map((k) => (-1) ** k * zetaSums(k + 1, 2)[0]);
/** ψ'(2 + h) - ψ'(2), likewise. */
const TAYLOR_OF_SLOPE = TAYLOR.slice(1).map((coefficient, k) => (k + 2) * coefficient);
/** Within this distance of 0, the series removes the singularity of a quotient by h. */
const NEAR = 0.05;
/** Beyond this b, ψ(b + 1) is log b to double precision. */
const HUGE = 1e20;

export class ShapeInformation {
  ofFirst = NaN;
  mixed = NaN;
  private b = NaN;
  private readonly gamma = new MovedGamma();

  set(b: number): void {
    if (b === this.b) return;
    this.b = b;
    const { gamma } = this;
    gamma.set(Math.min(b, HUGE));
    // These are ψ(b + 1) - ψ(2) and ψ'(b + 1) - ψ'(2).
    const rise = Math.log(Math.max(gamma.moved, b)) + gamma.digamma - (1 - EULER);
    const fall = 1 / gamma.moved + gamma.trigamma - TAYLOR[0];
    this.mixed = -b * (Math.abs(b - 1) > NEAR ? rise / (b - 1) : powerSeries(TAYLOR, b - 1)[0]);
    const h = b - 2;
    if (Math.abs(h) > NEAR) {
      // The terms in 1 / b² that ψ(b)² and ψ'(b) bring cancel exactly.
      this.ofFirst = 1 + (b / h) * (rise * rise - fall) - (2 * rise) / h;
    } else {
      const [first, second] = [powerSeries(TAYLOR, h)[0], powerSeries(TAYLOR_OF_SLOPE, h)[0]];
      this.ofFirst = 1 + b * (h * first * first - second);
    }
  }
}
