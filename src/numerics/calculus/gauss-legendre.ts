import { range } from "../vectors";

/** A quadrature rule, which takes an integral as the weighted sum of the values at its nodes. */
export interface Rule {
  nodes: number[];
  weights: number[];
}

/** The Gauss-Legendre rule on [0, 1], by Newton's method on the polynomial. */
export function legendreRule(count: number): Rule {
  const points = range(count).map((i) => {
    let [x, slope] = [Math.cos((Math.PI * (i + 0.75)) / (count + 0.5)), NaN];
    for (let step = 0; step < 6; step++) {
      let [previous, value] = [1, x];
      for (let k = 2; k <= count; k++) {
        [previous, value] = [value, ((2 * k - 1) * x * value - (k - 1) * previous) / k];
      }
      slope = (count * (x * value - previous)) / (x * x - 1);
      x -= value / slope;
    }
    return [(1 - x) / 2, 1 / ((1 - x * x) * slope * slope)];
  });
  return { nodes: points.map(([node]) => node), weights: points.map(([, weight]) => weight) };
}
