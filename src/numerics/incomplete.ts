// Regularised incomplete beta and gamma functions, by the continued fraction of DiDonato and Morris (1992)
// and its two limits. @stdlib's are not used for counts: its gammainc is off by 0.25% at a = 1e5, and its
// betainc goes negative at a = 1e10.
import { logBinomial, logPoisson } from "./special";

const MOST_TERMS = 1e6;

/** b(0) + a(1) / (b(1) + a(2) / (b(2) + ...)), by Lentz's method. */
function continuedFraction(first: number, a: (m: number) => number, b: (m: number) => number): number {
  let value = first;
  let ratio = first;
  let inverse = 0;
  for (let m = 1; m < MOST_TERMS; m++) {
    const numerator = a(m);
    const denominator = b(m);
    inverse = 1 / (denominator + numerator * inverse);
    ratio = denominator + numerator / ratio;
    value *= ratio * inverse;
    if (!(Math.abs(ratio * inverse - 1) > 2 * Number.EPSILON)) return value;
  }
  return NaN;
}

/** I_x(a, b), with y = 1 - x given so that neither loses digits. */
export function incompleteBeta(a: number, b: number, x: number, y: number): number {
  // With a tiny b the other tail is nearly 1, and its complement would keep few digits.
  const direct = x * (b + 1) <= y * (a + 1) || (b < 1e-4 && y > 1e-8);
  return direct ? betaTail(a, b, x, y) : 1 - betaTail(b, a, y, x);
}

function betaTail(a: number, b: number, x: number, y: number): number {
  const front = Math.exp(logBinomial(a, b, x, y)) * ((a * b) / (a + b));
  if (front === 0) return 0;
  const gap = a * y - b * x + 1;
  const fraction = continuedFraction(
    (a * gap) / (a + 1),
    (m) => ((a + m - 1) * (a + b + m - 1) * m * (b - m) * x * x) / (a + 2 * m - 1) ** 2,
    (m) => m + (m * (b - m) * x) / (a + 2 * m - 1) + ((a + m) * (gap + m * (1 + y))) / (a + 2 * m + 1),
  );
  return front / fraction;
}

/** Q(a, x) = Γ(a, x) / Γ(a). */
export function upperIncompleteGamma(a: number, x: number): number {
  return x >= a + 1 ? gammaTail(a, x) : 1 - gammaTail(a, x);
}

/** P(a, x) = 1 - Q(a, x). */
export function lowerIncompleteGamma(a: number, x: number): number {
  return x >= a + 1 ? 1 - gammaTail(a, x) : gammaTail(a, x);
}

/** The tail beyond x, on the side away from a + 1. */
function gammaTail(a: number, x: number): number {
  const front = a * Math.exp(logPoisson(a, x));
  if (front === 0) return 0;
  if (x >= a + 1) {
    const fraction = continuedFraction(
      x - a + 1,
      (m) => m * (a - m),
      (m) => x - a + 1 + 2 * m,
    );
    return front / fraction;
  }
  const fraction = continuedFraction(
    (a * (a - x + 1)) / (a + 1),
    (m) => ((a + m - 1) * m * x * x) / (a + 2 * m - 1) ** 2,
    (m) => m + (m * x) / (a + 2 * m - 1) + ((a + m) * (a - x + 1 + 2 * m)) / (a + 2 * m + 1),
  );
  return front / fraction;
}
