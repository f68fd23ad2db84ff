// Integrals over a copula are too slow to repeat on each row when its strength follows predictors. They are taken at
// evenly spaced strengths instead, and interpolated.
import { clamp, range } from "../../../numerics/vectors";
import { unfolding } from "../../contract/expectation";
import type { Parameter } from "../../contract/parameter";
import { REAL } from "../../contract/support";

const STEP = 1 / 16;
const REACH = 30;

/** Lagrange's weights at `place`, for values at 0, 1, ..., count - 1. */
export function lagrangeShares(place: number, count: number): number[] {
  const points = range(count);
  return points.map((j) =>
    points.reduce((share, k) => (k === j ? share : (share * (place - k)) / (j - k)), 1),
  );
}

/** For any strength, the four results at the strengths around it, each with its share in a cubic interpolation. */
export function tabulated<Result>(
  { domain, inLogs }: Parameter,
  compute: (strength: number) => Result,
): (strength: number) => [share: number, result: Result][] {
  const line = inLogs || domain === REAL ? { at: Math.sinh, of: Math.asinh } : unfolding(domain);
  const known = new Map<number, Result>();
  return (strength) => {
    const place = clamp(line.of(strength), -REACH, REACH) / STEP;
    const from = Math.floor(place) - 1;
    return lagrangeShares(place - from, 4).map((share, k) => {
      if (!known.has(from + k)) known.set(from + k, compute(line.at((from + k) * STEP)));
      return [share, known.get(from + k) as Result];
    });
  };
}
