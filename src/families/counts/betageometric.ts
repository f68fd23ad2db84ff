// A geometric whose probability varies as a beta variable with mean p. With q = 1 - p and θ the shape,
// P(Y ≥ y) = Π (q + r·θ) / (1 + r·θ) over r < y, and f(y) = P(Y ≥ y) · p / (1 + y·θ).
import { type Adder, sumOverCounts } from "../../numerics/calculus/long-sums";
import { logProbability, logRising, times } from "../../numerics/special/elementary";
import { logRisingProduct, risingDerivatives } from "../../numerics/special/rising-products";
import type { FamilyDefinition } from "../contract/definition";
import { remembered, withNumericalDefaults } from "../contract/numerical-defaults";
import type { Context, Values } from "../contract/row";
import { COUNTS, POSITIVE } from "../contract/support";
import { failuresFirst } from "./geometric";

const GEOMETRIC = {
  advice: "There it becomes a geometric distribution. If that holds for every row, use geometric.",
  nested: true,
};

function logReaching(y: number, [p, theta]: Values, { complements: [q] }: Context): number {
  // The product is symmetric in y and p / θ. The form with fewer factors cancels less.
  if (y * theta > p) return logRising(q / theta, p / theta) - logRising(q / theta + y, p / theta);
  return times(y, logProbability(q, p)) + logRisingProduct(q, theta, y) - logRisingProduct(1, theta, y);
}

/** The derivatives of log f, in the order of `risingDerivatives`. */
function derivatives(y: number, [p, theta]: Values, { complements: [q] }: Context): number[] {
  const [top, bottom] = [risingDerivatives(q, theta, y), risingDerivatives(1, theta, y + 1)];
  // Far out, both slopes in θ are nearly y / θ. That part is taken out of them.
  const far = y * theta > 100;
  return [
    1 / p - top[0],
    far ? (bottom[0] - q * top[0] - 1) / theta : top[1] - bottom[1],
    1 / (p * p) + top[2],
    -top[3],
    far ? (q * (q * top[2] - 2 * top[0]) + 2 * bottom[0] - bottom[2] - 1) / theta ** 2 : top[4] - bottom[4],
  ];
}

const distribution = withNumericalDefaults({
  parameters: [
    failuresFirst.parameters[0],
    { name: "shape", domain: POSITIVE, link: "loglink", uncertainty: "weak", boundary: { low: GEOMETRIC } },
  ],
  support: COUNTS,
  starts(sample) {
    const [[byRow], [overall]] = failuresFirst.starts(sample);
    const typical = Number(overall);
    return [
      [byRow, typical / 3],
      [typical, typical / 30],
      [byRow, 0.5],
    ];
  },
  logDensity: ([y], parameters, context) =>
    logReaching(y, parameters, context) + Math.log(parameters[0]) - Math.log1p(y * parameters[1]),
  score: (out, [y], parameters, context) => out.set(derivatives(y, parameters, context).slice(0, 2)),
  curvature: (out, [y], parameters, context) => out.set(derivatives(y, parameters, context).slice(2)),
  information: remembered((out, parameters, context) => {
    const [[p, theta], [q]] = [parameters, context.complements];
    const add: Adder = (totals, r, weight) => {
      const reaching = weight * Math.exp(logReaching(r, parameters, context));
      const [top, bottom] = [q + r * theta, 1 + r * theta];
      if (!(Math.abs(reaching * bottom) < Infinity)) return 0;
      totals[0] += reaching / top / bottom;
      totals[1] -= (reaching / top) * (r / bottom);
      totals[2] += (reaching / top) * p * (r / bottom) ** 2;
      return reaching / top;
    };
    out.set(sumOverCounts(3, add, 0, Infinity, 1 / p));
    out[0] += 1 / (p * p);
  }),
  mean: ([p, theta], { complements: [q] }) => (p > theta ? q / (p - theta) : Infinity),
  reporting: { meanNeeds: "prob above shape" },
  cdf: (y, parameters, context) => (y < 0 ? 0 : -Math.expm1(logReaching(y + 1, parameters, context))),
  survival: (y, parameters, context) => (y < 0 ? 1 : Math.exp(logReaching(y + 1, parameters, context))),
});

export const betageometric: FamilyDefinition = {
  name: "betageometric",
  summary: "Beta-geometric: failures before a first success, where the chance of success differs by subject.",
  create: () => distribution,
};
