// Regularised incomplete beta and gamma functions, by the continued fraction of DiDonato and Morris (1992)
// and its two limits. @stdlib's are not used: its gammainc is off by 0.25% at a = 1e5, and its
// betainc goes negative at a = 1e10.
import { legendreRule } from "../calculus/gauss-legendre";
import { logBinomial, logPoisson } from "./elementary";

const MOST_TERMS = 1e6;
/** Near its centre a fraction needs ever more terms as the shapes grow. From this size, it is started further out. */
const LARGE = 1e5;
/** The further start is this many standard deviations from the centre, where the terms needed no longer grow. */
const FURTHER_OUT = 2;
/** Up to this whole shape, and below this x, the upper gamma tail is a short sum. */
const [FEW_TERMS, NO_UNDERFLOW] = [60, 700];
const LEGENDRE = legendreRule(12);

/** The integral of a density between two points that are within a few standard deviations of each other. */
function massAlong(density: (offset: number) => number, length: number): number {
  const { nodes, weights } = LEGENDRE;
  return Math.abs(length) * nodes.reduce((total, node, i) => total + weights[i] * density(node * length), 0);
}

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
  if (a < LARGE || b < LARGE) return betaFraction(a, b, x, y);
  const deviation = Math.sqrt((a / (a + b)) * (b / (a + b))) / Math.sqrt(a + b);
  const length = (a * y - b * x) / (a + b) - FURTHER_OUT * deviation;
  if (!(length < 0)) return betaFraction(a, b, x, y);
  const density = (offset: number): number =>
    betaFront(a, b, x + offset, y - offset) / ((x + offset) * (y - offset));
  return betaFraction(a, b, x + length, y - length) + massAlong(density, length);
}

/** x^a · y^b / B(a, b). */
export function betaFront(a: number, b: number, x: number, y: number): number {
  return Math.exp(logBinomial(a, b, x, y)) * ((a * b) / (a + b));
}

function betaFraction(a: number, b: number, x: number, y: number): number {
  const front = betaFront(a, b, x, y);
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
  if (Number.isInteger(a) && a >= 1 && a <= FEW_TERMS && x >= 0 && x < NO_UNDERFLOW) return poissonSum(a, x);
  return x >= a + 1 ? gammaTail(a, x) : 1 - gammaTail(a, x);
}

/** exp(-x) · Σ xᵏ / k! over k < a. Every term is positive, so no digit is lost. */
function poissonSum(a: number, x: number): number {
  let total = 1;
  for (let k = a - 1; k > 0; k--) total = 1 + total * (x / k);
  return Math.min(Math.exp(-x) * total, 1);
}

/** P(a, x) = 1 - Q(a, x). */
export function lowerIncompleteGamma(a: number, x: number): number {
  return x >= a + 1 ? 1 - gammaTail(a, x) : gammaTail(a, x);
}

/** The tail beyond x, on the side away from a + 1. */
function gammaTail(a: number, x: number): number {
  if (a < LARGE || !(Math.abs(x - a) < FURTHER_OUT * Math.sqrt(a))) return gammaFraction(a, x);
  const start = a + (x >= a + 1 ? 1 : -1) * FURTHER_OUT * Math.sqrt(a);
  const density = (offset: number): number =>
    (a / (x + offset)) * Math.exp(logPoisson(a, x + offset, x - a + offset));
  return gammaFraction(a, start) + massAlong(density, start - x);
}

function gammaFraction(a: number, x: number): number {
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
