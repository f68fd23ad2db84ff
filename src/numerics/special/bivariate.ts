// The distribution function of a standard bivariate normal or t. By Plackett's identity its slope in the correlation is
// g(Q) / (2π √(1 - rho²)), where Q = (x² + y² - 2 rho x y) / (1 - rho²), and g(Q) is exp(-Q / 2) for the normal.
import { legendreRule } from "../calculus/gauss-legendre";

import { once } from "../remember";
import { clamp } from "../vectors";
import { sigmoid, softplus, times } from "./elementary";
import { standardNormalCdf } from "./probability";

const rule = once(() => legendreRule(20));

const normalKernel = (form: number): number => Math.exp(-form / 2);

/** The slope in s = atanh(rho), which is smooth on the whole line. */
function slopeAt(s: number, x: number, y: number, kernel: typeof normalKernel): number {
  const growth = Math.exp(2 * s);
  const form = (times((x + y) ** 2, 1 + 1 / growth) + (x - y) ** 2 * (1 + growth)) / 4;
  return kernel(form) / (2 * Math.PI * Math.cosh(s));
}

/**
 * P(X ≤ x, Y ≤ y) for symmetric margins with the given cdf. It is built up from rho = -1 by adding positive terms, so a
 * small probability keeps its digits.
 */
export function ellipticalCdf(
  x: number,
  y: number,
  rho: number,
  cdf: (value: number) => number,
  kernel: typeof normalKernel,
): number {
  if (rho >= 1 || !Number.isFinite(x + y)) return cdf(Math.min(x, y));
  const [opposed, top] = [Math.max(cdf(Math.min(x, y)) - cdf(-Math.max(x, y)), 0), Math.atanh(rho)];
  // The trapezoid rule in t, where s = top - softplus(t - exp(-t)). The slope has one peak, which narrows in the tails.
  const narrowness = Math.max(
    Math.sqrt(Math.abs(x * x - y * y)) / 5,
    Math.log((x * x + y * y) / (1 - rho * rho)) / 3.5,
  );
  const step = 0.15 / clamp(narrowness || 1, 1, 8);
  let [total, term] = [0, 0];
  for (let t = -3.7; t < top + 40 && term >= 1e-17 * total; t += step) {
    const inner = t - Math.exp(-t);
    term = (1 + Math.exp(-t)) * sigmoid(inner) * slopeAt(top - softplus(inner), x, y, kernel);
    total += term;
  }
  return opposed + step * total;
}

/** Near the centre a short rule from rho = 0 will do, unless the result is a small difference. */
export function bivariateNormalCdf(x: number, y: number, rho: number): number {
  if (Math.abs(rho) < 0.9 && x * x + y * y < 40) {
    const [{ nodes, weights }, top] = [rule(), Math.atanh(rho)];
    const independent = standardNormalCdf(x) * standardNormalCdf(y);
    const value = nodes.reduce(
      (total, node, k) => total + top * weights[k] * slopeAt(top * node, x, y, normalKernel),
      independent,
    );
    if (value > 1e-3 * independent) return value;
  }
  return ellipticalCdf(x, y, rho, standardNormalCdf, normalKernel);
}
