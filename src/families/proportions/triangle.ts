// The density rises in a straight line from `lower` to its peak at theta, and falls in another to `upper`.
import { refuse } from "../../errors";
import { log, sqrt, square } from "../../numerics/autodiff/jet-functions";
import { clamp, range, sum } from "../../numerics/vectors";
import { differentiated } from "../builders/differentiated";
import { readBounds } from "../call/known-bounds";
import type { FamilyDefinition } from "../contract/definition";
import type { Distribution } from "../contract/distribution";
import type { Sample } from "../contract/row";
import { between } from "../contract/support";

/** The likeliest of the observed values, for the likelihood has a peak at each and is convex between them. */
function likeliestValue({ columns: [y], weights }: Sample, lower: number, upper: number): number {
  const total = sum(weights);
  let [before, gain, best, highest] = [0, 0, NaN, -Infinity];
  for (const row of range(y.length).sort((a, b) => y[a] - y[b])) {
    const [rise, fall] = [Math.log(y[row] - lower), Math.log(upper - y[row])];
    before += weights[row];
    gain += weights[row] * (rise - fall);
    const value = gain - before * rise - (total - before) * fall;
    if (value > highest) [best, highest] = [y[row], value];
  }
  return best;
}

/** The density is the lower of its two lines. A `width` rounds off the corner between their logarithms. */
function withCorner(lower: number, upper: number, width = 0): Distribution {
  const span = upper - lower;
  /** The probability within `near` of an end, where the peak is `peak` from that end. */
  const tail = (near: number, peak: number): number => {
    const y = clamp(near, 0, span);
    return y < peak ? (y * y) / (span * peak) : 1 - (span - y) ** 2 / (span * (span - peak));
  };
  return differentiated({
    parameters: [
      { name: "theta", domain: [lower, upper], link: `extlogitlink(min = ${lower}, max = ${upper})` },
    ],
    support: between(lower, upper),
    starts: (sample) => [[likeliestValue(sample, lower, upper)], [lower + span / 2]],
    logDensity([y], [theta]) {
      const [a, b] = [lower, upper].map((end) => log(theta.minus(end).over(y - end)));
      const larger =
        width > 0
          ? a
              .plus(b)
              .plus(sqrt(square(a.minus(b)).plus(width * width)))
              .over(2)
          : y < theta.value
            ? a
            : b;
      return larger.negated().plus(Math.log(2 / span));
    },
    information: (out, [theta]) => out.set([1 / (theta - lower) / (upper - theta)]),
    mean: ([theta]) => (lower + upper + theta) / 3,
    cdf: (y, [theta]) => tail(y - lower, theta - lower),
    survival: (y, [theta]) => tail(upper - y, upper - theta),
    quantile: (p, [theta]) =>
      p * span < theta - lower
        ? lower + Math.sqrt(p * span * (theta - lower))
        : upper - Math.sqrt((1 - p) * span * (upper - theta)),
    // A wide rounding would draw the peak to an end.
    numerics: { smoothed: (other) => withCorner(lower, upper, other / 10) },
  });
}

export const triangle: FamilyDefinition = {
  name: "triangle",
  summary: "Triangular: values between two known limits, lower and upper, that are likeliest at theta.",
  arguments: ["lower", "upper"],
  vgam: { sharedLink: true, positional: ["lower", "upper"] },
  create(settings) {
    const [lower, upper] = readBounds(settings, ["lower", "upper"], [0, 1]);
    if (upper - lower === Infinity) refuse("triangle needs finite limits. Correct lower and upper.");
    return withCorner(lower, upper);
  },
};
