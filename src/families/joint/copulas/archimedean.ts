// The copulas of Clayton, Gumbel and Frank.
import type { Jet } from "../../../numerics/autodiff/jet";
import {
  exp,
  expm1,
  log,
  log1mExp,
  log1p,
  logPnorm,
  logSumExp,
  pnorm,
} from "../../../numerics/autodiff/jet-functions";
import { powerSeries, softplus } from "../../../numerics/special/elementary";
import type { Limit, Parameter } from "../../contract/parameter";
import { POSITIVE, REAL } from "../../contract/support";
import { type Copula, LOCKSTEP, onRanks } from "./copula";

const ONLY_POSITIVE: Limit = {
  advice:
    "There the responses are independent. This copula cannot make one fall as the other rises: use gaussian or frank.",
  nested: true,
};

const logAdd = (a: number, b: number): number => Math.max(a, b) + softplus(-Math.abs(a - b));
const logExpm1 = (x: number): number => x + Math.log(-Math.expm1(-x));

/** C = (u^-θ + v^-θ - 1)^(-1/θ). Low values come together. */
export const clayton: Copula = {
  parameters: [
    { name: "theta", domain: POSITIVE, link: "loglink", boundary: { low: ONLY_POSITIVE, high: LOCKSTEP } },
  ],
  starts: [[0.1], [0.7], [4]],
  logDensity(a, b, [theta]) {
    const [low, high] = (a.value < b.value ? [a, b] : [b, a]).map((score) => logPnorm(score).times(theta));
    // The logarithm of the sum is this less `low`.
    const rest = log1p(exp(low.minus(high)).times(expm1(high)).negated());
    return log1p(theta).plus(low).minus(high).minus(high.plus(rest).over(theta)).minus(rest.times(2));
  },
  cdf(u, v, [theta]) {
    const [low, high] = [Math.min(u, v), Math.max(u, v)];
    return low * Math.exp(-Math.log1p(-((low / high) ** theta) * Math.expm1(theta * Math.log(high))) / theta);
  },
  second: onRanks((u, level, theta) =>
    Math.exp(-softplus(logExpm1((-theta / (1 + theta)) * Math.log(level)) - theta * Math.log(u)) / theta),
  ),
  tau: ([theta]) => theta / (theta + 2),
};

/** C = exp(-A), where A = (x^θ + y^θ)^(1/θ), x = -log u and y = -log v. High values come together. */
export const gumbel: Copula = {
  parameters: [
    {
      name: "theta",
      domain: [1, Infinity],
      link: "logofflink(offset = -1)",
      boundary: { low: ONLY_POSITIVE, high: LOCKSTEP },
    },
  ],
  starts: [[1.05], [1.4], [3]],
  logDensity(a, b, [theta]) {
    const [x, y] = [a, b].map((score) => logPnorm(score).negated());
    const [logX, logY, excess] = [log(x), log(y), theta.minus(1)];
    const logA = logSumExp(logX.times(theta), logY.times(theta)).over(theta);
    const A = exp(logA);
    return x
      .plus(y)
      .minus(A)
      .plus(excess.times(logX.plus(logY).minus(logA.times(2))))
      .plus(log1p(excess.over(A)));
  },
  cdf(u, v, [theta]) {
    const [first, second] = [u, v].map((rank) => theta * Math.log(-Math.log(rank)));
    return Math.exp(-Math.exp(logAdd(first, second) / theta));
  },
  second: onRanks((u, level, theta) => {
    // With A = x · exp(d), x · expm1(d) + (θ - 1) · d = -log(level). That is convex, so Newton's steps fall to its root.
    const [x, target] = [-Math.log(u), -Math.log(level)];
    let d = Math.log1p(target / x);
    for (let step = Infinity; step > 1e-12 * d; d -= step) {
      step = (x * Math.expm1(d) + (theta - 1) * d - target) / (x * Math.exp(d) + theta - 1);
    }
    return Math.exp(-x * Math.exp(logExpm1(theta * d) / theta));
  }),
  tau: ([theta]) => 1 - 1 / theta,
};

/** log((1 - exp(-x)) / x), which is smooth at 0. */
function logMeanDecay(x: Jet): Jet {
  if (Math.abs(x.value) < 0.1) {
    return x.compose(
      ...powerSeries([0, -1 / 2, 1 / 24, 0, -1 / 2880, 0, 1 / 181440, 0, -1 / 9676800], x.value),
    );
  }
  return x.value < 0 ? logMeanDecay(x.negated()).minus(x) : log1mExp(x.negated()).minus(log(x));
}

/** C = -log(1 + expm1(-θu) · expm1(-θv) / expm1(-θ)) / θ, where θ is `sign` times the parameter. */
export function frankWith(parameter: Parameter, sign: number, starts: number[]): Copula {
  /** Where a ratio is near 1, its logarithm comes from the `excess`, and elsewhere from the logarithms of its terms. */
  const logRatio = (excess: number, fromLogs: number): number =>
    Math.abs(excess) < 0.5 && excess !== 0 ? Math.log1p(excess) : fromLogs;
  const logRise = (x: number): number => (x > 0 ? logExpm1(x) : Math.log(-Math.expm1(x)));
  return {
    parameters: [{ ...parameter, boundary: { low: LOCKSTEP, high: LOCKSTEP } }],
    starts: starts.map((start) => [start]),
    logDensity(a, b, [strength]) {
      const theta = strength.times(sign);
      const [u, v, notV] = [a, b, b.negated()].map((score) => pnorm(score).times(theta));
      const root = logSumExp(
        logPnorm(b).plus(logMeanDecay(v)).minus(u),
        logPnorm(b.negated()).plus(logMeanDecay(notV)).minus(v),
      );
      return logMeanDecay(theta).minus(u).minus(v).minus(root.times(2));
    },
    cdf(u, v, [strength]) {
      const rate = -sign * strength || 1e-20;
      const excess = Math.expm1(rate * u) * (Math.expm1(rate * v) / Math.expm1(rate));
      const above = logAdd(rate * u + logRise(rate * v), rate * v + logRise(rate * (1 - v)));
      return logRatio(excess, above - logRise(rate)) / rate;
    },
    second: onRanks((u, level, strength) => {
      const rate = -sign * strength || 1e-20;
      const [own, rest] = [Math.log(level), Math.log1p(-level) + rate * u];
      const excess = (level * Math.expm1(rate)) / (level + Math.exp(rest));
      return logRatio(excess, logAdd(own + rate, rest) - logAdd(own, rest)) / rate;
    }),
  };
}

export const FRANK_STARTS = [0.1, 3, -3, 10, -10];

export const frank = frankWith({ name: "theta", domain: REAL, link: "identitylink" }, 1, FRANK_STARTS);
