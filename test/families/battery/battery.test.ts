// Every family in the registry is enrolled here by itself.
import { readFamily } from "../../../src/families/call/read-family";
import { FAMILIES } from "../../../src/families/registry";
import { checkFamily } from "./checks";
import { checkJointFamily } from "./joint-checks";
import { checkSpecialCases } from "./special-case-checks";

const VARIANTS = [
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
  ...["studentt2(df=3)", "weibullR(shape=2)", "zipoisson(pstr0=0.2)"],
];

/** Where the usual linear predictors give no spread to fit, or a tail beyond any number that a sheet holds. */
const POINTS = {
  studentt: [[0], [1], [-0.5]],
  hzeta: [[-0.5], [1], [-2], [2.5]],
  betageometric: [
    [-0.5, -1.8],
    [2.5, -1],
    [-1, 0],
    [-4, -7],
  ],
};

// A quasi family has no distribution to check, and its mathematics is its parent's. Nor has a quantile regression.
const texts = FAMILIES.filter(({ quasi, loss }) => !quasi && !loss).map(({ name, required, learned }) =>
  required || learned ? `${name}(${required ?? `${learned.argument}=20`})` : name,
);

describe.each([...texts, ...VARIANTS])("%s", (text) =>
  readFamily(text).distribution.support.kind === "joint"
    ? checkJointFamily(text)
    : checkFamily(text, POINTS[text]),
);

describe.each([...texts, ...VARIANTS])("%s and its special cases", (text) => checkSpecialCases(text));
