// A copula is the distribution of the ranks u and v of two responses, each uniform between 0 and 1. Here it takes the
// normal scores a = Φ⁻¹(u) and b = Φ⁻¹(v), which keep their digits in both tails. Every copula here is symmetric in them.
import type { Jet } from "../../../numerics/autodiff/jet";
import { once } from "../../../numerics/remember";
import {
  standardNormalCdf,
  standardNormalDensity,
  standardNormalQuantile,
} from "../../../numerics/special/probability";
import { clamp, range, sum } from "../../../numerics/vectors";
import type { Limit, Parameter } from "../../contract/parameter";
import type { Values } from "../../contract/row";

export interface Copula {
  /** The strength comes first. */
  parameters: readonly Parameter[];
  /** The starts run from weak to strong dependence. */
  starts: readonly Values[];
  logDensity(a: Jet, b: Jet, parameters: readonly Jet[]): Jet;
  cdf(u: number, v: number, parameters: Values): number;
  /** The quantile of b given a, at the level whose normal score is w. */
  second(a: number, w: number, parameters: Values): number;
  /** Kendall's tau, where it has a closed form. */
  tau?(parameters: Values): number;
}

export const LOCKSTEP: Limit = { advice: "One response determines the other exactly. Fit just one." };

/** A rank that has rounded to 0 or 1 is moved just inside. */
export function insideUnit(rank: number): number {
  return clamp(rank, 1e-300, 1 - Number.EPSILON / 2);
}

/** `Copula.second`, from the same quantile written for the ranks. */
export function onRanks(quantile: (u: number, level: number, strength: number) => number): Copula["second"] {
  return (a, w, [strength]) =>
    standardNormalQuantile(insideUnit(quantile(standardNormalCdf(a), standardNormalCdf(w), strength)));
}

export const SCORE_STEP = 0.55;
export const SCORES = range(25).map((k) => SCORE_STEP * (k - 12));

/** The trapezoid rule over a and w, which are independent standard normals. `position` is that of a among the scores. */
export const normalGrid = once(() =>
  SCORES.flatMap((a, position) =>
    SCORES.filter((w) => a * a + w * w < 48).map((w) => ({
      a,
      w,
      position,
      weight: SCORE_STEP ** 2 * standardNormalDensity(a) * standardNormalDensity(w),
    })),
  ),
);

/** Kendall's tau is 4 · E C(u, v) - 1. */
export function integratedTau({ cdf, second }: Copula, parameters: Values): number {
  const term = ({ a, w, weight }: ReturnType<typeof normalGrid>[number]): number =>
    weight * (4 * cdf(standardNormalCdf(a), standardNormalCdf(second(a, w, parameters)), parameters) - 1);
  return sum(normalGrid().map(term));
}
