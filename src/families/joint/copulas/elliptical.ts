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
function formAndLogRoot(x: Jet, y: Jet, rho: Jet): [Jet, Jet] {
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

/** A row's two values are asked for three times over: for its density, its score and its curvature. */
const recent: { z: number; df: number; x: number; derivatives?: [number[], number[]] }[] = [];

/** The derivatives of x in z and df follow from F(x, df) = Φ(z). Those of log F in df come from five-point differences. */
function tDerivatives(z: number, df: number, x: number): [gradient: number[], hessian: number[]] {
  const [step, tail, density] = [
    df / 256,
    standardT.cdf(-Math.abs(x), df),
    Math.exp(standardT.logDensity(x, df)),
  ];
  const [farBack, back, ahead, farAhead] = [-2, -1, 1, 2].map((k) =>
    Math.log(standardT.cdf(-Math.abs(x), df + k * step) / tail),
  );
  const first = (8 * (ahead - back) - (farAhead - farBack)) / (12 * step);
  const second = (16 * (ahead + back) - (farAhead + farBack)) / (12 * step * step);
  const [psi, , dfScore] = standardT.derivatives(x, df);
  const [alongZ, ratio] = [standardNormalDensity(z) / density, (Math.sign(x) * tail) / density];
  const alongDf = ratio * first;
  return [
    [alongZ, alongDf],
    [
      alongZ * (alongZ * psi - z),
      alongZ * (psi * alongDf - dfScore),
      ratio * (second + first * first) + alongDf * (psi * alongDf - 2 * dfScore),
    ],
  ];
}

function tJet(score: Jet, freedom: Jet): Jet {
  const [z, df] = [score.value, freedom.value];
  const known = recent.find((each) => each.z === z && each.df === df) ?? { z, df, x: tValue(z, df) };
  recent.splice(0, 2, known, ...recent.filter((each) => each !== known).slice(0, 1));
  if (score.gradient.length === 0) return score.withValue(known.x);
  return composed([score, freedom], known.x, ...(known.derivatives ??= tDerivatives(z, df, known.x)));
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
