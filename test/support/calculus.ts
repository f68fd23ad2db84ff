import { blankLinked } from "../../src/families/links/links";

export function invert(link, eta) {
  const linked = blankLinked();
  link.invert(eta, linked);
  return linked;
}

/** A five-point central difference. */
export const slope = (f, x, step = 1e-3 * Math.abs(x)) =>
  (8 * (f(x + step) - f(x - step)) - (f(x + 2 * step) - f(x - 2 * step))) / (12 * step);
