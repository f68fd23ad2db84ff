// Every family in the registry is enrolled here by itself.
import { readFamily } from "../../../src/families/call/read-family";
import { FAMILIES } from "../../../src/families/registry";
import { checkFamily } from "./checks";
import { checkJointFamily } from "./joint-checks";
import { checkSpecialCases } from "./special-case-checks";

const VARIANTS = [
  ...["hyperg(N=60)", "hyperg(D=30)", "foldnormal(a2=3)"],
  ...["copula(gumbel, weibullR, uninormal)", "A1A2A3(inbreeding=TRUE)"],
  ...[
    "uninormal(var.arg=TRUE)",
    "fff(ncp=2.5)",
    "betaff(A=5, B=13)",
    "betaR(A=-2, B=3)",
    "weibullR(lss=FALSE)",
  ],
  ...["cumulative(reverse=TRUE)", "acat(reverse=TRUE)", "sratio(reverse=TRUE)", "cratio(reverse=TRUE)"],
  ...["multinomial(refLevel=2)", "exponential(location=-2)", "gpd(threshold=3)", "tobit(Lower=-1, Upper=2)"],
  ...["zipf(N=2000)", "diffzeta(start=4)", "normal.vcm(link.list=list('(Default)'=multilogit, b=log))"],
  ...["inflated(gamma2)", "inflated(negbinomial, at=2)", "hurdle(zetaff)", "inflated(inflated(betaR), at=1)"],
  ...["truncated(lognormal, lower=1)", "truncated(logistic, upper=2)", "truncated(poissonff, 2, 30)"],
  ...["tweedie(power=1.2)", "truncated(negbinomial, lower=3)", "hurdle(truncated(weibullR, upper=9))"],
  ...["studentt2(df=3)", "weibullR(shape=2)", "zipoisson(pstr0=0.2)", "negbinomial(lmu=nbcanlink)"],
  ...[
    "mixture(lognormal, gamma2)",
    "inflated(poissonff, at=c(0, 3))",
    "hurdle(negbinomial, at=2)",
    "hurdle(gamma2, at=c(0, 5))",
  ],
  ...["truncated(poissonff, omit=c(0, 2))", "gaitdpoisson(a.mix=c(1, 6), i.mlm=3, truncate=4, eq.ap=FALSE)"],
];

/** Where the usual linear predictors give no spread to fit, or a tail beyond any number that a sheet holds. */
const POINTS = {
  // A mixture's components must lie apart to be recovered.
  "mix2normal(eq.sd=FALSE)": [[-0.5, 0, 0, 5, 0]],
  mix2poisson: [
    [-0.5, 0, 2.5],
    [1, 5, 1],
  ],
  mix2exp: [[-0.5, -2, 1.5]],
  "mixture(lognormal, gamma2)": [[0, 0, -1, 3, 2]],
  zoabetaR: [[0.4, 1, -2, -1]],
  "negbinomial(lmu=nbcanlink)": [[-1.3, 1]],
  "inflated(poissonff, at=c(0, 3))": [
    [1, -1, -1.5],
    [5, 1, -3],
  ],
  "hurdle(gamma2, at=c(0, 5))": [[1, 1, -1, -1.5]],
  "gaitdpoisson(a.mix=c(1, 6), i.mlm=3, truncate=4, eq.ap=FALSE)": [[1, -1, 1.2, -1.5]],
  // One point is enough for a builder that is checked at several elsewhere.
  ...Object.fromEntries(
    "oilog oalog otlog oipospoisson oapospoisson otpospoisson oiposbinomial gaitdpoisson gaitdnbinomial gaitdlog gaitdzeta double.cens.normal posnormal truncweibull cauchy1 logistic1 polyaR"
      .split(" ")
      .map((name) => [name, [[0.3, 0.4]]]),
  ),
  studentt: [[0], [1], [-0.5]],
  hzeta: [[-0.5], [1], [-2], [2.5]],
  betageometric: [
    [-0.5, -1.8],
    [2.5, -1],
    [-1, 0],
    [-4, -7],
  ],
};

/** These have few points each, and a fit to few rows, to keep the battery quick. */
const BRIEF = {
  ...Object.fromEntries(
    `skewnormal levy skellam hyperg hyperg(N=60) hyperg(D=30) betabinomialff expexpff genrayleigh topple expgeometric gumbelII
     poisson.points(ostatistic=1) logF lgamma1 genpoisson0 genpoisson1 borel.tanner triangle`
      .split(/\s+/)
      .map((text) => [text, [[0.3, 0.5]]]),
  ),
  "lms.bcn": [
    [0.4, 5, -1.8],
    [-1.5, 2, -3],
  ],
  "lms.bcg": [[-0.4, 5, -1]],
  micmen: [[3, 2, -3]],
  beta4: [[1.3, 1.6, -1, 2]],
  skewnormal3: [[1, 0.5, -3]],
  foldnormal: [[2.5, -0.5]],
  "foldnormal(a2=3)": [[0.5, 0]],
  riceff: [[0, 1]],
  perks: [[0, -2]],
  lgamma3: [[1, 0.5, 0.3]],
  prentice74: [
    [1, 0.5, 0.05],
    [2, 0, -1.2],
  ],
};

// A quasi family has no distribution to check, and its mathematics is its parent's. Nor has a quantile regression.
const texts = FAMILIES.filter(({ quasi, loss }) => !quasi && !loss).map(({ name, required, learned }) =>
  // The check of intervals counts one intercept for each parameter.
  name === "mix2normal"
    ? "mix2normal(eq.sd=FALSE)"
    : required || learned
      ? `${name}(${required ?? `${learned.argument}=20`})`
      : name,
);

describe.each([...texts, ...VARIANTS])("%s", (text) =>
  readFamily(text).distribution.support.kind === "joint"
    ? checkJointFamily(text)
    : checkFamily(text, BRIEF[text] ?? POINTS[text], text in BRIEF ? 600 : 2000),
);

describe.each([...texts, ...VARIANTS])("%s and its special cases", (text) => checkSpecialCases(text));
