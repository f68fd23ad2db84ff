// Families that users know by name and that we lack. Their names are refused, so that none is completed to another
// family's: VGAM's genpoisson has other parameters than genpoisson2.
import { refuse } from "../../../errors";
import { nameKey } from "../../../names";

/** Each remedy serves the VGAM families before it. */
const REMEDIES: readonly [names: string, remedy: string][] = [
  ["sc.studentt2", "The nearest is studentt2(df=2)."],
  ["genpoisson", "Use genpoisson0, or genpoisson2, whose parameters are the mean and a dispersion."],
  [
    "hypersecant gensh tikuv",
    "For a symmetric response, use uninormal or logistic, which estimate a location and a scale.",
  ],
  ["expexpff1", "Use expexpff, which has the same maximum."],
  ["gaussianff SURff", "Use uninormal or binormal, or MLM.FIT or SYSTEM.FIT for several responses."],
  ["gammaff", "Use gamma2 for a model of the mean, or gammaR."],
  ["inverse.gaussianff", "Use inv.gaussianff."],
  ["rigff", "Fit the reciprocal of the response with inv.gaussianff."],
  ["better.exponential simple.exponential", "Use exponential."],
  ["simple.poisson", "Use poissonff."],
  ["double.expbinomial", "Use quasibinomial or betabinomial."],
  ["extbetabinomial", "The nearest is betabinomial, whose parameters are a mean and a correlation."],
  ["inv.binomial", "The nearest is negbinomial, whose parameters are mu and size."],
  ["yip88", "Use zipoisson, or pospoisson for the counts above 0."],
  ["bellff felix", "For overdispersed counts, use negbinomial or genpoisson2."],
  ["binom2.rho.ss zipebcom", "For two yes or no outcomes, use binom2.or or binom2.rho."],
  ["brat", "Give each match a row, and fit won ~ 0 + versus(first, second) with binomialff."],
  ["bratt", "Give each match a row, and fit result ~ versus(first, second) with propodds."],
  ["dirmul.old", "Use dirmultinomial."],
  ["ordpoisson", "For ordered categories, use propodds or cumulative."],
  ["huber1 huber2 lqnorm slash", "For a fit that resists outliers, use studentt3 or laplace."],
  [
    "alaplace3 loglaplace1 logitlaplace1",
    "For quantiles, use alaplace1, with a response such as log(y) if need be.",
  ],
  ["amlpoisson amlbinomial amlexponential", "For expectiles, use amlnormal."],
  ["lms.yjn lms.yjn2", "For centiles, use lms.bcn, or alaplace1 if the response can be negative."],
  ["AR1 garma rrar", "Put lag() terms in the formula, as in y ~ lag(y)."],
  ["cardioid", "For angles, use vonmises."],
  ["simplex leipnik hypersecant01 hurea", "For shares between 0 and 1, use betaff or kumar."],
  [
    "bigamma.mckay gammaff.mm gammahyperbola",
    "For two related amounts, write copula(gaussian, gamma2, gamma2), with your own families.",
  ],
  ["bigumbelIexp", "For two related waiting times, write copula(frank, exponential, exponential)."],
  [
    "N1binomial N1poisson",
    "Fit the measurement with uninormal, then use it as a predictor in binomialff or poissonff.",
  ],
  ["exppoisson", "For lifetimes whose hazard falls, use expgeometric or explogff."],
  ["mccullagh89", "For values between -1 and 1, write betaR(A=-1, B=1)."],
  ["rec.exp1 rec.normal", "Fit the whole series, not only its records, with exponential or uninormal."],
  ["size.binomial", "Where the trials are known, use binomialff. Otherwise use poissonff."],
];

/** Models that people look for among the families, though they are something else. */
const OTHER_MODELS: readonly [names: string, refusal: string][] = [
  [
    "cox coxph",
    "Spillfit has no Cox model. The nearest is the family weibullR with the option censor, whose hazards are proportional too.",
  ],
  [
    "seasonal seasonality season",
    "Seasons are terms of the formula, not a family. Write y ~ month(Date), or y ~ fourier(Date, period=365.25, k=2).",
  ],
  [
    "clogit conditional_logit",
    "Use multinomial, with an option such as xij=cost ~ cost.bus + cost.train + cost.car.",
  ],
  ["bradley_terry", "Give each match a row, and fit won ~ 0 + versus(first, second) with binomialff."],
  [
    "clayton frank gaussian_copula t_copula",
    "A copula joins two families. Write copula(gaussian, gamma2, lognormal), say.",
  ],
  ["arima autoregressive", "Earlier values are terms of the formula, not a family. Write y ~ lag(y)."],
];

/** The refusal for each name, by its key. */
export const ABSENT_FAMILIES: ReadonlyMap<string, string> = new Map([
  ...REMEDIES.flatMap(([names, remedy]) =>
    names
      .split(" ")
      .map((name): [string, string] => [
        nameKey(name),
        `${name} is a family of R's VGAM that Spillfit does not have. ${remedy}`,
      ]),
  ),
  ...OTHER_MODELS.flatMap(([names, refusal]) =>
    names.split(" ").map((name): [string, string] => [name, refusal]),
  ),
  ["t", `The family "t" could mean studentt3, for Student's t, or tobit. Write it in full.`],
]);

export function refuseAbsentFamily(name: string): void {
  const refusal = ABSENT_FAMILIES.get(nameKey(name));
  if (refusal) refuse(refusal);
}
