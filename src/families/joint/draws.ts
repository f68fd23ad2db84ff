// Joint draws, one part at a time given the earlier ones. Each part takes one uniform number.
import { sum } from "../../numerics/vectors";
import type { Values } from "../contract/row";
import { byShapes } from "../proportions/beta";
import { binomial } from "../proportions/binomialff";

/** Dirichlet shares: each takes a beta part of what is left. */
export function drawShares(shapes: Values, uniforms: Values): number[] {
  const { quantile } = byShapes(0, 1);
  let left = 1;
  return shapes.map((shape, k) => {
    const rest = sum(shapes.slice(k + 1));
    const share =
      rest > 0 ? left * quantile(uniforms[k], [shape, rest], { complements: [], trials: 1 }) : left;
    left -= share;
    return share;
  });
}

/** Multinomial counts: each takes a binomial part of the trials that are left. */
export function drawCounts(probabilities: Values, trials: number, uniforms: Values): number[] {
  let left = trials;
  return probabilities.map((probability, k) => {
    const rest = sum(probabilities.slice(k + 1));
    const whole = probability + rest;
    const count =
      rest > 0 && left > 0
        ? binomial.quantile(uniforms[k], [probability / whole], { complements: [rest / whole], trials: left })
        : left;
    left -= count;
    return count;
  });
}
