// Each family's special cases and limits. Only the nearest are listed, since theirs follow from their own entries.
import type { Settings } from "../../formula/options/named-arguments";
import {
  antilog,
  complement,
  type Named,
  odds,
  oddsAgainst,
  reciprocal,
  same,
  type Source,
  type SpecialCase,
  square,
} from "./sources";

/** The sources of a family's parameters, for each simpler family. */
type Cases = Readonly<Record<string, SpecialCase["sources"]>>;

const { log, sqrt } = Math;
const [A, P, Q] = ["shape1.a", "shape2.p", "shape3.q"];

const GEOMETRIC = { munb: oddsAgainst("prob"), size: 1 };
const LOGARITHMIC = { munb: odds("shape", (_, { size }) => log(size)), size: 0 };
const GUMBEL = { gumbelff: { shape: 0 } };

/** As the shape grows, so does the scale, as shape^(1 / power). */
const scaleAlong = (shape: string, power: string, sign = 1): Source =>
  same("scale", (simpler, held) => (sign * log(held[shape])) / simpler[power]);

/** A hurdle gives 0 the chance that its parent would. */
const hurdles = (
  name: string,
  parent: string,
  chanceOfZero: (simpler: Named) => number,
): Record<string, Cases> => ({
  [name]: { [parent]: { pobs0: chanceOfZero } },
  [`${name}ff`]: { [parent]: { onempobs0: (simpler) => 1 - chanceOfZero(simpler) } },
});

const inflations = (name: string, parent: string): Record<string, Cases> => ({
  [name]: { [parent]: { pstr0: 0 } },
  [`${name}ff`]: { [parent]: { onempstr0: 1 } },
});

const at = (settings: Settings, name: string): number => settings.number(name) ?? 0;

/** An entry is a function where the simpler family needs one of the arguments. */
export const SPECIAL_CASES: Readonly<Record<string, Cases | ((settings: Settings) => Cases)>> = {
  studentt3: {
    uninormal: { location: same("mean"), scale: same("sd"), df: Infinity },
    cauchy: { df: 1 },
  },
  gev: GUMBEL,
  gevff: GUMBEL,
  gpd: (settings) => ({
    [`exponential(location = ${at(settings, "threshold")})`]: { scale: reciprocal("rate"), shape: 0 },
  }),

  gamma2: { exponential: { mu: reciprocal("rate"), shape: 1 } },
  gammaR: {
    exponential: { shape: 1 },
    gamma1: { rate: 1 },
    chisq: { rate: 0.5, shape: same("df", () => -log(2)) },
  },
  weibullR: {
    exponential: { scale: reciprocal("rate"), shape: 1 },
    rayleigh: { scale: same("scale", () => log(2) / 2), shape: 2 },
  },
  "weibull.mean": {
    exponential: { mean: reciprocal("rate"), shape: 1 },
    rayleigh: { mean: same("scale", () => log(Math.PI / 2) / 2), shape: 2 },
  },
  nakagami: {
    rayleigh: { scale: square("scale", () => log(2)), shape: 1 },
    maxwell: { scale: reciprocal("rate", () => log(3)), shape: 1.5 },
  },
  "gengamma.stacy": {
    weibullR: { d: same("shape"), k: 1 },
    gamma2: { scale: same("mu", ({ shape }) => -log(shape)), d: 1, k: same("shape") },
    lognormal: {
      scale: antilog("meanlog", ({ sdlog }, { k }) => -sdlog * sqrt(k) * log(k)),
      d: reciprocal("sdlog", (_, { k }) => -log(k) / 2),
      k: Infinity,
    },
  },
  makeham: { gompertz: { epsilon: 0 } },
  gompertz: { exponential: { scale: 0, shape: same("rate") } },
  explogff: { exponential: { scale: reciprocal("rate"), shape: 1 } },

  genbetaII: {
    sinmad: { [P]: 1 },
    dagum: { [Q]: 1 },
    betaII: { [A]: 1 },
    lognormal: {
      scale: antilog("meanlog"),
      [A]: reciprocal("sdlog", (_, held) => log(2 / held[P]) / 2),
      [P]: Infinity,
      [Q]: Infinity,
    },
    "gengamma.stacy": { scale: scaleAlong(Q, "d"), [A]: same("d"), [P]: same("k"), [Q]: Infinity },
  },
  sinmad: {
    fisk: { [Q]: 1 },
    lomax: { [A]: 1 },
    paralogistic: { [Q]: (simpler) => simpler[A] },
    weibullR: { scale: scaleAlong(Q, "shape"), [A]: same("shape"), [Q]: Infinity },
  },
  dagum: {
    fisk: { [P]: 1 },
    "inv.lomax": { [A]: 1 },
    "inv.paralogistic": { [P]: (simpler) => simpler[A] },
    "frechet(lshape = loglink)": { scale: scaleAlong(P, "shape", -1), [A]: same("shape"), [P]: Infinity },
  },
  betaII: {
    lomax: { [P]: 1 },
    "inv.lomax": { [Q]: 1 },
    betaprime: { scale: 1, [P]: same("shape1"), [Q]: same("shape2") },
    gamma2: {
      scale: same("mu", ({ shape }, held) => log(held[Q] / shape)),
      [P]: same("shape"),
      [Q]: Infinity,
    },
  },
  lomax: { exponential: { scale: reciprocal("rate", (_, held) => log(held[Q])), [Q]: Infinity } },
  paretoII: (settings) => ({
    [`exponential(location = ${at(settings, "location")})`]: {
      scale: reciprocal("rate", (_, { shape }) => log(shape)),
      shape: Infinity,
    },
  }),
  paretoIV(settings) {
    const location = at(settings, "location");
    const weibull = { scale: scaleAlong("shape", "shape"), inequality: reciprocal("shape"), shape: Infinity };
    return {
      [`paretoII(location = ${location})`]: { inequality: 1 },
      [`paretoIII(location = ${location})`]: { shape: 1 },
      ...(location === 0 && { weibullR: weibull }),
    };
  },
  benini2: (settings) => ({
    [`benini1(y0 = ${at(settings, "y0")})`]: { shape1: 0, shape2: same("shape") },
    [`paretoff(scale = ${at(settings, "y0")})`]: { shape1: same("shape"), shape2: 0 },
  }),
  lino: { betaR: { lambda: 1 } },

  negbinomial: {
    poissonff: { mu: same("lambda"), size: Infinity },
    geometric: { mu: oddsAgainst("prob"), size: 1 },
  },
  genpoisson2: { poissonff: { meanpar: same("lambda"), disppar: 0 } },
  betabinomial: { binomialff: { mu: same("prob"), rho: 0 } },
  betageometric: { geometric: { shape: 0 } },
  posnegbinomial: {
    pospoisson: { munb: same("lambda"), size: Infinity },
    "truncated(geometric, lower = 1)": GEOMETRIC,
    logff: LOGARITHMIC,
  },

  ...inflations("zipoisson", "poissonff"),
  ...inflations("zigeometric", "geometric"),
  ...inflations("zibinomial", "binomialff"),
  oizeta: { zetaff: { pstr1: 0 } },
  zinegbinomial: {
    negbinomial: { pstr0: 0, munb: same("mu") },
    zipoisson: { munb: same("lambda"), size: Infinity },
    zigeometric: GEOMETRIC,
  },
  zinegbinomialff: {
    negbinomial: { onempstr0: 1, munb: same("mu") },
    zipoissonff: { munb: same("lambda"), size: Infinity },
    zigeometricff: GEOMETRIC,
  },

  ...hurdles("zapoisson", "poissonff", ({ lambda }) => Math.exp(-lambda)),
  ...hurdles("zageometric", "geometric", ({ prob }) => prob),
  zanegbinomial: {
    zapoisson: { munb: same("lambda"), size: Infinity },
    zageometric: GEOMETRIC,
    "hurdle(logff)": LOGARITHMIC,
  },
  zanegbinomialff: {
    zapoissonff: { munb: same("lambda"), size: Infinity },
    zageometricff: GEOMETRIC,
    "hurdle(logff)": { ...LOGARITHMIC, onempobs0: complement("pobs0") },
  },
};
