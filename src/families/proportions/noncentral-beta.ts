// The odds of a non-central beta variable, times a scale b: a Poisson(ncp / 2) mixture of central ones with
// shapes p + j and q. Its density is the central one times exp(-ncp / 2) · Σ t_j, where
// t_(j+1) / t_j = (ncp / 2) · u · (p + q + j) / ((p + j) · (j + 1)), and u = y / (y + b).
import { logPoisson } from "../../numerics/special/elementary";
import type { Distribution } from "../contract/distribution";
import { withNumericalDefaults } from "../contract/numerical-defaults";

const MOST_TERMS = 1e5;
const RESCALE = 1e200;

/** log Σ t_j, and the means under t of: j, the slopes of log t_j along p and q, and the same for second derivatives. */
function series(half: number, u: number, p: number, q: number): { logSum: number; means: number[] } {
  const sums = new Array<number>(10).fill(0);
  let [term, logScale, alongP, alongQ, bendP, bendQ] = [1, 0, 0, 0, 0, 0];
  for (let j = 0; j < MOST_TERMS; j++) {
    sums[0] += term;
    sums[1] += term * j;
    sums[2] += term * alongP;
    sums[3] += term * alongQ;
    sums[4] += term * j * j;
    sums[5] += term * j * alongP;
    sums[6] += term * (alongP * alongP + bendP);
    sums[7] += term * j * alongQ;
    sums[8] += term * (alongP * alongQ + bendQ);
    sums[9] += term * (alongQ * alongQ + bendQ);
    const [whole, part] = [1 / (p + q + j), 1 / (p + j)];
    const ratio = (half * u * part) / (whole * (j + 1));
    if (!(ratio > 0.9 || term > 1e-18 * sums[0])) break;
    term *= ratio;
    alongP += whole - part;
    alongQ += whole;
    bendP += part * part - whole * whole;
    bendQ -= whole * whole;
    if (term > RESCALE) {
      sums.forEach((total, k) => (sums[k] = total / RESCALE));
      term /= RESCALE;
      logScale += Math.log(RESCALE);
    }
  }
  return { logSum: logScale + Math.log(sums[0]), means: sums.slice(1).map((total) => total / sums[0]) };
}

/** `central` has the parameters b, p and q. */
export function noncentral(central: Distribution, ncp: number): Distribution {
  const half = ncp / 2;
  const mixed =
    (tail: Distribution["cdf"]): Distribution["cdf"] =>
    (y, [b, p, q], context) => {
      const reach = 9 * Math.sqrt(half) + 12;
      let total = 0;
      for (let j = Math.max(0, Math.floor(half - reach)); j < half + reach; j++) {
        total += Math.exp(logPoisson(j, half)) * tail(y, [b, p + j, q], context);
      }
      return total;
    };
  return withNumericalDefaults({
    parameters: central.parameters,
    support: central.support,
    starts: central.starts,
    logDensity([y], parameters, context) {
      const [b, p, q] = parameters;
      return central.logDensity([y], parameters, context) - half + series(half, y / (y + b), p, q).logSum;
    },
    score(out, [y], parameters, context) {
      const [b, p, q] = parameters;
      const [count, alongP, alongQ] = series(half, y / (y + b), p, q).means;
      central.score(out, [y], parameters, context);
      out[0] -= count / (y + b);
      out[1] += alongP;
      out[2] += alongQ;
    },
    curvature(out, [y], parameters, context) {
      const [b, p, q] = parameters;
      const [j, alongP, alongQ, jj, jp, pp, jq, pq, qq] = series(half, y / (y + b), p, q).means;
      central.curvature(out, [y], parameters, context);
      out[0] -= (j + jj - j * j) / (y + b) ** 2;
      out[1] += (jp - j * alongP) / (y + b);
      out[2] -= pp - alongP * alongP;
      out[3] += (jq - j * alongQ) / (y + b);
      out[4] -= pq - alongP * alongQ;
      out[5] -= qq - alongQ * alongQ;
    },
    mean: ([b, p, q]) => (q > 1 ? (b * (p + half)) / (q - 1) : Infinity),
    cdf: mixed(central.cdf),
    survival: mixed(central.survival),
  });
}
