// The names that people know families and links by, from everyday speech, R's glm and statsmodels. The lookup, the
// search and the help all read these tables.
import { nameKey } from "../../../names";

export interface Synonym {
  /** The call that it stands for. Arguments that the user adds replace those here. */
  call: string;
  names: readonly string[];
  /** Other names for the family's arguments. In glm, `link` is the link of the mean alone. */
  renames?: Readonly<Record<string, string>>;
  /** What it is good for. A search finds it by these words too, in the order of the table. */
  topics?: readonly string[];
  /** The name promises censoring, so a fit without any is refused. */
  censored?: boolean;
}

export const SYNONYMS: readonly Synonym[] = [
  {
    call: "uninormal",
    names: ["normal", "gaussian", "linear"],
    renames: { link: "lmean" },
    topics: ["measurements", "bell curve"],
  },
  {
    call: "binomialff",
    names: ["logistic regression", "logit", "binomial", "binary", "binary logistic", "bernoulli"],
    topics: ["yes or no", "churn", "odds ratio", "classification", "proportions"],
  },
  { call: "binomialff(link=probitlink)", names: ["probit"] },
  { call: "binomialff(link=clogloglink)", names: ["cloglog", "complementary log-log"] },
  { call: "binom2.rho", names: ["bivariate probit"], topics: ["two outcomes", "tetrachoric"] },
  { call: "posbernoulli.t", names: ["capture-recapture", "mark-recapture"], topics: ["population size"] },
  { call: "poissonff", names: ["poisson", "log-linear"], topics: ["counts", "rates", "claim frequency"] },
  {
    call: "negbinomial",
    names: ["negative binomial", "nb", "nb2", "nbinom", "nbinom2", "glm.nb"],
    renames: { link: "lmu" },
    topics: ["counts", "overdispersion", "claim frequency"],
  },
  { call: "quasipoisson", names: ["quasi-Poisson", "quasipoissonff"], topics: ["counts", "overdispersion"] },
  {
    call: "quasibinomial",
    names: ["quasi-binomial", "fractional logit", "quasibinomialff"],
    topics: ["overdispersion", "proportions"],
  },
  { call: "zipoisson", names: ["zero-inflated Poisson", "zip"], renames: { link: "llambda" } },
  { call: "zinegbinomial", names: ["zero-inflated negative binomial", "zinb"], renames: { link: "lmunb" } },
  { call: "zapoisson", names: ["hurdle Poisson"], renames: { link: "llambda" } },
  { call: "zanegbinomial", names: ["hurdle negative binomial"], renames: { link: "lmunb" } },
  { call: "pospoisson", names: ["zero-truncated Poisson"] },
  { call: "posnegbinomial", names: ["zero-truncated negative binomial"], renames: { link: "lmunb" } },
  {
    call: "genpoisson2",
    names: ["generalised Poisson", "generalized Poisson"],
    renames: { link: "lmeanpar" },
  },
  {
    call: "gamma2",
    names: ["gamma"],
    renames: { link: "lmu" },
    topics: ["costs", "skewed amounts", "claim severity"],
  },
  {
    call: "tweedie",
    names: ["Tweedie", "compound Poisson", "compound Poisson-gamma", "tw"],
    renames: { "var.power": "power", var_power: "power", p: "power" },
    topics: ["claim costs", "insurance", "pure premium", "costs"],
  },
  { call: "inv.gaussianff(zero='lambda')", names: ["inverse Gaussian", "wald"], renames: { link: "lmu" } },
  {
    call: "weibullR",
    names: ["survival", "survreg", "accelerated failure time", "aft"],
    topics: ["survival analysis", "time to event", "censored", "reliability"],
  },
  { call: "lognormal", names: ["log-normal", "lnorm"], topics: ["survival analysis", "skewed amounts"] },
  { call: "fisk", names: ["log-logistic"], topics: ["survival analysis"] },
  { call: "exponential", names: ["exp", "expon"], topics: ["survival analysis"] },
  {
    call: "gengamma.stacy",
    names: ["generalised gamma", "generalized gamma"],
    topics: ["survival analysis"],
  },
  {
    call: "betaff(zero='phi')",
    names: ["beta regression", "betareg"],
    renames: { link: "lmu" },
    topics: ["percentages", "proportions"],
  },
  { call: "studentt3", names: ["Student's t", "Student t", "t distribution"], topics: ["robust regression"] },
  {
    call: "laplace",
    names: ["median regression", "least absolute deviations"],
    topics: ["robust regression"],
  },
  {
    call: "alaplace1",
    names: ["quantile regression", "quantile", "quantreg", "rq"],
    topics: ["percentiles", "robust regression"],
  },
  { call: "amlnormal", names: ["expectile"] },
  { call: "lms.bcn", names: ["LMS", "growth curve", "BCCG"], topics: ["centiles", "reference ranges"] },
  { call: "micmen", names: ["Michaelis-Menten"], topics: ["enzyme kinetics", "saturation"] },
  { call: "triangle", names: ["triangular"] },
  { call: "foldnormal", names: ["folded normal"] },
  { call: "hyperg", names: ["hypergeometric"], topics: ["capture-recapture"] },
  { call: "tobit", names: ["censored normal"] },
  { call: "uninormal", names: ["cens.normal", "cennormal"], renames: { lmu: "lmean" }, censored: true },
  { call: "poissonff", names: ["cens.poisson"], renames: { imu: "ilambda" }, censored: true },
  { call: "gumbelff(type.fitted=mean)", names: ["cens.gumbel"], censored: true },
  { call: "rayleigh", names: ["cens.rayleigh"], censored: true },
  {
    call: "mix2normal(eq.sd=FALSE, zero=c('phi', 'sd'))",
    names: ["Gaussian mixture", "normal mixture", "mixture of normals"],
    topics: ["two peaks", "bimodal", "latent class"],
  },
  { call: "gev", names: ["generalised extreme value", "generalized extreme value"] },
  { call: "gpd", names: ["generalised Pareto", "generalized Pareto"] },
  {
    call: "propodds",
    names: [
      "ordinal",
      "ordinal logistic",
      "ordinal logit",
      "ordered",
      "ordered logit",
      "proportional odds",
      "polr",
    ],
    topics: ["ratings", "Likert scale", "survey"],
  },
  { call: "propodds(link=probitlink)", names: ["ordered probit", "ordinal probit"] },
  { call: "cumulative", names: ["cumulative logit"], topics: ["ordinal"] },
  { call: "acat", names: ["adjacent categories"], topics: ["ordinal"] },
  { call: "cratio", names: ["continuation ratio"], topics: ["ordinal"] },
  { call: "sratio", names: ["stopping ratio"], topics: ["ordinal"] },
  {
    call: "multinomial",
    names: ["multinomial logit", "multinomial logistic", "nominal", "categorical", "mnlogit", "softmax"],
    topics: ["classification", "choice"],
  },
];

/** A link's own name may also be written without "link", as in probit. */
export const LINK_SYNONYMS: Readonly<Record<string, readonly string[]>> = {
  reciprocallink: ["inverse", "InversePower"],
};

/** Everyday names match whatever stands between their words, and without the module that statsmodels keeps them in. */
export function everydayKey(name: string): string {
  return nameKey(name)
    .replace(/^((sm|statsmodels|api|genmod|families|family|links)\.)+/, "")
    .replace(/[\s._'’-]/g, "");
}

const BY_KEY = new Map(SYNONYMS.flatMap((entry) => entry.names.map((name) => [everydayKey(name), entry])));

export function synonymNamed(name: string): Synonym | undefined {
  // A name that ends in a dot is a shortened one, as "normal." is of normal.vcm.
  return name.endsWith(".") ? undefined : BY_KEY.get(everydayKey(name));
}

export function familyNameOf({ call }: Synonym): string {
  return call.split("(")[0];
}

/** Spells out a link as glm or statsmodels names it. Any other name comes back as it is. */
export function everydayLinkName(name: string): string {
  const key = everydayKey(name);
  const meant = Object.entries(LINK_SYNONYMS).find(([, names]) => names.map(everydayKey).includes(key));
  return meant?.[0] ?? name.replace(/^([a-z]+\.)*links\./i, "");
}
