// The copulas whose formulas need no logarithm: those of Farlie, Gumbel and Morgenstern, of Ali, Mikhail and Haq, and
// of Plackett.
import type { Jet } from "../../../numerics/autodiff/jet";
import { log, log1p, pnorm, square } from "../../../numerics/autodiff/jet-functions";
import type { Parameter } from "../../contract/parameter";
import { POSITIVE } from "../../contract/support";
import { chanceOfBoth } from "../odds-ratio";
import { type Copula, LOCKSTEP, onRanks } from "./copula";

const TOO_STRONG = {
  advice: "The dependence is stronger than this copula allows. Use gaussian or frank.",
  nested: true,
};
const BOUNDED: Parameter = {
  name: "theta",
  domain: [-1, 1],
  link: "rhobitlink",
  boundary: { low: TOO_STRONG, high: TOO_STRONG },
};
const BOUNDED_STARTS = [[0], [0.6], [-0.6]];

/** u, v, 1 - u and 1 - v. */
const ranksOf = (a: Jet, b: Jet): Jet[] => [a, b, a.negated(), b.negated()].map(pnorm);

/** C = u · v · (1 + θ (1 - u) (1 - v)) */
export const fgm: Copula = {
  parameters: [BOUNDED],
  starts: BOUNDED_STARTS,
  logDensity(a, b, [theta]) {
    const [u, v, notU, notV] = ranksOf(a, b);
    return log1p(theta.times(notU.minus(u)).times(notV.minus(v)));
  },
  cdf: (u, v, [theta]) => u * v * (1 + theta * (1 - u) * (1 - v)),
  second: onRanks((u, level, theta) => {
    const tilt = theta * (1 - 2 * u);
    return (2 * level) / (1 + tilt + Math.sqrt((1 - tilt) ** 2 + 4 * tilt * (1 - level)));
  }),
  tau: ([theta]) => (2 * theta) / 9,
};

/** C = u · v / d, where d = 1 - θ (1 - u) (1 - v). */
export const amh: Copula = {
  parameters: [BOUNDED],
  starts: BOUNDED_STARTS,
  logDensity(a, b, [theta]) {
    const [[u, v, notU], rest] = [ranksOf(a, b), theta.negated().plus(1)];
    const d = rest.plus(theta.times(u.plus(notU.times(v))));
    return log(rest.times(d).plus(theta.times(u).times(v).times(2))).minus(log(d).times(3));
  },
  cdf: (u, v, [theta]) => (u * v) / (1 - theta * (1 - u) * (1 - v)),
  second: onRanks((u, level, theta) => {
    const tilt = theta * (1 - u);
    const [linear, constant] = [1 - theta - 2 * level * tilt * (1 - tilt), level * (1 - tilt) ** 2];
    const squared = linear ** 2 + 4 * (theta - level * tilt * tilt) * constant;
    return (2 * constant) / (linear + Math.sqrt(Math.max(squared, 0)));
  }),
};

/** However the two responses are cut into low and high, the odds ratio of the four cells is θ. */
export const plackett: Copula = {
  parameters: [
    { name: "theta", domain: POSITIVE, link: "loglink", boundary: { low: LOCKSTEP, high: LOCKSTEP } },
  ],
  starts: [[1], [4], [0.25], [30], [0.03]],
  logDensity(a, b, [theta]) {
    // Reversing one response turns θ into its reciprocal, which leaves only positive terms.
    const [ratio, other] = theta.value < 1 ? [theta.compose(1, 0, 0).over(theta), b.negated()] : [theta, b];
    const [[u, v, notU, notV], excess] = [ranksOf(a, other), ratio.minus(1)];
    const apart = excess.times(u.times(notV).plus(v.times(notU)));
    const spread = apart.times(2).plus(square(excess.times(u.minus(v))));
    return log(ratio).plus(log1p(apart)).minus(log1p(spread).times(1.5));
  },
  cdf: (u, v, [theta]) => chanceOfBoth(u, 1 - u, v, 1 - v, theta),
  second: onRanks((u, level, theta) => {
    const spread = level * (1 - level);
    const centre = 2 * spread * (u * theta * theta + 1 - u) + theta * (1 - 2 * spread);
    const root = Math.sqrt(theta * (theta + 4 * spread * u * (1 - u) * (1 - theta) ** 2));
    return (centre - (1 - 2 * level) * root) / (2 * (theta + spread * (theta - 1) ** 2));
  }),
};
