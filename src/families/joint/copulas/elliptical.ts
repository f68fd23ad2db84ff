// The copulas of the bivariate normal and the bivariate t.
import type { Jet } from "../../../numerics/autodiff/jet";
import { composed, lgammaRatio, log, log1p, square } from "../../../numerics/autodiff/jet-functions";
import { bivariateNormalCdf, ellipticalCdf } from "../../../numerics/special/bivariate";
import {
  standardNormalCdf,
  standardNormalDensity,
  standardNormalQuantile,
} from "../../../numerics/special/probability";
import { standardT } from "../../continuous/real/student";
import type { Parameter } from "../../contract/parameter";
import type { Values } from "../../contract/row";
import { POSITIVE } from "../../contract/support";
import { type Copula, LOCKSTEP } from "./copula";

export const CORRELATION: Parameter = {
  name: "rho",
  domain: [-1, 1],
  link: "rhobitlink",
  boundary: { low: LOCKSTEP, high: LOCKSTEP },
};
const CORRELATIONS = [0, 0.4, -0.4, 0.85, -0.85];

const tau = ([rho]: Values): number => (2 / Math.PI) * Math.asin(rho);

/** The quadratic form (x² + y² - 2 rho x y) / (1 - rho²), and log √(1 - rho²). */
export function formAndLogRoot(x: Jet, y: Jet, rho: Jet): [Jet, Jet] {
  const free = rho.plus(1).times(rho.negated().plus(1));
  return [
    square(x.minus(rho.times(y)))
      .over(free)
      .plus(square(y)),
    log(free).times(0.5),
  ];
}

export const gaussian: Copula = {
  parameters: [CORRELATION],
  starts: CORRELATIONS.map((rho) => [rho]),
  logDensity(a, b, [rho]) {
    const [form, logRoot] = formAndLogRoot(a, b, rho);
    return square(a).plus(square(b)).minus(form).times(0.5).minus(logRoot);
  },
  cdf: (u, v, [rho]) => bivariateNormalCdf(standardNormalQuantile(u), standardNormalQuantile(v), rho),
  second: (a, w, [rho]) => rho * a + Math.sqrt(1 - rho * rho) * w,
  tau,
};

/** The t value with the same rank as a normal score. */
function tValue(score: number, df: number): number {
  return -Math.sign(score) * standardT.quantile(standardNormalCdf(-Math.abs(score)), df);
}

/** Its derivatives in the score are exact, and those in df come from five-point differences. */
function tJet(score: Jet, df: Jet): Jet {
  const [z, nu, step] = [score.value, df.value, df.value / 256];
  const x = tValue(z, nu);
  if (score.gradient.length === 0) return score.withValue(x);
  const slope = standardNormalDensity(z) / Math.exp(standardT.logDensity(x, nu));
  const [farBack, back, ahead, farAhead] = [-2, -1, 1, 2].map((k) => tValue(z, nu + k * step) - x);
  const alongDf = (8 * (ahead - back) - (farAhead - farBack)) / (12 * step);
  const [psi, , dfScore] = standardT.derivatives(x, nu);
  return composed(
    [score, df],
    x,
    [slope, alongDf],
    [
      slope * (slope * psi - z),
      slope * (psi * alongDf - dfScore),
      (16 * (ahead + back) - (farAhead + farBack)) / (12 * step * step),
    ],
  );
}

/** The log-density of the standard bivariate t, less log(1 / 2π). */
export function logBivariateT(x: Jet, y: Jet, rho: Jet, df: Jet): Jet {
  const [form, logRoot] = formAndLogRoot(x, y, rho);
  return log1p(form.over(df)).times(df.plus(2)).times(-0.5).minus(logRoot);
}

/** Given x, the other value is rho · x plus a multiple of a t with one more degree of freedom. */
export function secondT(a: number, w: number, rho: number, df: number): number {
  const x = tValue(a, df);
  return rho * x + Math.sqrt(((df + x * x) * (1 - rho * rho)) / (df + 1)) * tValue(w, df + 1);
}

export const student: Copula = {
  parameters: [
    CORRELATION,
    {
      name: "df",
      domain: POSITIVE,
      link: "logloglink",
      boundary: {
        low: {
          advice: "The responses are extreme together very often. Add ldf=loglink to allow a df below 1.",
        },
        high: { advice: "There it becomes the gaussian copula. Use that.", nested: true },
      },
    },
  ],
  starts: CORRELATIONS.map((rho) => [rho, 8]),
  logDensity(a, b, [rho, df]) {
    const [x, y, half] = [tJet(a, df), tJet(b, df), df.times(0.5)];
    const tails = log1p(square(x).over(df)).plus(log1p(square(y).over(df)));
    return logBivariateT(x, y, rho, df)
      .plus(tails.times(half.plus(0.5)))
      .plus(log(half).minus(lgammaRatio(half, 0.5).times(2)));
  },
  cdf: (u, v, [rho, df]) =>
    ellipticalCdf(
      standardT.quantile(u, df),
      standardT.quantile(v, df),
      rho,
      (x) => standardT.cdf(x, df),
      (form) => Math.exp((-df / 2) * Math.log1p(form / df)),
    ),
  second(a, w, [rho, df]) {
    const y = secondT(a, w, rho, df);
    return -Math.sign(y) * standardNormalQuantile(standardT.cdf(-Math.abs(y), df));
  },
  tau,
};
