import { standardNormalDensity } from "./probability";
import { sum } from "./vectors";

export interface Rule {
  nodes: number[];
  weights: number[];
}

const ROOT_TEN = Math.sqrt(10);
const [INNER, OUTER] = [Math.sqrt(5 - ROOT_TEN), Math.sqrt(5 + ROOT_TEN)];
const [INNER_WEIGHT, OUTER_WEIGHT] = [(7 + 2 * ROOT_TEN) / 60, (7 - 2 * ROOT_TEN) / 60];
const HERMITE_FIVE: Rule = {
  nodes: [-OUTER, -INNER, 0, INNER, OUTER],
  weights: [OUTER_WEIGHT, INNER_WEIGHT, 8 / 15, INNER_WEIGHT, OUTER_WEIGHT],
};

const REACH = 6;
const MOST_NODES_A_SIDE = 400;

/**
 * A rule for E f(Z), Z standard normal, where f changes over a distance of 1 / steepness. Gauss-Hermite
 * serves a gentle f. A steep one gets the trapezoid rule, whose error is exp(-2π² / (h² (1 + steepness²))).
 */
export function normalRule(steepness: number): Rule {
  if (steepness < 0.25) return HERMITE_FIVE;
  const perSide = Math.min(Math.ceil(REACH * Math.hypot(1, 1.5 * steepness)) || Infinity, MOST_NODES_A_SIDE);
  const nodes = Array.from({ length: 2 * perSide + 1 }, (_, i) => ((i - perSide) * REACH) / perSide);
  const densities = nodes.map(standardNormalDensity);
  const total = sum(densities);
  return { nodes, weights: densities.map((density) => density / total) };
}

/** The integral of a smooth f that is negligible at both ends, by the trapezoid rule in log x. */
export function integrateOverLog(f: (x: number) => number, from: number, to: number): number {
  const step = 1 / 16;
  let total = 0;
  for (let x = from; x < to; x *= Math.exp(step)) total += x * f(x);
  return total * step;
}
