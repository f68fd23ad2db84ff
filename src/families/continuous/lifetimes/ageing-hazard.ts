// The hazard epsilon + shape · exp(scale · y), and its integrals.
import { legendreRule } from "../../../numerics/calculus/gauss-legendre";
import { powerSeries } from "../../../numerics/special/elementary";
import { range } from "../../../numerics/vectors";
import type { Values } from "../../contract/row";

const RULE = legendreRule(24);

/** The Taylor coefficients of (exp(w) - 1) / w. */
const SERIES = range(14).map((k) => 1 / range(k + 1).reduce((product, i) => product * (i + 1), 1));

/** The integral of exp(scale · t) from 0 to y, and its first two derivatives in the scale. */
export function growth(y: number, scale: number): number[] {
  const w = scale * y;
  if (w < 0.25) {
    const [value, first, second] = powerSeries(SERIES, w);
    return [value * y, first * y * y, second * y * y * y];
  }
  const total = Math.expm1(w) / scale;
  const slope = (y * Math.exp(w) - total) / scale;
  return [total, slope, (y * y * Math.exp(w) - 2 * slope) / scale];
}

export const hazardTo = (y: number, [scale, shape, epsilon]: Values): number =>
  y > 0 ? (y < Infinity ? epsilon * y + (shape * Math.expm1(scale * y)) / scale : y) : 0;

/** Either part of the hazard alone gives too late a time, from which Newton's steps fall steadily. */
export function timeTo(hazard: number, parameters: Values): number {
  const [scale, shape, epsilon] = parameters;
  let y = Math.min(Math.log1p((hazard * scale) / shape) / scale, hazard / epsilon);
  for (let step = epsilon > 0 ? Infinity : 0; step > 1e-9 * y; y -= step) {
    step = (hazardTo(y, parameters) - hazard) / (epsilon + shape * Math.exp(scale * y));
  }
  return y;
}

/** Visits the nodes of a rule for integrals against the survival function, in panels over which the hazard grows by e⁴. */
export function overLifetimes(parameters: Values, visit: (y: number, weight: number) => void): void {
  const end = timeTo(45, parameters);
  const panels = Math.min(Math.ceil((parameters[0] * end) / 4) || 1, 200);
  for (let panel = 0; panel < panels; panel++) {
    RULE.nodes.forEach((node, i) => {
      const y = ((panel + node) * end) / panels;
      visit(y, (RULE.weights[i] * end * Math.exp(-hazardTo(y, parameters))) / panels);
    });
  }
}
