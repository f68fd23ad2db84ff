// Counts whose probabilities are proportional to y^-(shape + offset), as in the zeta and Zipf distributions.
import type { Distribution } from "../../contract/distribution";

/** The logarithm of the sum of those powers, and the mean and variance of log Y. */
export interface Cumulants {
  logTotal: number;
  centre: number;
  variance: number;
}

/** From Σ y^-s · (log y)^m for m = 0, 1 and 2. The sums leave out 1, which would swamp them for a large shape. */
export function cumulantsOf([rest, logged, squared]: Iterable<number>): Cumulants {
  const centre = logged / (1 + rest);
  return { logTotal: Math.log1p(rest), centre, variance: squared / (1 + rest) - centre * centre };
}

export function powerLaw(
  offset: number,
  cumulants: (shape: number) => Cumulants,
): Pick<Distribution, "logDensity" | "score" | "curvature" | "information"> {
  return {
    logDensity: ([y], [shape]) => -(shape + offset) * Math.log(y) - cumulants(shape).logTotal,
    score(out, [y], [shape]) {
      out[0] = cumulants(shape).centre - Math.log(y);
    },
    curvature(out, _, [shape]) {
      out[0] = cumulants(shape).variance;
    },
    information(out, [shape]) {
      out[0] = cumulants(shape).variance;
    },
  };
}
