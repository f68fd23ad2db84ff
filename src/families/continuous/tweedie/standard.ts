// Tweedie's distribution with a mean of 1, as a function of t = log y, s = log(dispersion) and the power p. With
// q = 2 - p and r = p - 1, it is the total of a Poisson number of gamma amounts: e^-s / q of them on average, each
// with the shape q / r and the scale r · e^s. A t of -Infinity is the response 0.
import { logPoisson } from "../../../numerics/special/elementary";
import { logGammaCdf, logGammaSurvival } from "../../../numerics/special/log-gamma";
import { NEGLIGIBLE, seriesAt, strideNear } from "./series";

/** No sum needs so many terms unless its parameters have overflowed. */
const MOST_TERMS = 1e5;

export function expectedCount(s: number, p: number): number {
  return Math.exp(-s) / (2 - p);
}

/** Half the unit deviance. */
function halfDeviance(t: number, q: number, r: number): number {
  return (Math.exp(q * t) * Math.expm1(r * t)) / r - Math.expm1(q * t) / q;
}

/** The log-density of log y, or at 0 the log-probability. */
export function logMass(t: number, s: number, p: number): number {
  if (t === -Infinity) return -expectedCount(s, p);
  const [q, r] = [2 - p, p - 1];
  return seriesAt(q * t - s - Math.log(q), q / r).value - Math.exp(-s) * halfDeviance(t, q, r);
}

/** The first and second derivatives of `logMass`. */
export interface Slopes {
  byS: number;
  byP: number;
  bySS: number;
  bySP: number;
  byPP: number;
}

export function slopesAt(t: number, s: number, p: number): Slopes {
  const [q, r] = [2 - p, p - 1];
  if (t === -Infinity) {
    const count = expectedCount(s, p);
    return { byS: count, byP: -count / q, bySS: -count, bySP: count / q, byPP: (-2 * count) / (q * q) };
  }
  // The half deviance is (e^t - 1) / r - h · (e^qt - 1), with h = 1 / r + 1 / q.
  const [whole, part, precision] = [Math.expm1(t), Math.expm1(q * t), Math.exp(-s)];
  const [h, hSlope, hBend] = [1 / (r * q), 1 / (q * q) - 1 / (r * r), 2 / (r * r * r) + 2 / (q * q * q)];
  const [shapeSlope, shapeBend] = [-1 / (r * r), 2 / (r * r * r)];
  const tilt = t * Math.exp(q * t);
  const misfit = precision * halfDeviance(t, q, r);
  const misfitSlope = precision * (whole * shapeSlope - hSlope * part + h * tilt);
  const misfitBend = precision * (whole * shapeBend - hBend * part + (2 * hSlope - h * t) * tilt);

  const { byK, byShape, byKK, byKShape, byShapeShape } = seriesAt(q * t - s - Math.log(q), q / r);
  const kSlope = 1 / q - t;
  return {
    byS: misfit - byK,
    byP: byK * kSlope + byShape * shapeSlope - misfitSlope,
    bySS: byKK - misfit,
    bySP: misfitSlope - byKK * kSlope - byKShape * shapeSlope,
    byPP:
      (byKK * kSlope + 2 * byKShape * shapeSlope) * kSlope +
      byShapeShape * shapeSlope * shapeSlope +
      byK / (q * q) +
      byShape * shapeBend -
      misfitBend,
  };
}

/** P(log Y ≤ t), or with `above` the rest. Each is a sum of positive terms, so it keeps its digits far into its tail. */
export function tailAt(t: number, s: number, p: number, above: boolean): number {
  const [count, shape] = [expectedCount(s, p), (2 - p) / (p - 1)];
  if (t === -Infinity) return above ? -Math.expm1(-count) : Math.exp(-count);
  // The terms peak near the expected count or, in the tail that is asked for, near the count that suits t.
  const suited = count * Math.exp((2 - p) * t);
  if (suited === Infinity) return Number(!above);
  const top = Math.max(above ? Math.ceil(Math.max(count, suited)) : Math.floor(Math.min(count, suited)), 1);
  const [logAmount, stride] = [t - s - Math.log(p - 1), strideNear(top, shape)];
  const gammaTail = above ? logGammaSurvival : logGammaCdf;
  let [total, terms] = [0, 0];
  for (const step of [stride, -stride]) {
    for (let j = step > 0 ? top : top + step; j >= 1; j += step) {
      const term = Math.exp(logPoisson(j, count)) * gammaTail(logAmount, j * shape);
      total += term;
      if (!(term > NEGLIGIBLE * total)) break;
      if (++terms > MOST_TERMS) return NaN;
    }
  }
  return Math.min(total * stride + (above ? 0 : Math.exp(-count)), 1);
}
